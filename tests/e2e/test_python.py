"""The Python package."""

import itertools
import re

import nearseq
import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from harness import PACKAGE, Daemon, build_index, run, wait_until
from web_harness import SLOW_OPTIONS, SLOW_QUERY


def test_the_forms_of_input(client, toy):
    a, b = toy["one"][:30], toy["one"][50:80]

    def found(queries):
        return [(hit.query, hit.start) for hit in client.search(queries, "toy")]

    for one in (a, a.encode(), Seq(a), [a.lower() + "\n"]):
        assert found(one) == [("query1", 0)]
    assert found(SeqRecord(Seq(a), id="x")) == [("x", 0)]
    for two in ({"x": a, "y": Seq(b)}, iter([("x", a), SeqRecord(Seq(b), id="y")])):
        assert found(two) == [("x", 0), ("y", 50)]
    assert found([]) == []
    with pytest.raises(TypeError, match="nan is not a sequence"):
        found([float("nan")])

    pair = (a, Seq(b).reverse_complement())
    for pairs, name in [(pair, "pair1"), ([pair], "pair1"), ({"x": pair}, "x"),
                        (("x", *pair), "x")]:
        assert [(one.pair, one.length) for one in client.amplify(pairs, "toy")] == [(name, 80)]


def test_endless_input_streams_and_a_dropped_call_is_cancelled(client, site):
    hits = iter(client.search(itertools.repeat("A" * 30), "toy"))
    assert [hit.start for hit in itertools.islice(hits, 3)] == [0, 1, 2]
    del hits
    wait_until(lambda: site.daemon.metric("nearseq_calls_open") == 0)


def test_nothing_incomplete_passes_for_whole(client, toy):
    queries = {"bad": "AC!T", "good": toy["one"][:30], "many": "A" * 30}
    seen = []
    with pytest.raises(nearseq.IncompleteError, match="bad: refused"):
        for hit in client.search(queries, "toy", max_hits=2):
            seen.append((hit.query, hit.cut_short_by))
    assert seen == [("good", None), ("many", "max_hits"), ("many", "max_hits")]

    results = client.search(queries, "toy", max_hits=2, strict=False)
    assert [(summary.name, len(hits)) for summary, hits in results.by_query()] == [
        ("bad", 0), ("good", 1), ("many", 2)]
    assert [summary.name for summary in results.incomplete] == ["bad", "many"]
    with pytest.raises(nearseq.Error, match="only once"):
        list(results)


def test_tables_and_descriptions(client, toy):
    frame = client.search(toy["one"][:30], "toy").to_pandas()
    assert frame[["sequence", "start", "end"]].values.tolist() == [["one", 0, 30]]
    assert list(client.search("C" * 30, "toy").to_pandas().columns) == list(frame.columns)
    assert {one.name: one.total_length for one in client.genomes()}["toy"] == 326_100
    assert [(one.name, one.k) for one in client.dictionaries()] == [("words", 2)]
    assert client.sequence("two", 2990, 3010, "toy") == toy["two"][2990:3010]


@pytest.mark.parametrize("error, said, arguments", [
    (nearseq.NotFoundError, "ecoli", {"genome": "mouse"}),
    (nearseq.InvalidArgumentError, "16", {"k": 17}),
    (nearseq.InvalidArgumentError, "k: ", {"k": -1}),
    (nearseq.InvalidArgumentError, "edit, hamming", {"distance": "far"}),
    (nearseq.InvalidArgumentError, "not both", {"k": 0, "error_rate": 0.1}),
    (TypeError, "unknown option 'kk'", {"kk": 1}),
    (nearseq.DeadlineExceededError, None, SLOW_OPTIONS | {"timeout": 0.2}),
])
def test_errors(client, error, said, arguments):
    with pytest.raises(error, match=said):
        list(client.search(SLOW_QUERY, **{"genome": "ecoli"} | arguments))


def test_a_batch_holds_something():
    with pytest.raises(nearseq.InvalidArgumentError, match="batch_size"):
        nearseq.Client(batch_size=0)


def test_a_closed_client_is_not_taken_for_a_lost_daemon(site):
    with nearseq.Client(site.daemon.address) as client:
        begun, unread = (iter(client.search(["A" * 30] * 9, "toy")) for _ in range(2))
        next(begun)
    for read in (lambda: list(begun), lambda: list(unread), client.genomes):
        with pytest.raises(nearseq.Error, match="client is closed") as caught:
            read()
        assert caught.type is nearseq.Error


def test_a_daemon_that_dies_in_mid_answer(toy_index, tmp_path):
    with Daemon(tmp_path, toy_index) as daemon, nearseq.Client(daemon.address) as client:
        hits = iter(client.search(["A" * 30] * 9))
        next(hits)
        daemon.process.kill()
        daemon.process.wait()
        with pytest.raises(nearseq.UnavailableError, match=daemon.address):
            list(hits)


def test_tls_tokens_and_the_daemons_limit(keys, toy_index, tmp_path):
    (tmp_path / "tokens").write_text("secret\n")
    tls = {"tls_ca": keys / "server.pem", "tls_cert": keys / "client.pem",
           "tls_key": keys / "client.key"}
    with Daemon(tmp_path, "--tls-cert", keys / "server.pem", "--tls-key", keys / "server.key",
                "--tls-client-ca", keys / "client.pem", "--token-file", tmp_path / "tokens",
                "--max-hits", 5, toy_index) as daemon:
        with nearseq.Client(daemon.address, token="secret", **tls) as client:
            with pytest.raises(nearseq.IncompleteError, match="server_hits"):
                client.search("A" * 30).to_pandas()
        for error, how in [(nearseq.AuthenticationError, tls), (nearseq.UnavailableError, {})]:
            with nearseq.Client(daemon.address, **how) as client, pytest.raises(error):
                client.genomes()


def test_batches_never_mix_two_versions(toy, tmp_path):
    index = build_index(tmp_path / "a.nsq", {"old": toy["one"]})
    with Daemon(tmp_path, "--watch-seconds", 0.05, index) as daemon:
        with nearseq.Client(daemon.address, batch_size=1) as client:
            before = client.genomes()
            hits = iter(client.search([toy["one"][:30]] * 2))
            assert next(hits).sequence == "old"
            build_index(index, {"new": toy["one"]})
            wait_until(lambda: client.genomes() != before)
            with pytest.raises(nearseq.UnavailableError):
                next(hits)


def test_the_generated_code_is_current(tmp_path):
    run(PACKAGE / "generate.sh", tmp_path)
    made = {file.name: file.read_text() for file in (tmp_path / "nearseq/v1").iterdir()}
    assert len(made) == 3
    assert made == {name: (PACKAGE / "nearseq/v1" / name).read_text() for name in made}
    version = re.search(r'(?m)^version = "(.*)"', (PACKAGE / "pyproject.toml").read_text())[1]
    assert run("nearseq", "--version").stdout.split() == ["nearseq", version]
