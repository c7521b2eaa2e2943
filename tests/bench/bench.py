#!/usr/bin/env python3
"""Times nearseq beside its peers, checks its hits, and prints a Markdown table.

A figure is CPU seconds for all hits on both strands, with one search thread and SAM out. For
nearseq it is that of daemon and client together, over loopback. Each tool's start-up, a run of one
query, is taken off. The tools run in turn, and the median is shown. Exits with 1 if a check fails.
"""

import argparse
import fnmatch
import shutil
import statistics
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import chart
import checks
import tools
from processes import BUILD, PROGRAMS, run, serving
from report import machine, print_table
from workloads import CHRX_FINGERPRINT, READS, ROWS, Row

PEER_PROGRAMS = {"columba": "columba", "bowtie": "bowtie", "yara": "yara_mapper"}


@dataclass(frozen=True)
class Bench:
    genome: Path
    is_chrx: bool
    folder: Path
    searches: dict[str, tools.Search]  # nearseq's, then the peers'.
    runs: int

    def sam(self, tool: str) -> Path:
        return self.folder / f"{tool}.sam"

    def measure(self, row: Row) -> dict[str, float]:
        """Each tool's median. Its last answer is left in its SAM file."""
        queries = row.queries.file(self.genome, self.folder)
        one_query = row.queries.file(self.genome, self.folder, count=1)
        times: dict[str, list[float]] = {
            tool: [] for tool in self.searches if tool in ("nearseq", *row.peers)
        }
        self.search("nearseq", row, queries)
        for tool in times:
            self.search(tool, row, one_query)
        for _ in range(self.runs):
            for tool, seconds in times.items():
                start_up = self.search(tool, row, one_query)
                seconds.append(self.search(tool, row, queries) - start_up)
                print(f"{row.name} {tool}: {seconds[-1]:.3f} s", file=sys.stderr)
        return {tool: statistics.median(seconds) for tool, seconds in times.items()}

    def search(self, tool: str, row: Row, queries: Path) -> float:
        # Emptying the last answer's file would be charged to the tool.
        self.sam(tool).unlink(missing_ok=True)
        return self.searches[tool](row, queries, self.sam(tool))

    def check(self, row: Row, hits: list[checks.Hit]) -> dict[str, list[str]]:
        """The findings of each check that applies."""
        findings = {}
        if self.is_chrx and row.known_hits is not None:
            findings["count"] = checks.against_known_count(row, hits)
        for peer in row.peers:
            if peer in self.searches:
                theirs = checks.read_hits(self.sam(peer))
                findings[peer] = checks.against_peer(row, hits, peer, theirs, self.genome)
        if row.queries == READS:
            findings["calmd"] = checks.against_samtools(self.sam("nearseq"), self.genome)
        return findings


def report(bench: Bench, rows: list[Row], picture: Path | None) -> bool:
    """Runs the rows and prints their table. Returns whether all checks passed."""
    peers = list(bench.searches)[1:]
    table = [["row", "hits", "nearseq", *(peer.title() for peer in peers), "hits checked by"]]
    faults = []
    ratios = {}
    for row in rows:
        seconds = bench.measure(row)
        hits = checks.read_hits(bench.sam("nearseq"))
        findings = bench.check(row, hits)
        faults += [f"{row.name}: {fault}" for found in findings.values() for fault in found]
        ours = seconds["nearseq"]
        ratios[row.name] = {peer: seconds[peer] / ours for peer in peers if peer in seconds}
        theirs = [
            f"{seconds[peer]:.2f} ({ratios[row.name][peer]:.1f}×)" if peer in seconds else ""
            for peer in peers
        ]
        checked = ", ".join(f"{name} FAILED" if found else name for name, found in findings.items())
        table.append([row.name, f"{len(hits):,}", f"{ours:.3f}", *theirs, checked])
    print(f"CPU seconds on {bench.genome.stem}, median of {bench.runs}; {machine()}.\n")
    print_table(table)
    if picture:
        picture.write_text(chart.draw(ratios))
    for fault in faults:
        print(fault, file=sys.stderr)
    return not faults


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--rows", nargs="+", default=["*"], help="names or patterns, such as 'reads-*' (all)")
    add("--peers", nargs="*", choices=PEER_PROGRAMS, help="none if empty (Debian's, and Columba)")
    add("--runs", type=int, default=3, help="runs of each tool on each row (3)")
    add("--columba", type=Path, metavar="FOLDER", help="where columba and columba_build are")
    add("--genome", type=Path, default=BUILD / "data/chrX.fa", help="plain FASTA (chrX)")
    add("--index", type=Path, help="the genome's .nsq file (built anew)")
    add("--bin", type=Path, default=PROGRAMS, help="nearseq's programs (build/bin)")
    add("--work", type=Path, default=BUILD / "bench", help="keeps queries and peers' indexes")
    add("--chart", type=Path, metavar="FILE.svg", help="also draw the ratios")
    args = parser.parse_args()
    if args.runs < 1:
        parser.error("--runs must be at least 1")
    if not args.genome.is_file():
        parser.error(f"there is no genome at {args.genome}")
    names = [row.name for row in ROWS]
    for pattern in args.rows:
        if not fnmatch.filter(names, pattern):
            parser.error(f"no row is called {pattern}; there are {', '.join(names)}")
    args.rows = [row for row in ROWS if any(fnmatch.fnmatch(row.name, p) for p in args.rows)]
    if args.peers is None:
        args.peers = [peer for peer in PEER_PROGRAMS if peer != "columba" or args.columba]
    args.peers = [peer for peer in args.peers if any(peer in row.peers for row in args.rows)]
    for peer in args.peers:
        folder = (args.columba or "") if peer == "columba" else None
        if not shutil.which(PEER_PROGRAMS[peer], path=folder):
            parser.error(f"{PEER_PROGRAMS[peer]} was not found; see --peers and --columba")
    return args


def fingerprint(programs: Path, index: Path) -> str:
    info = subprocess.check_output([programs / "nearseq-index", "info", index], text=True)
    return dict(line.split(": ") for line in info.splitlines())["fingerprint"]


def main() -> None:
    args = parse_arguments()
    args.work.mkdir(parents=True, exist_ok=True)
    index = args.index or args.work / f"{args.genome.stem}.nsq"
    if not args.index:
        run([args.bin / "nearseq-index", "build", args.genome, "-o", index])
    identity = fingerprint(args.bin, index)
    folder = args.work / f"{args.genome.stem}-{identity[:8]}"
    folder.mkdir(exist_ok=True)
    genome = folder / f"{args.genome.stem}.fa"
    genome.unlink(missing_ok=True)
    genome.symlink_to(args.genome.resolve())
    peers = {}
    for peer in (tools.columba(args.columba), tools.bowtie(), tools.yara()):
        if peer.name in args.peers:
            print(f"Preparing {peer.name}", file=sys.stderr)
            peers[peer.name] = peer.prepare(genome, folder)
    with serving(args.bin, index, folder / "nearseqd.log") as daemon:
        searches = {"nearseq": tools.nearseq_search(args.bin, daemon), **peers}
        bench = Bench(genome, identity == CHRX_FINGERPRINT, folder, searches, args.runs)
        sys.exit(0 if report(bench, args.rows, args.chart) else 1)


if __name__ == "__main__":
    main()
