"""The daemon has one CPU and the load another, so that neither takes from the other."""

import asyncio
import os
import random
import statistics
import threading
import time

import grpc
import pytest

from harness import Daemon, random_letters, run, wait_until

SEARCH = "/nearseq.v1.NearseqService/Search"


@pytest.fixture
def daemon(ecoli, tmp_path):
    cpus = os.sched_getaffinity(0)
    assert len(cpus) >= 2
    try:
        os.sched_setaffinity(0, {max(cpus)})
        with Daemon(tmp_path, "--threads", 1, ecoli[0]) as running:
            for thread in os.listdir("/proc/self/task"):
                os.sched_setaffinity(int(thread), cpus - {max(cpus)})
            yield running
    finally:
        for thread in os.listdir("/proc/self/task"):
            os.sched_setaffinity(int(thread), cpus)


def reads(letters, count, length=100):
    starts = random.Random(1).sample(range(len(letters) - length), count)
    return [{"sequence": letters[start:start + length]} for start in starts]


def percentile(values, rank):
    return statistics.quantiles(values, n=100)[rank - 1]


def test_a_small_query_passes_a_bulk_stream(api, daemon, ecoli):
    small = "\n".join(read["sequence"] for read in reads(ecoli[1], 1000))
    batch = api.SearchStreamRequest(options={"k": 4}, queries=reads(ecoli[1], 8192))
    over = threading.Event()

    def probe():
        return [float(line) for line in run("latency_probe", daemon.address, stdin=small)
                .stdout.split()[1:]]

    def bulk():
        message = batch.SerializeToString()
        requests = iter(lambda: None if over.is_set() else message, None)
        for _ in daemon.channel.stream_stream(SEARCH + "Stream")(requests, timeout=120):
            pass

    def cpu_seconds():
        with open(f"/proc/{daemon.process.pid}/stat") as stat:
            return sum(map(int, stat.read().split()[13:15])) / os.sysconf("SC_CLK_TCK")

    idle = statistics.median(probe())
    stream = threading.Thread(target=bulk)
    stream.start()
    try:
        wait_until(lambda: daemon.metric("nearseq_queries_total", k=4) > 20_000)
        start, spent = time.monotonic(), cpu_seconds()
        loaded = probe()
        busy = (cpu_seconds() - spent) / (time.monotonic() - start)
    finally:
        over.set()
        stream.join()
    p99 = percentile(loaded, 99)
    print(f"\nidle median {idle * 1e6:.0f} us; at {busy:.0%} of the CPU: median "
          f"{statistics.median(loaded) * 1e6:.0f} us, p99 {p99 * 1e6:.0f} us, {p99 / idle:.1f}x")
    assert busy > 0.9
    assert p99 <= 50 * idle


async def offer(daemon, request):
    """The capacity in calls a second; then, at ten times that, the queries done and the calls."""
    direct = [("grpc.enable_http_proxy", 0)]
    async with grpc.aio.insecure_channel(daemon.address, direct) as channel:
        async def call():
            start = time.monotonic()
            stream = channel.unary_stream(SEARCH)(request, timeout=60)
            try:
                async for _ in stream:
                    pass
            except grpc.RpcError:
                pass
            return await stream.code(), start, time.monotonic()

        async def one_by_one():
            for _ in range(20):
                assert (await call())[0] == grpc.StatusCode.OK

        await one_by_one()
        start = time.monotonic()
        await asyncio.gather(*(one_by_one() for _ in range(4)))
        capacity = 80 / (time.monotonic() - start)
        before = daemon.metric("nearseq_queries_total")
        start, calls = time.monotonic(), []
        for number in range(int(10 * capacity * 15)):
            await asyncio.sleep(start + number / (10 * capacity) - time.monotonic())
            calls.append(asyncio.create_task(call()))
        done = daemon.metric("nearseq_queries_total") - before
        return capacity, done, await asyncio.gather(*calls)


def test_ten_times_the_capacity_is_refused_quickly_and_work_goes_on(api, daemon):
    # So many that Python can send ten times the calls that the daemon can answer.
    guides = [{"sequence": random_letters(seed, 20)} for seed in range(400)]
    request = api.SearchRequest(options={"k": 3, "count_only": True}, queries=guides)
    capacity, done, calls = asyncio.run(offer(daemon, request.SerializeToString()))
    first, last = calls[0][1], calls[-1][1]
    offered = len(calls) / (last - first)
    served = done / len(guides) / (last - first)
    refusals = [end - start for code, start, end in calls if code != grpc.StatusCode.OK]
    waits = [end - start for code, start, end in calls if code == grpc.StatusCode.OK]
    print(f"\ncapacity {capacity:.0f}/s, offered {offered:.0f}/s, served {served / capacity:.0%} "
          f"in a median of {statistics.median(waits):.1f} s; refusals: median "
          f"{statistics.median(refusals) * 1e3:.1f} ms, "
          f"p99 {percentile(refusals, 99) * 1e3:.1f} ms")
    assert {call[0] for call in calls} == {grpc.StatusCode.OK, grpc.StatusCode.RESOURCE_EXHAUSTED}
    assert offered > 9.5 * capacity
    assert served >= 0.8 * capacity
    assert percentile(refusals, 99) < 0.1


@pytest.mark.parametrize("scheme", ["backtracking", "scan"])
def test_a_cancelled_query_frees_its_worker(api, daemon, scheme):
    monster = api.SearchRequest(options={"k": 16, "scheme": scheme, "no_shortcuts": True},
                                queries=[{"sequence": "N" * 3000}] * 1000)
    times = []
    for _ in range(5):
        call = api.Stub(daemon.channel).Search(monster, timeout=60)
        time.sleep(0.3)
        assert daemon.metric("nearseq_workers_busy") == 1
        start = time.monotonic()
        call.cancel()
        while daemon.metric("nearseq_workers_busy") > 0:
            assert time.monotonic() - start < 10
        times.append(time.monotonic() - start)
    print(f"\n{scheme}: free after at most {max(times) * 1e3:.1f} ms, with the time to scrape")
    assert max(times) < 0.1
