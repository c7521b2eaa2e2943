"""`cmake --install`, and a project that uses the client library from outside the checkout."""

import os
import re
import shutil
import subprocess

import pytest

from harness import BIN, ROOT, Daemon, run


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """An install that has been moved since."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BIN.parent, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "second")


@pytest.mark.parametrize("program", ["nearseq", "nearseq-index", "nearseq-scheme", "nearseqd"])
def test_a_manual_page_has_every_word_of_the_help(prefix, program):
    page, installed = prefix / f"share/man/man1/{program}.1", prefix / "bin" / program
    run("mandoc", "-Tlint", "-Werror", page)
    shown = re.sub(".\b", "", run("mandoc", "-Tascii", "-Owidth=500", page).stdout)
    assert run(installed, "--version").stdout.split()[1] in shown
    top = run(installed, "--help").stdout
    commands = re.findall(r"^  (\w+)", top.partition("Subcommands:")[2], re.M)
    text = top.replace("[SUBCOMMAND]", "").replace(" SUBCOMMAND", "") + "".join(
        run(installed, command, "--help").stdout for command in commands)
    word = re.compile(r"[-\w]+")
    assert set(word.findall(text)) - set(word.findall(shown)) == {"Usage"}


def search_from_outside(folder, toy, toy_index, flag):
    shutil.copytree(ROOT / "tests/deploy/outside", folder / "source")
    subprocess.run(["cmake", "-S", folder / "source", "-B", folder / "build", "-GNinja", flag],
                   check=True)
    subprocess.run(["cmake", "--build", folder / "build", "-j", os.getenv("NEARSEQ_JOBS", "1")],
                   check=True)
    with Daemon(folder, toy_index) as daemon:
        query = toy["one"][100:115] + toy["one"][116:130]
        table = run(folder / "build/outside", daemon.address, query).stdout
        assert "\tone\t100\t130\t+\t1\t" in table
        assert table == daemon.nearseq("search", "-k", 2, "-q", query).stdout


def test_find_package(prefix, toy, toy_index, tmp_path):
    search_from_outside(tmp_path, toy, toy_index, f"-DCMAKE_PREFIX_PATH={prefix}")


def test_fetch_content_builds_the_library_alone(toy, toy_index, tmp_path):
    run("git", "init", "--bare", "--initial-branch=main", tmp_path / "nearseq.git")
    run("git", "-C", tmp_path / "nearseq.git", "fetch", "--depth=1", ROOT, "HEAD:main")
    search_from_outside(tmp_path, toy, toy_index, f"-DNEARSEQ_GIT=file://{tmp_path}/nearseq.git")
    built = {path.name for path in (tmp_path / "build/_deps/nearseq-build").iterdir()}
    assert "client" in built and not built & {"bin", "index_builder", "server", "tests"}
    assert "CMAKE_BUILD_TYPE:STRING=\n" in (tmp_path / "build/CMakeCache.txt").read_text()
