"""The daemon as its operator sees it: settings, limits, overload, reload and stopping."""

import contextlib
import os
import queue
import shutil
import signal
import subprocess
from pathlib import Path

import grpc
import pytest

from harness import Daemon, build_index, fasta, random_letters, rows, run, start, wait_until

Code = grpc.StatusCode
PORTS = ["--listen", "127.0.0.1:0", "--metrics", "off"]

# In E. coli this would take hours.
MONSTER = {"options": {"k": 16, "scheme": "backtracking", "no_shortcuts": True},
           "queries": [{"sequence": random_letters(7, 3000)}] * 1000, "genome": "ecoli"}


def code_of(call):
    with pytest.raises(grpc.RpcError) as caught:
        list(call)
    return caught.value.code()


class Stream:
    """An open SearchStream."""

    def __init__(self, api, daemon):
        self.api = api
        self.requests = queue.Queue()
        self.responses = api.Stub(daemon.channel).SearchStream(iter(self.requests.get, None))

    def ask(self, letters):
        self.requests.put(self.api.SearchStreamRequest(queries=[{"sequence": letters}]))
        return next(self.responses)

    def close(self):
        self.requests.put(None)
        assert list(self.responses) == []


def test_flags_beat_the_environment_which_beats_the_file(toy_index, tmp_path):
    config = tmp_path / "nearseqd.toml"
    config.write_text(f'threads = 5\nmax-k = 1\nmax-query-length = 40\npaths = ["{toy_index}"]\n')
    env = {"NEARSEQD_CONFIG": str(config), "NEARSEQD_THREADS": "4", "NEARSEQD_MAX_K": "2"}
    with Daemon(tmp_path, "--threads", 3, env=env) as daemon:
        assert daemon.ready["threads"] == "3"
        assert "of 2 (--max-k)" in daemon.nearseq("search", "-k", 3, "-q", "ACGTACGT",
                                                  status=2).stderr
        done = daemon.nearseq("search", "--count", "-q", "A" * 40, "A" * 41, "C" * 40, status=1)
        assert "of 40 (--max-query-length)" in done.stderr
        assert [row["query"] for row in rows(done.stdout)] == ["query1", "query3"]
    with Daemon(tmp_path, env={"NEARSEQD_PATHS": str(toy_index),
                               "NEARSEQD_PRELOAD": "true"}) as daemon:
        assert daemon.metric("nearseq_files_served") == 1


@pytest.mark.parametrize("flags, env, words", [
    (["--threads", "0"], {}, "--threads"),
    (["--max-hits", "-1"], {}, "--max-hits"),
    (["--max-query-seconds", "nan"], {}, "--max-query-seconds"),
    ([], {"NEARSEQD_MAX_K": "many"}, "--max-k"),
    (["--config", "typo.toml"], {}, "thraeds"),
    (["--config", "missing.toml"], {}, "missing.toml"),
    (["--schemes", "missing"], {}, "missing"),
    (["--token-file", "missing"], {}, "missing"),
    (["--tls-cert", "typo.toml"], {}, "--tls-key"),
    (["--tls-cert", "typo.toml", "--tls-key", "typo.toml"], {}, "certificate"),
])
def test_a_bad_setting_is_exit_2(toy_index, tmp_path, flags, env, words):
    (tmp_path / "typo.toml").write_text("thraeds = 2\n")
    assert words in run("nearseqd", *PORTS, *flags, toy_index, env=env, cwd=tmp_path,
                        status=2).stderr


def test_a_busy_port_or_a_bad_file_is_exit_1(daemon, toy_index, tmp_path):
    for listen, metrics in [(daemon.address, "off"), ("127.0.0.1:0", daemon.ready["metrics"])]:
        done = run("nearseqd", "--listen", listen, "--metrics", metrics, toy_index, status=1)
        assert "port is in use" in done.stderr
    (tmp_path / "cut.nsq").write_bytes(toy_index.read_bytes()[:-1])
    for name in ("cut.nsq", "missing.nsq"):
        assert name in run("nearseqd", *PORTS, tmp_path / name, status=1).stderr


