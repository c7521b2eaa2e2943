"""What the commands print, and how they end."""

import contextlib
import gzip
import json
import os
import pty
import signal
import subprocess

import pytest

from harness import (ROOT, Daemon, build_index, fasta, reverse_complement, rows, run, start,
                     wait_until)

CASES = [json.loads(line) for line in (ROOT / "tests/oracle/cases.jsonl").read_text().splitlines()]


def changed(letters, at):
    return letters[:at] + reverse_complement(letters[at]) + letters[at + 1:]


@pytest.mark.parametrize("case", CASES, ids=[case["name"] for case in CASES])
def test_cases(case, tmp_path):
    index = build_index(tmp_path / "case.nsq", case["genome"])
    flags = case["flags"].split()
    found = rows(run("nearseq", "search", "--index", index, *flags, "-q", case["query"]).stdout)
    by_5p = "--pam5" in flags and "--pam" not in flags
    assert sorted(
        [hit["sequence"], hit["strand"],
         int(hit["end" if (hit["strand"] == "+") != by_5p else "start"]), int(hit["distance"])]
        for hit in found) == sorted(case["hits"])


def test_table(daemon, toy):
    site = toy["one"][100:130]
    assert daemon.nearseq("search", "-k", 1, "-q", changed(site, 9),
                          reverse_complement(site)).stdout == (
        "query\tsequence\tstart\tend\tstrand\tdistance\tmismatches\tinsertions\tdeletions\tcigar\t"
        "match\n"
        f"query1\tone\t100\t130\t+\t1\t1\t0\t0\t9=1X20=\t{site}\n"
        f"query2\tone\t100\t130\t-\t0\t0\t0\t0\t30=\t{reverse_complement(site)}\n")


def test_every_way_to_ask_gives_the_same_rows(daemon, toy, toy_index, tmp_path):
    text = fasta({f"r{i}": changed(toy["one"][i:i + 25], i % 25) for i in range(19_000)})
    (tmp_path / "reads.gz").write_bytes(gzip.compress(text.encode()))
    expected = daemon.nearseq("search", "-k", 1, "-", stdin=text).stdout
    assert [row["query"] for row in rows(expected)] == [f"r{i}" for i in range(19_000)]
    for where in (["--index", toy_index, "--threads", 1], ["--index", toy_index.parent],
                  ["--batch-size", 100]):
        assert run("nearseq", "search", *where, "-k", 1, tmp_path / "reads.gz",
                   env={"NEARSEQ_SERVER": daemon.address}).stdout == expected


def test_n_is_a_no_call_in_fastq_only(daemon, toy, tmp_path):
    read = toy["one"][:15] + "N" + toy["one"][16:30]
    (tmp_path / "a").write_text(f"@fastq\n{read}\n+\n{'I' * 30}\n")
    (tmp_path / "b").write_text(f">fasta\n{read}\n")

    def distances(*flags):
        done = daemon.nearseq("search", "-k", 1, *flags, "a", "b", "a", cwd=tmp_path)
        return [row["distance"] for row in rows(done.stdout)]

    assert distances() == ["1", "0", "1"]
    assert distances("--ambiguous", "iupac") == ["0", "0", "0"]


def test_counts(daemon, toy):
    site = toy["one"][:30]
    assert daemon.nearseq("search", "-k", 1, "--count", "-q", changed(site, 9),
                          "A" * 30).stdout == (
        "query\td0\td1\nquery1\t0\t1\nquery2\t299971\t0\n")
    (row,) = rows(daemon.nearseq("search", "--error-rate", 0.1, "--count", "-q", site).stdout)
    assert list(row) == ["query"] + [f"d{d}" for d in range(17)]
    assert json.loads(daemon.nearseq("search", "--count", "--format", "jsonl", "-q",
                                     site).stdout) == {
        "query": "query1", "counts": [1], "cut_short_by": None}


