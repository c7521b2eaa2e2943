"""100 clients for ten minutes (or NEARSEQ_SOAK_SECONDS), while the genome changes under them."""

import asyncio
import collections
import gc
import os
import random
import signal
import statistics
import time
import zlib
from pathlib import Path

import grpc

from harness import Daemon, build_index, random_letters, wait_until

Code = grpc.StatusCode
SECONDS = float(os.environ.get("NEARSEQ_SOAK_SECONDS", 600))

# A connection for each client, and a window that does not grow to swallow a stalled answer.
CHANNEL = [("grpc.enable_http_proxy", 0), ("grpc.use_local_subchannel_pool", 1),
           ("grpc.http2.bdp_probe", 0)]
OPTIONS = [{"k": 0}, {"k": 2}, {"k": 4, "all_ends": True}, {"k": 3, "distance": "DISTANCE_HAMMING"},
           {"k": 3, "strata": 0, "flank": 5}, {"k": 3, "pam": "NG"}, {"k": 2, "count_only": True}]


class Digest:
    """What a stream has said of each query, however it was cut into pieces."""

    def __init__(self):
        self.versions, self.answers, self.hits = set(), [], 0

    def add(self, response):
        self.versions.add(response.source.fingerprint)
        for piece in response.results:
            assert piece.query_index == len(self.answers)
            summary = piece.summary if piece.HasField("summary") else None
            told = summary and (tuple(summary.counts), summary.error.code, summary.cut_short_by)
            for field in "query_index", "total_hits", "summary":
                piece.ClearField(field)
            self.hits = zlib.crc32(piece.SerializeToString(), self.hits)
            if told:
                self.answers.append((self.hits, *told))
                self.hits = 0


class Soak:
    def __init__(self, api, daemon, folder, text):
        self.api, self.daemon, self.folder = api, daemon, folder
        rng = random.Random(1)
        self.queries = [text[start:start + rng.choice([20, 50, 150])]
                        for start in rng.sample(range(len(text) - 150), 60)] + ["ACGT!", "A" * 30]
        self.right = {}  # By version, options and query.
        self.tally = collections.Counter()
        self.memory = []
        self.end = 0

    def request(self, options, picks, kind="SearchRequest", **more):
        return getattr(self.api, kind)(genome="genome", options=OPTIONS[options] | more,
                                       queries=[{"sequence": self.queries[i]} for i in picks])

    def replace(self, content, name="genome.nsq"):
        (self.folder / "next").write_bytes(content)
        (self.folder / "next").rename(self.folder / name)
        self.daemon.process.send_signal(signal.SIGHUP)

    def learn(self):
        """The right answers are those of the idle daemon's scan, which uses no index."""
        for options in range(len(OPTIONS)):
            digest = Digest()
            request = self.request(options, range(len(self.queries)), scheme="scan")
            for response in self.api.Stub(self.daemon.channel).Search(request):
                digest.add(response)
            version, = digest.versions
            self.right[version, options] = digest.answers
            assert sum(sum(answer[1]) > 0 for answer in digest.answers) > 20

    def check(self, digest, options, picks, whole=True):
        version, = digest.versions
        right = [self.right[version, options][i] for i in picks]
        assert digest.answers == (right if whole else right[:len(digest.answers)])
        self.tally["answers"] += len(digest.answers)

    async def ask(self, channel, rng):
        options, picks = rng.randrange(len(OPTIONS)), rng.choices(range(61), k=rng.choice([1, 40]))
        stub, digest = self.api.Stub(channel), Digest()
        if rng.random() < 0.7:
            call = stub.Search(self.request(options, picks), timeout=120)
        else:
            call = stub.SearchStream(iter([self.request(options, part, "SearchStreamRequest")
                                           for part in (picks[:9], picks[9:])]), timeout=120)
        async for response in call:
            digest.add(response)
        self.check(digest, options, picks)

    async def stall(self, channel, rng):
        picks, digest = [61, 0] * 6, Digest()
        call = self.api.Stub(channel).Search(self.request(0, picks), timeout=180)
        digest.add(await call.read())
        await asyncio.sleep(rng.uniform(5, 25))
        whole = rng.random() < 0.5
        while whole and (response := await call.read()) is not grpc.aio.EOF:
            digest.add(response)
        call.cancel()
        self.check(digest, 0, picks, whole)

    async def cancel(self, channel, rng):
        monster = self.api.SearchRequest(
            genome="genome", options={"k": 16, "scheme": "backtracking", "no_shortcuts": True},
            queries=[{"sequence": random_letters(7, 300)}] * 100)
        patience, by_deadline = rng.uniform(0, 0.02), rng.random() < 0.5
        call = self.api.Stub(channel).Search(monster, timeout=patience if by_deadline else 120)
        if not by_deadline:
            await asyncio.sleep(patience)
            call.cancel()
        assert await call.code() == (Code.DEADLINE_EXCEEDED if by_deadline else Code.CANCELLED)

    async def err(self, channel, rng):
        request, code = rng.choice([
            (self.request(0, [0], k=17).SerializeToString(), Code.INVALID_ARGUMENT),
            (self.request(0, [0], scheme="none").SerializeToString(), Code.INVALID_ARGUMENT),
            (self.request(0, [0]).SerializeToString()[:-3], Code.INVALID_ARGUMENT),
            (self.api.SearchRequest(genome=str(rng.random())).SerializeToString(), Code.NOT_FOUND)])
        call = channel.unary_stream("/nearseq.v1.NearseqService/Search")(request, timeout=120)
        assert await call.code() == code

    async def client(self, seed, act):
        rng = random.Random(seed)
        while time.monotonic() < self.end:
            async with grpc.aio.insecure_channel(self.daemon.address, CHANNEL) as channel:
                for _ in range(rng.randrange(1, 20)):
                    await asyncio.sleep(rng.uniform(0, 6))
                    if time.monotonic() >= self.end:
                        return
                    await act(channel, rng)
                    self.tally[act.__name__] += 1

    async def operator(self, files):
        rng = random.Random(2)
        while time.monotonic() < self.end:
            self.replace(rng.choice([*files, *files, files[0][:-1], files[1][:-9] + b"corrupted"]))
            if rng.random() < 0.5:
                self.replace(files[0], "extra.nsq")
            else:
                (self.folder / "extra.nsq").unlink(missing_ok=True)
            for _ in range(3):
                await asyncio.sleep(1)
                status = self.proc("status").read_text()
                self.memory.append(int(status.split("RssAnon:")[1].split()[0]) / 1024)
        (self.folder / "extra.nsq").unlink(missing_ok=True)
        self.replace(files[0])

    async def run(self, files):
        self.end = time.monotonic() + SECONDS
        acts = [self.ask] * 80 + [self.err] * 10 + [self.cancel] * 6 + [self.stall] * 4
        await asyncio.gather(self.operator(files), *map(self.client, range(100), acts))

    def proc(self, name):
        return Path(f"/proc/{self.daemon.process.pid}/{name}")

    def descriptors(self):
        return len(os.listdir(self.proc("fd")))


