import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

pytest.register_assert_rewrite("harness", "web_harness")

from harness import PACKAGE, ROOT, Daemon, build_index, random_letters, run  # noqa: E402
from web_harness import Gateway  # noqa: E402

sys.path.insert(0, str(PACKAGE))

import nearseq  # noqa: E402
from nearseq.v1 import nearseq_pb2, nearseq_pb2_grpc  # noqa: E402


@pytest.fixture(scope="session")
def api():
    """The messages that protoc makes of the .proto, with the stub's class as `Stub`."""
    return SimpleNamespace(Stub=nearseq_pb2_grpc.NearseqServiceStub, **vars(nearseq_pb2))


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


@pytest.fixture(scope="session")
def keys(tmp_path_factory):
    """Self-signed certificates NAME.pem, with their keys NAME.key."""
    folder = tmp_path_factory.mktemp("keys")
    for name in ("server", "client", "stranger"):
        run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
            "-nodes", "-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1",
            "-keyout", folder / f"{name}.key", "-out", folder / f"{name}.pem")
    return folder


@pytest.fixture(scope="session")
def site(toy, ecoli_index, tmp_path_factory):
    """A gateway before a daemon, with E. coli, the toy, a genome of odd names and a dictionary."""
    folder = tmp_path_factory.mktemp("site")
    build_index(folder / "toy.nsq", toy)
    build_index(folder / 'o"dd <b>.nsq', {
        name: toy["one"][:100] for name in ("<script>alert(1)</script>", '=SUM(1,"2")')})
    run("nearseq-index", "dictionary", "-", "-k", 2, "-o", folder / "words.nsd",
        stdin=f">first\n{toy['one'][:22]}\n>second\n{toy['one'][50:72]}\n")
    with Daemon(folder, "--threads", 2, folder, ecoli_index) as daemon, Gateway(daemon) as gateway:
        yield gateway


@pytest.fixture(scope="session")
def client(site):
    """The Python package's client of the site's daemon."""
    with nearseq.Client(site.daemon.address) as connected:
        yield connected