def test_json_lines_have_the_table_and_the_marks(daemon):
    flags = ["--max-hits", 2, "--flank", 2, "-"]
    text = fasta({'a"\\é': "A" * 30, "bad": "AC*GT"})
    table = daemon.nearseq("search", *flags, stdin=text, status=1)
    done = daemon.nearseq("search", "--format", "jsonl", *flags, stdin=text, status=1)
    *hits, refusal = map(json.loads, done.stdout.splitlines())
    assert [hit.pop("cut_short_by") for hit in hits] == ["max_hits"] * 2
    assert [{key: str(value) for key, value in hit.items()} for hit in hits] == rows(table.stdout)
    assert [(hit["flank_5p"], hit["flank_3p"]) for hit in hits] == [("", "AA"), ("A", "AA")]
    assert refusal["query"] == "bad" and "standard input" in refusal["error"]


def test_align(tmp_path):
    index = build_index(tmp_path / "g.nsq",
                        {"c": reverse_complement("TTGACGCATCGTAGCCTAGTCAAGGCC")})
    command = ["nearseq", "search", "--index", index, "--format", "align", "-k", 3, "--pam", "NGG",
               "--flank", 2, "-q", "GACTGCATGGTAGCTAGTCA", "ACACACACACACACAC"]
    assert run(*command).stdout == """\
query1  c 2 25 -  distance 3
  query     GACTGCATGGTAGC-TAGTCANGG
            ||| |||| ||||| |||||||||
  genome  ttGAC-GCATCGTAGCCTAGTCAAGGcc

query2  no hits

"""
    assert "\x1b[1;31mG\x1b[0m" in run(*command, "--color", "always").stdout


def test_sam(daemon, toy):
    site = toy["one"][100:130]
    read = reverse_complement(changed(site, 9))
    qualities = "".join(chr(40 + i) for i in range(30))
    fastq = (f"@@r1 remark\n{read.lower()}\n+\n{qualities}\n@empty\n\n+\n\n"
             f"@many\n{'A' * 30}\n+\n{qualities}\n@none\nACGTACGTACGTACGT\n+\n{qualities[:16]}\n")
    done = daemon.nearseq("search", "-k", 1, "--max-hits", 2, "--format", "sam", "-", stdin=fastq)
    lines = [line.split("\t") for line in done.stdout.splitlines()]
    assert [line[0] for line in lines[:5]] == ["@HD", "@SQ", "@SQ", "@SQ", "@PG"]
    many = ["255", "30=", "*", "0", "0", "A" * 30, qualities, "MD:Z:30", "NM:i:0", "NH:i:2",
            "XD:i:0", "XC:Z:max_hits"]
    assert lines[5:] == [
        ["_r1", "16", "one", "101", "255", "9=1X20=", "*", "0", "0", changed(site, 9),
         qualities[::-1], f"MD:Z:9{site[9]}20", "NM:i:1", "NH:i:1", "XD:i:1"],
        "empty 4 * 0 0 * * 0 0 * *".split(),
        ["many", "0", "polyA", "1", *many],
        ["many", "256", "polyA", "2", *many],
        f"none 4 * 0 0 * * 0 0 ACGTACGTACGTACGT {qualities[:16]}".split()]


@pytest.mark.parametrize("flags", [["-k", 3], ["-k", 3, "--all-ends"], ["-k", 2, "--pam", "NRG"],
                                   ["-k", 2, "--pam5", "TV"]], ids=str)
def test_samtools_corrects_nothing(daemon, toy, tmp_path, flags):
    reads = {}
    for i in range(2900, 3200):  # Across the run of N.
        site = toy["two"][i:i + 30].replace("N", "C")
        read = [site[:8] + site[10:], site[:8] + "GT" + site[8:], changed(changed(site, 4), 5),
                site[:9] + "RN" + site[11:]][i % 4]
        reads[f"r{i}"] = reverse_complement(read) if i % 3 else read
    (tmp_path / "toy.fa").write_text(fasta(toy))
    sam = daemon.nearseq("search", *flags, "--format", "sam", "-", stdin=fasta(reads)).stdout
    assert sam.count("MD:Z:") > 10
    checked = run("samtools", "calmd", "--no-PG", "-", tmp_path / "toy.fa", stdin=sam)
    assert (checked.stderr, checked.stdout) == ("", sam)


