"""Runs the real programs for the end-to-end tests. Every daemon listens on loopback only."""

import json
import os
import random
import subprocess
import time
import urllib.request
from pathlib import Path

import grpc

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "client/python"
BIN = Path(os.environ.get("NEARSEQ_BUILD", ROOT / "build")).resolve() / "bin"

# The caller's own settings must not reach the programs.
ENVIRONMENT = {
    name: value for name, value in os.environ.items() if not name.startswith("NEARSEQ")
} | {"PATH": f"{BIN}:{os.environ['PATH']}"}


def run(*command, status=0, stdin="", env=None, cwd=None):
    """Runs a program to its end, and requires the exit status."""
    done = subprocess.run(
        [str(word) for word in command], input=stdin, capture_output=True, text=True,
        env=ENVIRONMENT | (env or {}), cwd=cwd, timeout=300)
    assert done.returncode == status, done.stderr
    return done


def start(*command, **streams):
    return subprocess.Popen([str(word) for word in command], env=ENVIRONMENT, **streams)


def rows(table):
    """A table's rows, by the names in its header."""
    header, *lines = (line.split("\t") for line in table.splitlines())
    return [dict(zip(header, line, strict=True)) for line in lines]


def fasta(sequences):
    return "".join(f">{name}\n{letters}\n" for name, letters in sequences.items())


def build_index(path, sequences):
    run("nearseq-index", "build", "-", "-o", path, stdin=fasta(sequences))
    return path


def random_letters(seed, length):
    return "".join(random.Random(seed).choices("ACGT", k=length))


def reverse_complement(letters):
    return letters.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def wait_until(condition):
    """The first true value of `condition`. The time is only a bound for a test that has failed."""
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)
    return value


class Daemon:
    """A nearseqd that is ready, for a `with` block."""

    def __init__(self, folder, *flags, listen="127.0.0.1:0", env=None):
        self.log_path = folder / f"nearseqd-{time.monotonic_ns()}.log"
        command = ["nearseqd", "--listen", listen, "--metrics", "127.0.0.1:0", "--log-format",
                   "json", *map(str, flags)]
        with open(self.log_path, "w") as log:
            self.process = subprocess.Popen(command, stderr=log, env=ENVIRONMENT | (env or {}))
        self.ready = self.wait_for("ready")
        self.address = self.ready["listen"]
        self.channel = grpc.insecure_channel(self.address, [("grpc.enable_http_proxy", 0)])

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.channel.close()
        if self.process.poll() is None:
            self.process.terminate()
            try:
                assert self.process.wait(timeout=60) == 0, self.log_path.read_text()
            finally:
                self.process.kill()

    def events(self, name):
        lines = self.log_path.read_text().split("\n")[:-1]
        return [event for event in map(json.loads, lines) if event["event"] == name]

    def wait_for(self, name, count=1):
        def logged():
            ended = self.process.poll() is not None
            events = self.events(name)
            assert len(events) >= count or not ended, self.log_path.read_text()
            return events[count - 1:]
        return wait_until(logged)[0]

    def nearseq(self, command, *flags, **how):
        return run("nearseq", command, "--server", self.address, *flags, **how)

    def scrape(self):
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://{self.ready['metrics']}/metrics") as response:
            return response.read().decode()

    def metric(self, name, **labels):
        """The sum of the series that have these labels."""
        total = 0.0
        for line in self.scrape().splitlines():
            series, _, value = line.rpartition(" ")
            if series.partition("{")[0] == name and all(
                    f'{key}="{wanted}"' in series for key, wanted in labels.items()):
                total += float(value)
        return total
