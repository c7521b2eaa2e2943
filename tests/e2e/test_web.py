"""The HTTP API: what it takes, what it refuses, and its limits."""

import csv
import gzip
import http.client
import json
import re
import socket
from urllib.parse import quote, urlencode

import jsonschema
import pytest

from harness import Daemon, fasta, rows, run, wait_until
from web_harness import SLOW_OPTIONS, SLOW_QUERY, Gateway

SEARCH = "/v1/genomes/toy/search"
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def test_json_keeps_zeros_and_repeated_queries(site, toy):
    letters = toy["one"][:30]
    answer = site.json(SEARCH, q=[letters, letters, "C" * 30], stats=1)
    assert [len(result["hits"]) for result in answer["results"]] == [1, 1, 0]
    assert answer["results"][1]["hits"] == [{
        "query": "query2", "sequence": "one", "start": 0, "end": 30, "strand": "+", "distance": 0,
        "mismatches": 0, "insertions": 0, "deletions": 0, "cigar": "30=", "match": letters,
        "cut_short_by": None}]
    assert (answer["complete"], answer["error"], answer["stats"]["hits"]) == (True, None, 2)
    assert site.text(SEARCH, q="C" * 30, format="bed") == ""


def test_every_kind_of_body(site, toy):
    letters = toy["one"][:30]
    file = fasta({"query1": letters})
    parts = ('--b\r\nContent-Disposition: form-data; name="k"\r\n\r\n1\r\n--b\r\n'
             f'Content-Disposition: form-data; name="file"; filename="a"\r\n\r\n{file}\r\n'
             '--b--\r\n')
    expected = site.text(SEARCH, q=letters, k=1)
    for request in [
            {"body": f"q={letters}&k=1", "headers": FORM},
            {"body": file, "headers": FORM, "k": 1},
            {"body": iter([file[:9].encode(), file[9:].encode()]), "k": 1},
            {"body": gzip.compress(file.encode()), "headers": {"Content-Encoding": "gzip"}, "k": 1},
            {"body": parts, "headers": {"Content-Type": "multipart/form-data; boundary=b"}},
            {"body": "", "query": letters, "k": 1, "headers": {"Range": "bytes=0-3"}}]:
        assert site.text(SEARCH, **request) == expected


@pytest.mark.parametrize("status, path, said", [
    (404, "/v1/genomes/mouse/search?q=ACGTACGT", "ecoli"),
    (404, "/v1/genomes/%FF%0D%0A/search?q=ACGTACGT&format=sam", "unknown"),
    (404, "/v1/genomes/toy/sequence?name=three", "three"),
    (404, "/v1/dictionaries/toy/lookup?q=ACGT", "words"),
    (404, "/v1/nothing", "no such route"),
    (400, SEARCH, "give sequences"),
    (400, SEARCH + "?q=ACGT&max-hits=1", "unknown parameter 'max-hits'"),
    (400, SEARCH + "?q=ACGT&server=127.0.0.1", "unknown parameter 'server'"),
    (400, SEARCH + "?q=ACGT&k=17", "k: '17' is not a whole number from 0 to 16"),
    (400, SEARCH + "?q=ACGT&k=1=1", "k: '1=1'"),
    (400, SEARCH + "?q=ACGT&k=1&k=1", "more than once"),
    (400, SEARCH + "?q=ACGT&k=1&error_rate=0.1", "cannot be given with k"),
    (400, SEARCH + "?q=ACGT&count=perhaps", "true or false"),
    (400, SEARCH + "?q=ACGT&format=xml", "not one of"),
    (400, SEARCH + "?q=ACGT&format=bed&count", "counts"),
    (400, SEARCH + "?q=ACGT&format=sam&pam=%FF", "pam"),
    (400, SEARCH + "?q=ACGT&q=AC!T", "q: "),
    (400, SEARCH + "?q=AC&k=3&format=tsv", "q: "),
    (400, "/v1/genomes?q=A", "unknown parameter 'q'"),
    (400, "/v1/genomes/toy/explain", "length"),
    (400, "/v1/genomes/toy/amplify?forward=ACGT", "reverse"),
    (400, "/v1/genomes/toy/amplify?forward=A&reverse=C&k=2", "forward"),
    (400, "/v1/genomes/toy/sequence?name=one&start=30000", "20000"),
    (400, "/v1/genomes/toy/sequence?name=one&start=9&end=3", "3"),
    pytest.param(414, SEARCH + "?q=" + "A" * 9000, "POST", id="long"),
])
def test_refusals(site, status, path, said):
    assert said.lower() in site.refusal(status, path).lower()


def test_refused_bodies(site):
    assert "no sequence" in site.refusal(400, SEARCH, body="\n")
    assert "either" in site.refusal(400, SEARCH, body="ACGT", q="ACGT")
    assert "no file" in site.refusal(400, "/v1/genomes", body="ACGT")
    assert "compressed" in site.refusal(415, SEARCH, body=gzip.compress(b"ACGT"))
    assert "JSON" in site.refusal(415, SEARCH, body="{}",
                                  headers={"Content-Type": "application/json"})
    site.refusal(405, SEARCH, method="DELETE")