def test_bedtools_cuts_out_the_matches(daemon, toy, tmp_path):
    (tmp_path / "toy.fa").write_text(fasta(toy))
    flags = ["-k", 2, "-q", "GATTACAGGC"]
    table = rows(daemon.nearseq("search", *flags).stdout)
    bed = daemon.nearseq("search", "--format", "bed", *flags).stdout
    cut = run("bedtools", "getfasta", "-s", "-tab", "-fi", tmp_path / "toy.fa", "-bed", "-",
              stdin=bed)
    assert {row["strand"] for row in table} == {"+", "-"}
    assert cut.stdout.split()[1::2] == [row["match"] for row in table]


def test_short_records_are_skipped_and_bad_ones_fail_alone(daemon, toy):
    good = toy["one"][:30]
    done = daemon.nearseq("search", "-k", 2, "-", stdin=fasta({"a": "", "b": "AC", "c": good}))
    assert done.stderr.count("\n") == 1 and "skipped 2 records" in done.stderr
    daemon.nearseq("search", "-k", 2, "-", stdin=fasta({"b": "AC"}), status=1)
    daemon.nearseq("search", "-", stdin="", status=1)
    done = daemon.nearseq("search", "-k", 2, "-q", "AC", "AC*GT", f"5'-{good}-3'", status=1)
    assert "query1: refused" in done.stderr and "query2: refused" in done.stderr
    assert [row["query"] for row in rows(done.stdout)] == ["query3"]


def test_a_broken_file_keeps_the_answers_before_the_fault(daemon, toy):
    fastq = f"@good\n{toy['one'][:30]}\n+\n{'I' * 30}\n@bad\nACGTACGT\n+\nIIIIIIIIIIII\n"
    done = daemon.nearseq("search", "-", stdin=fastq, status=1)
    assert [row["query"] for row in rows(done.stdout)] == ["good"]
    assert "standard input" in done.stderr and "incomplete" in done.stderr


@pytest.mark.parametrize("call, status, words", [
    ("search", 2, "-q"),
    ("search -k 17 -q ACGT", 2, "16"),
    ("search -k -1 -q ACGT", 2, "-k"),
    ("search -k 1 --error-rate 0.1 -q ACGT", 2, "excludes"),
    ("search --distance near -q ACGT", 2, "edit|hamming"),
    ("search --scheme mine -q ACGT", 2, "pigeonhole"),
    ("search --count --format sam -q ACGT", 2, "tsv"),
    ("search --flank 5 --format bed -q ACGT", 2, "tsv"),
    ("search --threads 2 -q ACGT", 2, "--index"),
    ("search --genome nope -q ACGT", 1, "known: toy"),
    ("search missing.fa", 1, "missing.fa"),
    ("genomes --genome nope", 1, "known: toy"),
    ("sequence nope 0 1", 1, "one, two, polyA"),
    ("sequence one 0 20001", 1, "20000"),
    ("sequence one 5 4", 2, "END"),
    ("explain -k 2", 2, "--length"),
    ("explain -k 9 --length 50 --scheme famous-k1", 2, "famous-k1"),
    ("amplify --forward ACGT", 2, "--reverse"),
    ("lookup -q ACGT", 1, "no dictionary"),
])
def test_a_failed_call_prints_only_its_cause(daemon, call, status, words):
    done = daemon.nearseq(*call.split(), status=status)
    assert done.stdout == "" and words in done.stderr


def test_words_that_are_not_utf8(tmp_path):
    name = os.fsdecode(b"caf\xe9")
    (tmp_path / "g.fa").write_bytes(b">caf\xe9\nGATTACA\n")
    run("nearseq-index", "build", tmp_path / "g.fa", "-o", tmp_path / "g.nsq")
    where = ["--index", tmp_path]
    assert run("nearseq", "sequence", *where, name).stdout == "GATTACA\n"
    for flag, status in (("--genome", 1), ("--scheme", 2), ("--pam", 2)):
        said = run("nearseq", "search", *where, flag, name, "-q", "ACGT", status=status).stderr
        assert said.count("\n") == 1 and flag[2:] in said.lower()


def test_no_daemon(tmp_path):
    address = f"unix:{tmp_path}/nobody"
    done = run("nearseq", "search", "--server", address, "--retries", 1, "-q", "ACGT", status=1)
    assert done.stdout == "" and address in done.stderr


