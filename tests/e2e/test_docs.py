"""The manual's examples run, and it names every flag and metric."""

import re
import shutil
import sys

import pytest

from harness import PACKAGE, ROOT, run

# A block of commands, and the block after it that shows what they print.
EXAMPLE = re.compile(r"```sh\n(.*?)```\n(?:\n```text\n(.*?)```)?", re.S)
SETUP, *RECIPES = (ROOT / "docs/recipes.md").read_text().split("\n## ")[1:]


@pytest.fixture(scope="module")
def kitchen(data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("recipes")
    (folder / "tests").symlink_to(ROOT / "tests")
    follow(SETUP, folder, data)
    yield folder
    shutil.rmtree(folder)


def follow(recipe, folder, data):
    examples = EXAMPLE.findall(recipe)
    assert examples
    for commands, shown in examples:
        printed = run("bash", "-euo", "pipefail", "-c", commands, cwd=folder,
                      env={"NEARSEQ_DATA": str(data)}).stdout
        assert [line.split() for line in printed.strip().splitlines()] == [
            line.split() for line in shown.strip().splitlines()]


@pytest.mark.parametrize("recipe", RECIPES, ids=[recipe.split("\n")[0] for recipe in RECIPES])
def test_recipe(kitchen, data, recipe):
    follow(recipe, kitchen, data)


@pytest.mark.parametrize("page", ["api.md", "python.md"])
def test_the_python_examples(real, tmp_path, page):
    (tmp_path / "guides.fa").write_text(">lacZ\nCGTCGTGACTGGGAAAACCC\n")
    examples = re.findall(r"```python\n(.*?)```\n\n```text\n(.*?)```",
                          (ROOT / "docs" / page).read_text(), re.S)
    assert examples
    for code, shown in examples:
        done = run(sys.executable, "-c", code.replace("127.0.0.1:50051", real.address),
                   cwd=tmp_path, env={"NEARSEQ_SERVER": real.address, "PYTHONPATH": str(PACKAGE)})
        assert done.stdout == shown


@pytest.mark.parametrize("command", ["nearseqd"] + [
    f"nearseq {name}" for name in ("search", "amplify", "lookup", "explain", "genomes",
                                   "sequence", "web")])
def test_every_flag_is_in_the_manual(command):
    flag = re.compile(r"--[a-z][-a-z0-9]*")
    flags = set(flag.findall(run(*command.split(), "--help").stdout))
    pages = ["commands.md"] + ["web.md"] * (command == "nearseq web")
    assert len(flags) > 10
    assert flags <= {name for page in pages
                     for name in flag.findall((ROOT / "docs" / page).read_text())}


def test_every_metric_is_in_the_manual():
    metric = re.compile(r'["`](nearseq_[a-z_]+)["`]')
    assert set(metric.findall((ROOT / "server/metrics.cc").read_text())) == set(
        metric.findall((ROOT / "docs/api.md").read_text().partition("## Metrics")[2]))