def test_every_format_shows_what_is_missing(site):
    request = {"body": ">many\nAAAAAAAAAAAAAAAAAAAA\n>bad\nAC!T\n", "max_hits": 3}
    for form in ("tsv", "csv", "bed", "sam", "align"):
        cut, refused, last = site.text(SEARCH, format=form, **request).splitlines()[-3:]
        assert cut == "# many: cut short by max_hits"
        assert refused.startswith("# bad: refused: ") and "line 4" in refused
        assert last == "# incomplete: 1 cut short and 1 refused of 2"
    answer = site.json(SEARCH, **request)
    many, bad = answer["results"]
    assert not answer["complete"] and many["cut_short_by"] == "max_hits" and bad["error"]
    lines = [json.loads(line) for line in site.text(SEARCH, format="jsonl", **request).splitlines()]
    assert lines[0]["cut_short_by"] == "max_hits" and lines[3]["error"]


def test_a_files_short_records_are_skipped_as_on_the_command_line(site, toy):
    request = {"body": fasta({"a": "", "b": "AC", "c": toy["one"][:30]}), "k": 2}
    answer = site.json(SEARCH, **request)
    assert [result["query"] for result in answer["results"]] == ["c"]
    assert (answer["skipped"], answer["complete"]) == (2, True)
    remark = "# skipped 2 records for being empty or no longer than K\n"
    for form, ending in {"tsv": remark, "bed": remark, "align": remark, "sam": "",
                         "jsonl": '{"skipped":2}\n'}.items():
        printed = site.daemon.nearseq("search", "--genome", "toy", "-k", 2, "--format", form, "-",
                                      stdin=request["body"]).stdout
        sent = site.text(SEARCH, format=form, **request)
        assert re.sub("CL:.*", "", sent) == re.sub("CL:.*", "", printed) + ending
        assert "nothing else" in site.refusal(400, SEARCH, body=">b\nAC\n", k=2, format=form)
    many = site.json(SEARCH, body=">b\nAC\n" * 20_000 + request["body"], k=2)
    assert (many["skipped"], len(many["results"])) == (20_002, 1)
    typed = site.json(SEARCH, q=["AC", toy["one"][:30]], k=2)
    assert typed["results"][0]["error"] and (typed["skipped"], typed["complete"]) == (0, False)


@pytest.mark.parametrize("form, ending", [
    ("tsv", "\n# incomplete: the input"), ("json", '"complete":false,"error":"the input')])
def test_a_late_failure_breaks_the_stream_off(site, toy, form, ending):
    reads = f"@a\n{toy['one'][:20]}\n+\n{'I' * 20}\n@b\nACGT\n"
    with site.open(SEARCH, body=reads, format=form) as response:
        with pytest.raises(http.client.IncompleteRead) as broken:
            response.read()
    assert ending in broken.value.partial.decode() and b"20=" in broken.value.partial


def test_a_large_answer_is_whole(site):
    lines = site.text(SEARCH, q="A" * 30, format="csv").splitlines()
    assert len(lines) == 1 + 299_971 and lines[-1].startswith("query1,polyA,299970,300000,+,0,")


def test_names_stay_text(site, toy):
    path = "/v1/genomes/" + quote('o"dd <b>') + "/search"
    with site.open(path, body=fasta({"@a;b": toy["one"][:30]}), format="csv") as response:
        table = list(csv.DictReader(response.read().decode().splitlines()))
    assert [(row["query"], row["sequence"], row["strand"]) for row in table] == [
        ("'@a;b", "<script>alert(1)</script>", "+"), ("'@a;b", "'=SUM(1,\"2\")", "+")]
    assert response.headers["Content-Disposition"] == 'inline; filename="o_dd__b_-hits.csv"'
    assert response.headers["X-Content-Type-Options"] == "nosniff"
    assert site.json(path, q=toy["one"][:30])["genome"] == 'o"dd <b>'


def test_answers_fit_the_description(site, toy):
    described = site.json("/v1/openapi.json")
    letters = toy["one"][:100]
    asked = {"search": {"q": [letters, "A"], "k": 1, "flank": 2}, "explain": {"q": letters, "k": 2},
             "lookup": {"q": letters}, "sequence": {"name": "one", "end": 9},
             "amplify": {"forward": "A" * 20, "reverse": "T" * 20, "max_product": 1}}
    del described["paths"]["/healthz"]
    assert len(described["paths"]) == 7
    for template, route in described["paths"].items():
        path = template.format(genome="toy", dictionary="words")
        schema = route["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        jsonschema.validate(site.json(path, **asked.get(path.rpartition("/")[2], {})),
                            schema | {"components": described["components"]})
        names = {one.get("name") or one["$ref"].rpartition("/")[2] for one in route["parameters"]}
        known = site.refusal(400, path, nonsense=1).partition("known: ")[2]
        assert names - {"genome", "dictionary"} == set(known.split(", "))


