"""Running commands and the daemon, and reading their clocks."""

import contextlib
import ctypes
import os
import shlex
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build"
PROGRAMS = BUILD / "bin"

Command = Sequence[str | int | Path]


@dataclass(frozen=True)
class Usage:
    cpu: float
    wall: float
    peak_bytes: int


def run(command: Command, output: Path = Path(os.devnull)) -> Usage:
    """Runs a command to its end. If it fails, exits with what it said."""
    words = [str(word) for word in command]
    with output.open("wb") as out, tempfile.TemporaryFile("w+", errors="replace") as log:
        start = time.monotonic()
        with subprocess.Popen(words, stdout=out, stderr=log) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        wall = time.monotonic() - start
        if process.returncode != 0:
            log.seek(0)
            raise SystemExit(f"{shlex.join(words)} ended with {process.returncode}:\n{log.read()}")
    return Usage(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss * 1024)


@dataclass(frozen=True)
class Daemon:
    address: str
    pid: int

    def cpu(self) -> float:
        """The seconds that all its threads have run so far."""
        clock = ctypes.c_int()
        if error := ctypes.CDLL(None).clock_getcpuclockid(self.pid, ctypes.byref(clock)):
            raise OSError(error, os.strerror(error))
        return time.clock_gettime(clock.value)


def free_address() -> str:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return f"127.0.0.1:{server.getsockname()[1]}"


@contextlib.contextmanager
def serving(programs: Path, index: Path, log: Path, threads: int = 1) -> Iterator[Daemon]:
    """A daemon on loopback, ready to answer."""
    address = free_address()
    flags = ["--listen", address, "--metrics", free_address(), "--threads", str(threads)]
    with log.open("w") as out:
        process = subprocess.Popen([programs / "nearseqd", *flags, index], stdout=out, stderr=out)
    try:
        ask = [str(programs / "nearseq"), "genomes", "--server", address]
        while index.stem not in subprocess.run(ask, capture_output=True, text=True).stdout:
            if process.poll() is not None:
                raise SystemExit(f"nearseqd ended with {process.returncode}:\n{log.read_text()}")
            time.sleep(0.1)
        yield Daemon(address, process.pid)
    finally:
        process.terminate()
        process.wait()
