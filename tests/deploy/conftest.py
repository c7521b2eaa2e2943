"""The slow tests of `./run test-deploy`. They share the harness of tests/e2e."""

import sys
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
sys.path += [str(TOP), str(TOP / "tests/e2e")]

from tests.e2e.conftest import api, data, toy, toy_index  # noqa: E402, F401
from harness import run  # noqa: E402


@pytest.fixture(scope="session")
def ecoli(data, tmp_path_factory):  # noqa: F811
    """The index of E. coli, and its letters."""
    index = tmp_path_factory.mktemp("ecoli") / "ecoli.nsq"
    run("nearseq-index", "build", data / "ecoli.fa", "-o", index)
    return index, "".join((data / "ecoli.fa").read_text().splitlines()[1:])
