"""How nearseq and each peer are called: all hits, both strands, one search thread, SAM out."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from processes import Command, Daemon, run
from workloads import READS, Row

# Answers a row for a file of queries into a SAM file, and returns the CPU seconds that it took.
Search = Callable[[Row, Path, Path], float]


def nearseq_search(programs: Path, daemon: Daemon) -> Search:
    def search(row: Row, queries: Path, sam: Path) -> float:
        before = daemon.cpu()
        flags = ["--format", "sam", "-k", str(row.k), "--distance", row.distance, *row.restrictions]
        command: Command = [programs / "nearseq", "search", "--server", daemon.address, *flags]
        client = run([*command, queries], sam)
        return client.cpu + daemon.cpu() - before

    return search


@dataclass(frozen=True)
class Peer:
    name: str
    build_command: Callable[[Path, Path], Command]  # Of the genome and the index's prefix.
    search_command: Callable[[Path, Row, Path, Path], Command]  # Of prefix, row, queries and SAM.

    def prepare(self, genome: Path, folder: Path) -> Search:
        """Builds the peer's index in `folder`, unless it is there."""
        prefix = folder / self.name / "index"
        complete = prefix.with_name("complete")
        if not complete.exists():
            prefix.parent.mkdir(exist_ok=True)
            run(self.build_command(genome, prefix))
            complete.touch()
        return lambda row, queries, sam: run(self.search_command(prefix, row, queries, sam)).cpu


def bowtie() -> Peer:
    def search(prefix: Path, row: Row, queries: Path, sam: Path) -> Command:
        form = "-q" if row.queries == READS else "-f"
        return ["bowtie", "-v", row.k, "-a", "-S", form, "-x", prefix, queries, sam]

    return Peer("bowtie", lambda genome, prefix: ["bowtie-build", genome, prefix], search)


def yara() -> Peer:
    # -e and -s are percentages, which equal K for reads of 101 letters.
    def search(prefix: Path, row: Row, queries: Path, sam: Path) -> Command:
        flags = f"-e {row.k} -s {row.k} -y full -t 1 -sa record".split()
        return ["yara_mapper", *flags, "-o", sam, prefix, queries]

    return Peer("yara", lambda genome, prefix: ["yara_indexer", genome, "-o", prefix], search)


def columba(folder: Path) -> Peer:
    def build(genome: Path, prefix: Path) -> Command:
        return [folder / "columba_build", "-r", prefix, "-f", genome]

    # On short queries it is several times faster if it never switches to the text.
    def search(prefix: Path, row: Row, queries: Path, sam: Path) -> Command:
        switch = "" if row.queries == READS else "-i 0"
        flags = f"-a all -m {row.distance} -e {row.k} -t 1 {switch}".split()
        return [folder / "columba", *flags, "-r", prefix, "-f", queries, "-o", sam]

    return Peer("columba", build, search)