def test_stats(daemon, toy):
    done = daemon.nearseq("search", "--stats", "--no-shortcuts", "--scheme", "backtracking",
                          "--strand", "plus", "-q", toy["one"][:30])
    stats = dict(line.split(": ") for line in done.stderr.splitlines())
    assert (stats["queries"], stats["hits"], stats["nodes"]) == ("1", "1", "30")


def test_genomes_sequence_and_explain(daemon, toy):
    (genome,) = rows(daemon.nearseq("genomes").stdout)
    assert (genome["name"], genome["sequences"], genome["length"]) == ("toy", "3", "326100")
    assert [row["sequence"] for row in rows(daemon.nearseq("genomes",
                                                           "--sequences").stdout)] == list(toy)
    assert daemon.nearseq("sequence", "one", "010", 20).stdout == toy["one"][10:20] + "\n"
    assert daemon.nearseq("sequence", "--fasta", "polyA").stdout == ">polyA\n" + ("A" * 60
                                                                                  + "\n") * 5000
    plan = daemon.nearseq("explain", "-k", 2, "--length", 30, "--scheme", "pigeonhole").stdout
    assert "scheme: pigeonhole\n" in plan and "1,2,3 0,0,0 0,2,2" in plan


def test_amplify_a_table(daemon, toy):
    forward, reverse = toy["one"][100:120], reverse_complement(toy["one"][380:400])
    table = (f"name,forward,reverse\ninner,{changed(forward, 5)},{reverse}\n"
             f"tip,{changed(forward, 18)},{reverse}\n")
    done = daemon.nearseq("amplify", "-k", 1, "--distance", "hamming", "--exact-3p", 3, "-",
                          stdin=table)
    assert done.stdout == (
        "pair\tsequence\tstart\tend\tlength\tleft_primer\tright_primer\tleft_distance\t"
        "right_distance\ninner\tone\t100\t400\t300\tforward\treverse\t1\t0\n")


def test_amplify_never_mixes_two_versions(tmp_path):
    index = build_index(tmp_path / "g.nsq", {"old": "A" * 300_000})
    (tmp_path / "pairs").write_text(f"{'A' * 20} {'T' * 20}\n" * 2)
    with Daemon(tmp_path, "--watch-seconds", 0.05, "--max-batch", 1, index) as daemon, start(
            "nearseq", "amplify", "--server", daemon.address, "--batch-size", 1, "--max-product",
            20, tmp_path / "pairs", stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        before = daemon.nearseq("genomes").stdout
        process.stdout.readline()  # The full pipe now holds the command in its first request.
        build_index(index, {"new": "A" * 30})
        wait_until(lambda: daemon.nearseq("genomes").stdout != before)
        table, said = process.communicate()
    assert process.returncode == 1 and b"new" not in table and b"version" in said


@pytest.mark.parametrize("restore_signals", [True, False])
def test_a_closed_pipe_ends_quietly(daemon, restore_signals):
    with start("nearseq", "search", "--server", daemon.address, "-q", "A" * 30,
               stdout=subprocess.PIPE,
               stderr=subprocess.PIPE, restore_signals=restore_signals) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", -signal.SIGPIPE)


@pytest.mark.parametrize("call", ["search -q " + "A" * 30, "search -q ACGTACGTACGTACGT", "genomes",
                                  "sequence one", "amplify --forward ACGTACGT --reverse ACGTACGT"])
def test_a_full_disk_is_an_error(daemon, call):
    with open("/dev/full", "w") as full, start("nearseq", *call.split(), "--server", daemon.address,
                                               stdout=full, stderr=subprocess.PIPE) as process:
        assert b"No space left" in process.stderr.read() and process.wait() == 1


def test_a_terminal_gets_a_progress_bar(daemon):
    ours, theirs = pty.openpty()
    with start("nearseq", "search", "--server", daemon.address, "--batch-size", 1, "-",
               stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=theirs) as process:
        os.close(theirs)
        os.set_blocking(ours, False)

        def drawn():
            process.stdin.write(b">r\nACGTACGTACGTACGT\n" * 5000)
            with contextlib.suppress(BlockingIOError):
                return os.read(ours, 1000)

        assert b"Searching" in wait_until(drawn)
        process.kill()
    os.close(ours)
