"""The rows of the benchmark, and their queries."""

from dataclasses import dataclass
from pathlib import Path

import make_queries


@dataclass(frozen=True)
class QuerySet:
    kind: str
    count: int
    length: int

    def file(self, genome: Path, folder: Path, count: int | None = None) -> Path:
        """The set, or its first `count` queries, written on first use."""
        count = count or self.count
        path = folder / f"{self.kind}{self.length}-{count}.{'fq' if self == READS else 'fa'}"
        if not path.exists():
            unfinished = path.with_suffix(".part")
            unfinished.write_text(
                "".join(make_queries.records(self.kind, genome, count, self.length))
            )
            unfinished.rename(path)
        return path


READS = QuerySet("reads", 100_000, 101)
RANDOM24 = QuerySet("random", 100_000, 24)
RANDOM24_SMALL = QuerySet("random", 10_000, 24)
RANDOM20 = QuerySet("random", 2_000, 20)
SITES20 = QuerySet("sites", 2_000, 20)
GUIDES = QuerySet("guides", 2_000, 20)


@dataclass(frozen=True)
class Row:
    name: str
    queries: QuerySet
    k: int
    distance: str
    peers: tuple[str, ...]
    restrictions: tuple[str, ...] = ()
    # The hits on chrX that other tools agree on, and among how many of the first queries.
    known_hits: int | None = None
    known_queries: int | None = None


# The first 70 Mbp of human chromosome X (GRCh37), as `nearseq-index info` prints it.
CHRX_FINGERPRINT = "75660242116d0720abf9036b1c93b528"

PAM = ("--pam", "NGG")
BULGE = (*PAM, "--max-mismatches", "3", "--max-indels", "1")

ROWS = (
    Row("reads-H2", READS, 2, "hamming", ("columba", "bowtie"), known_hits=160_831),
    Row("reads-H3", READS, 3, "hamming", ("columba", "bowtie"), known_hits=260_882),
    Row("reads-E2", READS, 2, "edit", ("columba", "yara")),
    Row("reads-E4", READS, 4, "edit", ("columba", "yara")),
    Row("reads-E6", READS, 6, "edit", ("columba",)),
    Row("random24-H2", RANDOM24, 2, "hamming", ("columba", "bowtie"), known_hits=89),
    Row("random24-H3", RANDOM24_SMALL, 3, "hamming", ("columba", "bowtie"), known_hits=225),
    Row("random24-E2", RANDOM24_SMALL, 2, "edit", ("columba",)),
    Row("random20-E3", RANDOM20, 3, "edit", ("columba",)),
    Row("sites20-H4", SITES20, 4, "hamming", ("columba",), known_hits=4_181_810),
    Row("guides-H4", GUIDES, 4, "hamming", (), PAM, known_hits=249_926, known_queries=200),
    Row("guides-B4", GUIDES, 4, "edit", (), BULGE),
)