def test_a_folder_of_schemes_can_be_named(toy, toy_index, tmp_path):
    (tmp_path / "schemes").mkdir()
    (tmp_path / "schemes/mine.txt").write_text("1,2 0,0 0,1\n2,1 0,0 0,1\n")
    with Daemon(tmp_path, "--schemes", tmp_path / "schemes", toy_index) as daemon:
        done = daemon.nearseq("search", "-k", 1, "--scheme", "mine", "--stats", "-q",
                              toy["one"][:30])
        assert "schemes: mine=1" in done.stderr


def test_limits_on_hits_and_batches(toy_index, tmp_path):
    with Daemon(tmp_path, "--max-hits", 5, "--max-batch", 2, toy_index) as daemon:
        done = daemon.nearseq("search", "--max-hits", 6, "-q", "A" * 30, status=1)
        assert len(rows(done.stdout)) == 5 and "nearseqd --max-hits" in done.stderr
        assert "cut short" in daemon.nearseq("search", "--max-hits", 5, "-q", "A" * 30).stderr
        assert "299971" in daemon.nearseq("search", "--count", "-q", "A" * 30).stdout
        done = daemon.nearseq("amplify", "--forward", "A" * 20, "--reverse", "T" * 20, status=1)
        assert len(rows(done.stdout)) == 5 and "cut short" in done.stderr
        assert daemon.metric("nearseq_queries_cut_short_total", limit="max-hits") == 2
        three = ["-q", *["C" * 30] * 3]
        assert "--max-batch" in daemon.nearseq("search", *three, status=2).stderr
        daemon.nearseq("search", "--batch-size", 2, *three)


def test_the_limit_on_time_stops_one_query_only(ecoli_index, tmp_path):
    with Daemon(tmp_path, "--max-query-seconds", 0.3, ecoli_index) as daemon:
        easy, hard = "AGCTTTTCATTC", random_letters(7, 3300)
        done = daemon.nearseq("search", "--error-rate", 0.005, "--scheme", "backtracking",
                              "--no-shortcuts", "--count", "-q", easy, hard, easy, status=1)
        assert [row["query"] for row in rows(done.stdout)] == ["query1", "query3"]
        assert "query2: cut short by the daemon's limit on time" in done.stderr
        assert daemon.metric("nearseq_queries_cut_short_total", limit="max-query-seconds") == 1


def test_a_monster_holds_up_nobody_and_stops_when_told(api, ecoli_index, tmp_path):
    with Daemon(tmp_path, "--threads", 2, ecoli_index) as daemon:
        stub = api.Stub(daemon.channel)
        monster = stub.Search(api.SearchRequest(**MONSTER))
        wait_until(lambda: daemon.metric("nearseq_workers_busy") == 2)
        reads = fasta({f"r{i}": random_letters(i, 30) for i in range(5000)})
        for text in (reads[:35], reads):
            daemon.nearseq("search", "-k", 1, "--timeout", 60, "-", stdin=text)
        monster.cancel()
        wait_until(lambda: daemon.metric("nearseq_workers_busy") == 0)
        assert code_of(stub.Search(api.SearchRequest(**MONSTER),
                                   timeout=0.2)) == Code.DEADLINE_EXCEEDED
        wait_until(lambda: daemon.metric("nearseq_workers_busy")
                   + daemon.metric("nearseq_calls_open") == 0)


def test_a_client_that_stops_reading_holds_no_worker_and_little_memory(api, toy, toy_index,
                                                                       tmp_path):
    with Daemon(tmp_path, "--threads", 2, "--max-call-buffer-mib", 1, toy_index) as daemon:
        gigabytes = api.SearchRequest(queries=[{"sequence": "A" * 30}] * 5000)
        stalled = api.Stub(daemon.channel).Search(gigabytes)
        next(stalled)
        wait_until(lambda: daemon.metric("nearseq_workers_busy")
                   + daemon.metric("nearseq_queue_depth") == 0)
        assert 0 < daemon.metric("nearseq_buffered_bytes") < 40 << 20
        assert len(rows(daemon.nearseq("search", "-q", toy["one"][:30]).stdout)) == 1
        stalled.cancel()
        wait_until(lambda: daemon.metric("nearseq_buffered_bytes") == 0)


