"""The command line, HTTP and Python give the same rows for the same questions."""

import re

import nearseq
import pytest

from harness import fasta, rows, run

QUERIES = {"rep": "GCCGGATGCGGCGTAAACGCC", "16S": "AGAGTTTGATCMTGGCTCAG",
           "lacZ": "CGTCGTGACTGGGAAAACCC", "short": "GATTACAGGCTTGAT"}

# Each changes the answer to k=3.
CHANGES = [
    {"k": 2}, {"k": None, "error_rate": 0.1}, {"distance": "hamming"}, {"ambiguous": "mismatch"},
    {"all_ends": True}, {"pam": "NGG"}, {"pam5": "TTN"}, {"exact_5p": 6}, {"exact_3p": 6},
    {"max_mismatches": 1}, {"max_insertions": 0}, {"max_deletions": 0}, {"max_indels": 1},
    {"strand": "minus"}, {"strata": 0}, {"max_hits": 2}, {"flank": 5},
]
SAME = [{}, {"scheme": "pigeonhole", "no_shortcuts": True}]


def flags(options):
    for name, value in options.items():
        yield "-k" if name == "k" else "--" + name.replace("_", "-")
        if value is not True:
            yield value


def ask_all(site, client, task, source, text, given, options):
    """The command line's rows, once the others have been seen to agree."""
    table = site.daemon.nearseq(task, "--genome", source, *flags(options), "-", stdin=text).stdout
    expected = rows(table)
    path = f"/v1/{'dictionaries' if task == 'lookup' else 'genomes'}/{source}/{task}"
    assert re.sub("(?m)^# .*\n", "", site.text(path, body=text, format="tsv", **options)) == table
    key = "products" if task == "amplify" else "hits"
    results = site.json(path, body=text, **options)["results"]
    over_http = [row for one in results for row in one[key]]
    in_python = [row._asdict() for row in getattr(client, task)(given, source, **options)]
    assert expected
    for found in (over_http, in_python):
        assert [{column: str(row[column]) for column in expected[0]} for row in found] == expected
    return expected


@pytest.mark.parametrize("change", CHANGES + SAME, ids=lambda change: "+".join(change))
def test_search(site, client, change):
    options = {name: value for name, value in ({"k": 3} | change).items() if value is not None}
    found = ask_all(site, client, "search", "ecoli", fasta(QUERIES), QUERIES, options)
    plain = rows(site.text("/v1/genomes/ecoli/search", body=fasta(QUERIES), k=3, format="tsv"))
    assert (found == plain) == (change in SAME)


def test_no_search_option_is_left_out(site):
    helped = run("nearseq", "search", "--help").stdout.partition("\nWhere:")[0]
    names = {flag.replace("-", "_") for flag in re.findall(r"(?m)^  (?:-q,)?--?([-\w]+) ", helped)}
    known = site.refusal(400, "/v1/genomes/ecoli/search", nonsense=1).partition("known: ")[2]
    assert names == set(known.split(", ")) - {"q"} | {"query"}
    options = names - {"query", "format", "color", "stats", "batch_size", "count"}
    assert options == set(nearseq.SearchOptions.__annotations__)
    assert options == {name for change in CHANGES + SAME for name in change}


def test_count(site, client):
    table = site.daemon.nearseq("search", "--genome", "ecoli", "-k", 2, "--count", "-",
                                stdin=fasta(QUERIES)).stdout
    assert site.text("/v1/genomes/ecoli/search?k=2&count&format=tsv", body=fasta(QUERIES)) == table
    assert client.count(QUERIES, "ecoli", k=2).to_pandas().to_csv(sep="\t", index=False) == table


def test_amplify(site, client):
    pair = ("16S", "AGAGTTTGATCMTGGCTCAG", "GGTTACCTTGTTACGACTT")
    options = {"k": 1, "distance": "hamming", "exact_3p": 2, "max_product": 1503}
    assert 0 < len(ask_all(site, client, "amplify", "ecoli", "\t".join(pair), pair, options)) < 7


def test_lookup(site, client, toy):
    texts = {"a": toy["one"][:200], "b": toy["one"][40:60] + toy["one"][61:90]}
    assert len(ask_all(site, client, "lookup", "words", fasta(texts), texts, {"k": 1})) == 3


@pytest.mark.parametrize("form", ["tsv", "bed", "sam", "jsonl", "align"])
def test_formats_and_no_calls_in_reads(site, form):
    reads = "@a\nAGAGTTTGATCNTGGCTCAG\n+\nIIIIIIIIIII#IIIIIIII\n"
    printed = site.daemon.nearseq("search", "--genome", "ecoli", "-k", 1, "--format", form, "-",
                                  stdin=reads).stdout
    sent = site.text("/v1/genomes/ecoli/search", body=reads, k=1, format=form)
    assert re.sub("CL:.*", "", sent) == re.sub("CL:.*", "", printed) != ""


@pytest.mark.parametrize("path, command", [
    ("/v1/genomes?format=tsv", "genomes"),
    ("/v1/genomes/toy?format=tsv", "genomes --genome toy --sequences"),
    ("/v1/genomes/toy/explain?length=30&k=2&format=txt", "explain --genome toy --length 30 -k 2"),
    ("/v1/genomes/toy/sequence?name=two&start=2950&end=3150&format=fasta",
     "sequence --genome toy two 2950 3150 --fasta"),
])
def test_reports(site, path, command):
    assert site.text(path) == site.daemon.nearseq(*command.split()).stdout