def test_a_closed_connection_cancels_the_search(site):
    query = urlencode(SLOW_OPTIONS | {"q": SLOW_QUERY})
    with site.connect() as connection:
        connection.sendall(f"GET /v1/genomes/ecoli/search?{query} HTTP/1.1\r\n\r\n".encode())
        wait_until(lambda: site.daemon.metric("nearseq_workers_busy") > 0)
    with site.open(SEARCH, q=["A" * 30] * 200) as unread:
        unread.read(10)
    wait_until(lambda: site.daemon.metric("nearseq_workers_busy")
               + site.daemon.metric("nearseq_calls_open") == 0)


def test_limits_on_size_and_time(site):
    with Gateway(site.daemon, "--max-body-mib", 1, "--timeout", 0.3,
                 "--max-idle-seconds", 1) as web:
        large = b"A" * (3 << 20)
        for request in [{"body": large}, {"body": iter([large])},
                        {"body": gzip.compress(large), "headers": {"Content-Encoding": "gzip"}}]:
            assert "1 MiB" in web.refusal(413, SEARCH, **request)
        web.refusal(400, SEARCH, headers={f"X-{i}": "x" * 4000 for i in range(20)})
        web.refusal(504, "/v1/genomes/ecoli/search", q=SLOW_QUERY, **SLOW_OPTIONS)
        with web.connect() as slow:
            slow.sendall(b"GET / HTTP/1.1\r\n")
            assert slow.recv(100).startswith(b"HTTP/1.1 400")


def test_the_limit_on_connections(site):
    with Gateway(site.daemon, "--max-connections", 1) as web:
        with web.open(SEARCH, q=["A" * 30] * 20):
            assert "connections" in web.refusal(503, "/v1/genomes")
            assert web.text("/healthz") == "ok\n"
        wait_until(lambda: web.open("/v1/genomes").status == 200)


def test_a_stopping_gateway_takes_nothing_new_and_ends_what_is_open(site):
    def refuses():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", web.port)) != 0

    with Gateway(site.daemon) as web, web.open(SEARCH, q="A" * 30, format="tsv") as response:
        web.process.terminate()
        wait_until(refuses)
        assert response.read().count(b"\n") == 1 + 299_971
        assert web.process.wait(timeout=60) == 0


def test_foreign_pages_are_kept_out_unless_allowed(site):
    def allowed(web, origin, method="GET"):
        with web.open("/v1/genomes", headers={"Origin": origin}, method=method) as response:
            return response.headers["Access-Control-Allow-Origin"]

    ours = "https://lab.example"
    assert allowed(site, ours) is None
    site.refusal(403, "/v1/genomes", headers={"Host": "lab.example"})
    with Gateway(site.daemon, "--allow-origin", ours, "--allow-host", "lab.example") as web:
        assert allowed(web, ours) == allowed(web, ours, "OPTIONS") == ours
        assert allowed(web, "https://other.example") is None
        web.text("/v1/genomes", headers={"Host": "lab.example:80"})


def test_no_one_gets_past_the_tokens(toy_index, tmp_path):
    tokens = tmp_path / "tokens"
    tokens.write_text("s3cret+%41/=\n")
    with Daemon(tmp_path, "--token-file", tokens, toy_index) as daemon, Gateway(daemon) as web:
        for path in ["", "/toy", "/toy/search?q=GATTACAG", "/toy/sequence?name=one&end=3",
                     "/toy/explain?length=9", "/toy/amplify?forward=GATTACAG&reverse=GATTACAG"]:
            web.text("/v1/genomes" + path, headers={"Authorization": "Bearer s3cret+%41/="})
            for headers in ({}, {"Authorization": "Bearer s3cret"}, {"Authorization": "Bearer é"}):
                web.refusal(401, "/v1/genomes" + path, headers=headers)
        web.refusal(401, "/v1/dictionaries/words/lookup?q=ACGT")
        assert "own token" in daemon.nearseq("web", "--listen", "127.0.0.1:0", "--token-file",
                                             tokens, status=2).stderr


def test_a_daemon_that_has_gone(toy_index, tmp_path):
    with Daemon(tmp_path, toy_index) as daemon, Gateway(daemon, "--retries", 0) as web:
        daemon.process.terminate()
        daemon.process.wait()
        assert "no answer" in web.refusal(503, SEARCH, q="ACGT")


def test_alone_with_an_index_and_for_one_genome(site, toy, toy_index):
    with Gateway(None, "--index", toy_index) as web:
        assert len(rows(web.text(SEARCH, q=toy["one"][:30], format="tsv"))) == 1
        for address, status in ((f"127.0.0.1:{web.port}", 1), ("8080", 2)):
            run("nearseq", "web", "--index", toy_index, "--listen", address, status=status)
    with Gateway(site.daemon, "--genome", "toy") as web:
        assert [genome["name"] for genome in web.json("/v1/genomes")["genomes"]] == ["toy"]
        web.refusal(404, "/v1/genomes/ecoli")