def test_a_request_that_is_too_large_is_never_taken_for_the_end(api, toy_index, tmp_path):
    large = {"queries": [{"sequence": "C" * 1000}] * 1100}
    with Daemon(tmp_path, "--max-request-mib", 1, toy_index) as daemon:
        stub = api.Stub(daemon.channel)
        assert code_of(stub.Search(api.SearchRequest(**large))) == Code.RESOURCE_EXHAUSTED
        requests = [api.SearchStreamRequest(), api.SearchStreamRequest(**large)]
        assert code_of(stub.SearchStream(iter(requests))) == Code.RESOURCE_EXHAUSTED


def test_an_idle_call_is_cancelled_and_the_command_resumes(api, toy_index, tmp_path):
    with Daemon(tmp_path, "--max-idle-seconds", 0.5, toy_index) as daemon:
        stream = Stream(api, daemon)
        with start("nearseq", "search", "--server", daemon.address, "-q", *["A" * 300] * 2,
                   "--format", "bed", stdout=subprocess.PIPE) as paused:
            wait_until(lambda: daemon.metric("nearseq_calls_total", code="CANCELLED") == 2)
            assert code_of(stream.responses) == Code.CANCELLED
            stream.requests.put(None)
            assert paused.stdout.read().count(b"\n") == 2 * 299_701 and paused.wait() == 0


def test_an_old_connection_is_renewed_and_its_calls_go_on(api, toy_index, tmp_path):
    flags = ["--max-connection-seconds", 0.3, "--log-level", "debug", toy_index]
    with Daemon(tmp_path, *flags) as daemon:
        stream = Stream(api, daemon)
        stream.ask("C" * 30)

        def connections():
            api.Stub(daemon.channel).ListGenomes(api.ListGenomesRequest())
            return len({event["peer"] for event in daemon.events("call ended")})

        wait_until(lambda: connections() >= 3)
        stream.ask("C" * 30)
        stream.requests.put(None)
        assert list(stream.responses) == []


def test_overload_is_refused_and_the_client_comes_back(api, toy, toy_index, tmp_path):
    with Daemon(tmp_path, "--max-calls", 1, toy_index) as daemon:
        stream = Stream(api, daemon)
        stream.ask("C" * 30)
        second = api.Stub(daemon.channel).Search(api.SearchRequest())
        assert code_of(second) == Code.RESOURCE_EXHAUSTED
        done = daemon.nearseq("explain", "--retries", 0, "--length", 20, status=1)
        assert "--max-calls" in done.stderr
        with start("nearseq", "search", "--server", daemon.address, "--retries", 20, "-q",
                   toy["one"][:30], stdout=subprocess.PIPE, text=True) as patient:
            wait_until(lambda: daemon.metric("nearseq_calls_refused_total", limit="max-calls") >= 3)
            stream.close()
            assert len(rows(patient.stdout.read())) == 1 and patient.wait() == 0


def test_reload_adds_replaces_and_removes_while_a_call_keeps_its_version(api, tmp_path):
    old, new = random_letters(1, 500), random_letters(2, 500)
    path = build_index(tmp_path / "g.nsq", {"old": old})
    with Daemon(tmp_path, "--watch-seconds", 0, tmp_path) as daemon:
        def reload():
            count = len(daemon.events("reloaded"))
            daemon.process.send_signal(signal.SIGHUP)
            daemon.wait_for("reloaded", count + 1)
            return [row["name"] for row in rows(daemon.nearseq("genomes").stdout)]

        def found():
            done = daemon.nearseq("search", "--genome", "g", "-q", old[:30], new[:30])
            return [row["sequence"] for row in rows(done.stdout)]

        stream = Stream(api, daemon)
        before = stream.ask(old[:30])
        build_index(path, {"new": new})
        build_index(tmp_path / "h.nsq", {"new": new})
        assert (reload(), found()) == (["g", "h"], ["new"])

        (tmp_path / "bad").write_bytes(path.read_bytes()[:-1])
        os.replace(tmp_path / "bad", path)
        assert (reload(), found()) == (["g", "h"], ["new"])
        assert "g.nsq" in daemon.wait_for("not loaded")["cause"]
        assert daemon.metric("nearseq_file_loads_total", result="failed") == 1

        path.unlink()
        assert reload() == ["h"]
        after = stream.ask(old[:30])
        assert after.source == before.source and after.results[0].hits[0].sequence_name == "old"
        stream.close()


