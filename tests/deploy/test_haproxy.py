"""Two daemons behind deploy/haproxy/haproxy.cfg."""

import random
import subprocess

import pytest

import nearseq
from harness import ROOT, Daemon, fasta, run, start, wait_until
from servers import free_address, listens, serving


@pytest.fixture
def cluster(toy_index, tmp_path):
    front = free_address()
    flags = ["--threads", 1, "--linger-seconds", 6, toy_index]
    with Daemon(tmp_path, *flags) as one, Daemon(tmp_path, *flags) as two, serving(
            "env", f"NEARSEQ_FRONT={front}", f"NEARSEQ_ONE={one.address}",
            f"NEARSEQ_TWO={two.address}", "haproxy", "-f", ROOT / "deploy/haproxy/haproxy.cfg"):
        wait_until(lambda: listens(front))
        yield front, [one, two]


@pytest.mark.parametrize("work", ["many queries", "many hits"])
def test_a_killed_daemon_costs_no_row(cluster, toy, toy_index, tmp_path, work):
    front, daemons = cluster
    starts = random.Random(1).choices(range(19_000), k=600_000)
    reads = [toy["one"][at:at + 40] for at in starts]
    queries = reads if work == "many queries" else ["A" * 30] * 4
    (tmp_path / "queries.fa").write_text(fasta({f"q{i}": q for i, q in enumerate(queries)}))
    search = ["nearseq", "search", "-k", 1, tmp_path / "queries.fa"]
    with start(*search, "--server", front, stdout=subprocess.PIPE, text=True) as client:
        table = client.stdout.read(1_000_000)  # The full pipe now holds the search in mid-run.
        victim, survivor = sorted(daemons, key=lambda one: -one.metric("nearseq_calls_open"))
        assert survivor.metric("nearseq_queries_total") == 0
        victim.process.kill()
        table += client.stdout.read()
    assert client.returncode == 0
    assert 0 < survivor.metric("nearseq_queries_total") <= len(queries)
    same = table == run(*search, "--index", toy_index).stdout
    assert same and table.count("\n") > 600_000


def test_calls_are_shared_and_leave_a_daemon_that_is_stopping(cluster):
    front, daemons = cluster

    def share():
        before = [daemon.metric("nearseq_queries_total") for daemon in daemons]
        for _ in range(4):
            run("nearseq", "search", "--server", front, "--retries", 0, "-q", "C" * 30)
        return [one.metric("nearseq_queries_total") - old for one, old in zip(daemons, before)]

    assert share() == [2, 2]
    daemons[0].process.terminate()
    wait_until(lambda: share() == [0, 4])
    assert not daemons[0].events("draining")
    assert daemons[0].process.wait(timeout=60) == 0


def test_a_call_that_cannot_go_on_is_unavailable(cluster):
    front, daemons = cluster
    with nearseq.Client(front) as client:
        hits = iter(client.search(["A" * 30] * 9))
        next(hits)
        for daemon in daemons:
            daemon.process.kill()
            daemon.process.wait()
        with pytest.raises(nearseq.UnavailableError):
            list(hits)
