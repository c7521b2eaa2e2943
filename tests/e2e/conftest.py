import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytest.register_assert_rewrite("harness")

from harness import ROOT, Daemon, build_index, random_letters, run  # noqa: E402


@pytest.fixture(scope="session")
def api(tmp_path_factory):
    """The messages that protoc makes of the .proto, with the stub's class as `Stub`."""
    folder = tmp_path_factory.mktemp("stubs")
    run("protoc", f"-I{ROOT}/proto", f"--python_out={folder}", f"--grpc_out={folder}",
        f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}",
        "nearseq/v1/nearseq.proto")
    sys.path.insert(0, str(folder))
    messages = importlib.import_module("nearseq.v1.nearseq_pb2")
    messages.Stub = importlib.import_module("nearseq.v1.nearseq_pb2_grpc").NearseqServiceStub
    messages.folder = folder
    return messages


@pytest.fixture(scope="session")
def data():
    """The folder of real sequences."""
    unpacked = subprocess.run([ROOT / "tests/data/unpack.sh"], env=os.environ, check=True,
                              stdout=subprocess.PIPE, text=True)
    return Path(unpacked.stdout.strip())


@pytest.fixture(scope="session")
def toy():
    """A genome with plain letters, with a run of N, and with 300,000 A for answers of any size."""
    return {
        "one": random_letters(1, 20_000),
        "two": random_letters(2, 3_000) + "N" * 100 + random_letters(3, 3_000),
        "polyA": "A" * 300_000,
    }


@pytest.fixture(scope="session")
def toy_index(toy, tmp_path_factory):
    return build_index(tmp_path_factory.mktemp("toy") / "toy.nsq", toy)


@pytest.fixture(scope="session")
def daemon(toy_index):
    """Serves the toy genome alone. Tests leave it as they find it."""
    with Daemon(toy_index.parent, "--threads", 3, toy_index) as running:
        yield running


@pytest.fixture(scope="session")
def ecoli_index(data, tmp_path_factory):
    path = tmp_path_factory.mktemp("ecoli") / "ecoli.nsq"
    run("nearseq-index", "build", data / "ecoli.fa", "-o", path)
    return path


@pytest.fixture(scope="session")
def shelf(data, ecoli_index, tmp_path_factory):
    """A folder with the real genomes and the dictionary of miRNAs."""
    folder = tmp_path_factory.mktemp("shelf")
    (folder / "ecoli.nsq").symlink_to(ecoli_index)
    for name in ("chrX", "lambda"):
        run("nearseq-index", "build", data / f"{name}.fa", "-o", folder / f"{name}.nsq")
    run("nearseq-index", "dictionary", data / "mirnas.fa", "-k", 3, "-o", folder / "mirnas.nsd")
    yield folder
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def real(shelf):
    """Serves the shelf."""
    with Daemon(shelf, "--threads", 2, shelf) as running:
        yield running