def test_a_file_overwritten_in_place_gives_no_answer_until_it_is_reloaded(api, tmp_path):
    old, new = random_letters(1, 500), random_letters(2, 500)
    path = build_index(tmp_path / "g.nsq", {"old": old})
    with Daemon(tmp_path, "--watch-seconds", 0.05, path) as daemon:
        stream = Stream(api, daemon)
        stream.ask(old[:30])
        shutil.copyfile(build_index(tmp_path / "other.nsq", {"new": new}), path)
        with pytest.raises(grpc.RpcError, match="overwritten in place"):
            stream.ask(old[:30])
        stream.requests.put(None)
        daemon.wait_for("replaced")
        assert rows(daemon.nearseq("search", "-q", new[:30]).stdout)[0]["sequence"] == "new"


def test_sigterm_turns_health_off_and_lets_open_calls_end(api, toy, toy_index, tmp_path):
    with Daemon(tmp_path, "--linger-seconds", 2, toy_index) as daemon:
        stream = Stream(api, daemon)
        stream.ask("C" * 30)
        watch = daemon.channel.unary_stream("/grpc.health.v1.Health/Watch")(b"")
        assert next(watch) == b"\x08\x01"
        daemon.process.terminate()
        assert next(watch) == b"\x08\x02"
        daemon.wait_for("stopping")
        assert daemon.channel.unary_unary("/grpc.health.v1.Health/Check")(b"") == b"\x08\x02"
        daemon.wait_for("draining")
        assert stream.ask(toy["one"][:30]).results[0].total_hits == 1
        stream.close()
        assert daemon.process.wait(timeout=60) == 0


def test_sigterm_ends_a_monster_at_the_deadline(api, ecoli_index, tmp_path):
    with Daemon(tmp_path, "--drain-seconds", 0.1, ecoli_index) as daemon:
        monster = api.Stub(daemon.channel).Search(api.SearchRequest(**MONSTER))
        wait_until(lambda: daemon.metric("nearseq_workers_busy") > 0)
        daemon.process.terminate()
        assert daemon.process.wait(timeout=60) == 0
        assert code_of(monster) == Code.UNAVAILABLE


@pytest.mark.parametrize("attempt", range(3))
def test_a_stop_waits_for_a_network_thread_that_lags(api, toy_index, tmp_path, attempt):
    with Daemon(tmp_path, "--drain-seconds", 0, "--threads", 1, toy_index) as daemon:
        streams = [Stream(api, daemon) for _ in range(200)]
        wait_until(lambda: daemon.metric("nearseq_calls_open") == len(streams))
        for thread in Path(f"/proc/{daemon.process.pid}/task").iterdir():
            with contextlib.suppress(FileNotFoundError, ProcessLookupError):
                os.sched_setaffinity(int(thread.name), {min(os.sched_getaffinity(0))})
                if (thread / "comm").read_text() == "nearseq-network\n":
                    os.sched_setscheduler(int(thread.name), os.SCHED_IDLE, os.sched_param(0))
        daemon.process.terminate()
        status = daemon.process.wait(timeout=120)
        for stream in streams:
            stream.requests.put(None)
        assert status == 0, daemon.log_path.read_text()


@pytest.mark.parametrize("same_genome", [True, False])
def test_a_search_goes_on_in_mid_query_after_a_restart(toy, toy_index, tmp_path, same_genome):
    address = f"unix:{tmp_path}/socket"
    (tmp_path / "reads.fa").write_text(fasta(
        {f"r{i}": "A" * 100 if i in (3, 4) else toy["one"][i:i + 30] for i in range(500)}))
    search = ["nearseq", "search", "--batch-size", 7, tmp_path / "reads.fa"]
    expected = run(*search, "--index", toy_index).stdout.encode()
    with Daemon(tmp_path, toy_index, listen=address) as first:
        client = start(*search, "--server", address, "--retries", 20, stdout=subprocess.PIPE,
                       stderr=subprocess.PIPE)
        output = client.stdout.read(3 << 20)
        first.process.kill()
        first.process.wait()
    index = toy_index if same_genome else build_index(tmp_path / "toy.nsq", toy | {"more": "ACGT"})
    with Daemon(tmp_path, index, listen=address) as second, client:
        output += client.stdout.read()
        if same_genome:
            assert (client.wait(), output == expected) == (0, True)
            assert 490 < second.metric("nearseq_queries_total") < 500
        else:
            assert client.wait() == 1 and b"incomplete" in client.stderr.read()
            assert expected.startswith(output)