def test_soak(api, tmp_path):
    text, folder = random_letters(1, 200_000), tmp_path / "served"
    folder.mkdir()
    versions = [{"one": text, "polyA": "A" * 20_000},
                {"polyA": "A" * 19_000, "two": text[150_000:] + "N" * 99 + text[:170_000]}]
    files = [build_index(folder / "genome.nsq", version).read_bytes() for version in versions]
    with Daemon(tmp_path, "--threads", 3, "--max-call-buffer-mib", 1, folder) as daemon:
        soak = Soak(api, daemon, folder, text)
        soak.learn()
        soak.replace(files[0])
        daemon.wait_for("replaced")
        soak.learn()
        descriptors = soak.descriptors()

        asyncio.run(soak.run(files))
        gc.collect()  # A call that is not collected keeps its connection open.

        fifth = len(soak.memory) // 5
        memory = [statistics.median(soak.memory[i * fifth:(i + 1) * fifth]) for i in range(5)]
        replaced, refused = len(daemon.events("replaced")), len(daemon.events("not loaded"))
        print(f"\n{dict(soak.tally)}, {replaced} files replaced and {refused} refused;",
              "MiB in each fifth:", *(f"{size:.1f}" for size in memory))
        for gauge in "calls_open", "buffered_bytes", "queue_depth", "workers_busy":
            wait_until(lambda: daemon.metric(f"nearseq_{gauge}") == 0)
        wait_until(lambda: soak.descriptors() <= descriptors)
        wait_until(lambda: ".nsq (deleted)" not in soak.proc("maps").read_text())
        assert len(soak.tally) == 5 and replaced > 1 and refused > 0
        assert memory[4] <= 1.1 * max(memory[1:3])
