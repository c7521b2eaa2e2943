"""Starts other people's servers on loopback."""

import socket
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager


def free_address() -> str:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def listens(address: str) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", int(address.rpartition(":")[2]))) == 0


@contextmanager
def serving(*command: object) -> Iterator[None]:
    with subprocess.Popen([str(word) for word in command]) as process:
        try:
            yield
        finally:
            process.kill()
