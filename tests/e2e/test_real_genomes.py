"""Answers on real genomes that other tools have given too."""

import sys

import pytest

from harness import ROOT, rows, run


@pytest.fixture(scope="module")
def generate(data):
    def make(kind, *numbers):
        return run(sys.executable, ROOT / "tests/bench/make_queries.py", kind, data / "chrX.fa",
                   *numbers).stdout
    return make


def test_the_shelf_is_listed_and_a_genome_must_be_named(real):
    assert [(row["name"], row["kind"]) for row in rows(real.nearseq("genomes").stdout)] == [
        ("chrX", "genome"), ("ecoli", "genome"), ("lambda", "genome"), ("mirnas", "dictionary")]
    assert "chrX, ecoli, lambda" in real.nearseq("search", "-q", "ACGT", status=2).stderr


def test_guides_have_the_off_targets_of_cas_offinder(real, generate):
    done = real.nearseq("search", "--genome", "chrX", "--pam", "NGG", "-k", 4, "--distance",
                        "hamming", "-", stdin=generate("guides", 200))
    assert sum("N" not in row["match"] for row in rows(done.stdout)) == 249_926


def test_samtools_corrects_nothing_in_reads(real, generate, data, tmp_path):
    (tmp_path / "chrX.fa").symlink_to(data / "chrX.fa")
    sam = real.nearseq("search", "--genome", "chrX", "-k", 4, "--format", "sam", "-",
                       stdin=generate("reads", 3000, 101)).stdout
    checked = run("samtools", "calmd", "--no-PG", "-", tmp_path / "chrX.fa", stdin=sam)
    assert checked.stderr == "" and checked.stdout.splitlines() == sam.splitlines()
    assert run("samtools", "view", "-c", "-F", 256, "-", stdin=sam).stdout == "3000\n"


def test_the_seven_16s_genes_of_e_coli(real):
    products = rows(real.nearseq("amplify", "--genome", "ecoli", "--forward",
                                 "AGAGTTTGATCMTGGCTCAG",
                                 "--reverse", "GGTTACCTTGTTACGACTT").stdout)
    assert len(products) == 7 and all(1490 < int(each["length"]) < 1520 for each in products)


def test_lookup_is_a_search_of_every_pattern(real, data, tmp_path):
    texts = data / "precursors.fa"
    found = rows(real.nearseq("lookup", "--strand", "plus", "--batch-size", 50, texts).stdout)
    assert len(found) == 1444
    assert len({(row["query"], row["sequence"]) for row in found}) == 1428
    run("nearseq-index", "build", texts, "-o", tmp_path / "texts.nsq")
    searched = rows(run("nearseq", "search", "--index", tmp_path / "texts.nsq", "-k", 3, "--strand",
                        "plus", data / "mirnas.fa").stdout)
    assert sorted(tuple(row.values()) for row in found) == sorted(
        tuple(row.values()) for row in searched)
