"""The examples in every language, Python's with the package installed outside the checkout."""

import shutil
import sys

import pytest

from harness import BIN, PACKAGE, ROOT, rows, run


@pytest.fixture(scope="module")
def shown(site):
    """What every example prints."""
    found = rows(site.daemon.nearseq("search", "--genome", "ecoli", "-k", 1, "-q",
                                     "AGAGTTTGATCMTGGCTCAG").stdout)
    assert len(found) == 7
    return "".join("\t".join(list(row.values())[1:6]) + "\n" for row in found)


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_it_installs_elsewhere_and_runs_the_example(site, shown, tmp_path, way):
    clone = tmp_path / "clone"
    shutil.copytree(PACKAGE, clone / "client/python")
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    offline = ["--isolated", "--no-index", "--no-build-isolation", "--no-cache-dir"]
    if way == "wheel":
        run(python, "-m", "pip", "wheel", *offline, "--no-deps", "./client/python", cwd=clone)
        [source] = clone.glob("nearseq-*-py3-none-any.whl")
    else:
        for command in ("init", "add .", "-c user.name=test -c user.email= commit -m package"):
            run("git", *command.split(), cwd=clone)
        source = f"git+file://{clone}#subdirectory=client/python"
    run(python, "-m", "pip", "install", *offline, source)
    shutil.rmtree(clone)
    assert list(tmp_path.glob("venv/lib/*/site-packages/nearseq/py.typed"))
    assert run(python, "-I", shutil.copy(ROOT / "examples/search.py", tmp_path),
               env={"NEARSEQ_SERVER": site.daemon.address}).stdout == shown


def test_the_curl_example(site, shown):
    assert run(ROOT / "examples/search.sh", site.url.rstrip("/"),
               env={"no_proxy": "*"}).stdout == shown


def test_the_cpp_example(site, shown):
    assert run(BIN.parent / "tests/examples/search_example", site.daemon.address).stdout == shown


def test_the_node_example(site, shown, tmp_path):
    folder = shutil.copytree(ROOT / "examples/node", tmp_path / "node")
    run("npm", "ci", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund", cwd=folder)
    assert run("node", "search.mjs", ROOT / "proto/nearseq/v1/nearseq.proto", site.daemon.address,
               cwd=folder).stdout == shown
