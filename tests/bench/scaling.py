#!/usr/bin/env python3
"""Shows how nearseq's time and memory grow with threads, K and the number of queries.

Everything goes through a daemon on loopback, and each time is a median.
"""

import argparse
import re
import statistics
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from processes import BUILD, PROGRAMS, Daemon, Usage, run, serving
from report import machine, print_table
from workloads import RANDOM20, READS, QuerySet

Flags = list[str | Path]

# The planner keeps one query on chrX under a tenth of a second, unless it has a great many hits or
# is given a poor scheme.
ONE_QUERY: Flags = ["--max-hits", "10", "-q", "GAGTCCGAGCAGAAGAAGAA"]


class Scaling:
    def __init__(self, programs: Path, genome: Path, index: Path, folder: Path, runs: int) -> None:
        self.programs, self.genome, self.index = programs, genome, index
        self.folder, self.runs = folder, runs

    def queries(self, queries: QuerySet) -> Path:
        return queries.file(self.genome, self.folder)

    def search(self, daemon: Daemon, flags: Flags) -> Usage:
        before = daemon.cpu()
        where = ["--server", daemon.address]
        client = run([self.programs / "nearseq", "search", *where, "--format", "sam", *flags])
        return Usage(client.cpu + daemon.cpu() - before, client.wall, client.peak_bytes)

    def threads(self) -> None:
        """Wall time, less that of a trivial query."""
        table = [["wall seconds", "1 thread", "2 threads", "speed-up"]]
        cases: dict[str, Flags] = {
            "random20-E3": ["-k", "3", self.queries(RANDOM20)],
            "one 20-mer, 8 edits": ["-k", "8", *ONE_QUERY],
            "one 20-mer, 5 edits, backtracking": ["-k", "5", "--scheme=backtracking", *ONE_QUERY],
        }
        with (
            serving(self.programs, self.index, self.folder / "1.log", 1) as one,
            serving(self.programs, self.index, self.folder / "2.log", 2) as two,
        ):
            for name, flags in cases.items():
                times: dict[Daemon, list[float]] = {one: [], two: []}
                for _ in range(3 * self.runs):
                    for daemon, seconds in times.items():
                        start_up = self.search(daemon, ["-q", "ACGT" * 10]).wall
                        seconds.append(self.search(daemon, flags).wall - start_up)
                slow, fast = (statistics.median(seconds) for seconds in times.values())
                table.append([name, f"{slow:.3f}", f"{fast:.3f}", f"{slow / fast:.2f}"])
        print_table(table)

    def errors(self) -> None:
        cases: list[Flags] = [["-k", str(k)] for k in (0, 1, 2, 4, 6)]
        cases.append(["-k", "6", "--strata", "0"])
        reads = self.queries(READS)
        table = [["100,000 reads", "CPU seconds"]]
        with serving(self.programs, self.index, self.folder / "1.log") as daemon:
            for flags in cases:
                runs = [self.search(daemon, [*flags, reads]) for _ in range(self.runs)]
                median = statistics.median(usage.cpu for usage in runs)
                table.append([f"`{' '.join(map(str, flags))}`", f"{median:.2f}"])
        print_table(table)

    def memory(self) -> None:
        table = [["reads at K = 2", "client's peak MB", "daemon's peak MB, less the index"]]
        for copies in (1, 10):
            with serving(self.programs, self.index, self.folder / "1.log") as daemon:
                client = self.search(daemon, ["-k", "2", *[self.queries(READS)] * copies])
                peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{daemon.pid}/status").read_text())
            own = int(peak[1] if peak else 0) * 1024 - self.index.stat().st_size
            megabytes = [f"{size / 1e6:.0f}" for size in (client.peak_bytes, own)]
            table.append([f"{copies * READS.count:,}", *megabytes])
        print_table(table)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--genome", type=Path, default=BUILD / "data/chrX.fa", help="plain FASTA (chrX)")
    add("--runs", type=int, default=3, help="runs of each case (3)")
    add("--bin", type=Path, default=PROGRAMS, help="nearseq's programs (build/bin)")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        index = folder / f"{args.genome.stem}.nsq"
        run([args.bin / "nearseq-index", "build", args.genome, "-o", index])
        # In a process of its own, since a child's peak memory counts that of its parent.
        with ProcessPoolExecutor(1) as maker:
            maker.submit(READS.file, args.genome, folder).result()
        scaling = Scaling(args.bin, args.genome, index, folder, args.runs)
        print(f"{args.genome.stem}; {machine()}.")
        for section in (scaling.threads, scaling.errors, scaling.memory):
            print()
            section()


if __name__ == "__main__":
    main()
