#!/usr/bin/env python3
"""Times the building of an index, and prints a Markdown table.

For a genome from make_genome.py it then searches for the planted hits, and exits with 1 if one is
not found. Flags that it does not know, such as --memory 16G, go to `nearseq-index build`.
"""

import argparse
import itertools
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import tools
from make_genome import PLANTED_ERRORS, Planted, planted_path
from processes import PROGRAMS, Command, Usage, run
from report import machine, print_table


def read_table(command: Command) -> list[list[str]]:
    text = subprocess.check_output([str(word) for word in command], text=True)
    return [line.split("\t") for line in text.splitlines()[1:]]


def figures(tool: str, runs: list[Usage], size: int, bases: int) -> list[str]:
    wall = statistics.median(usage.wall for usage in runs)
    cpu = statistics.median(usage.cpu for usage in runs)
    peak = max(usage.peak_bytes for usage in runs)
    per_base = [f"{wall / bases * 1e9:.0f}", f"{size / bases:.2f}"]
    return [tool, f"{wall:.1f}", f"{cpu:.1f}", f"{peak / 1e6:,.0f}", *per_base]


def check_planted(programs: Path, index: Path, queries: Path, lengths: dict[str, int]) -> bool:
    names = [line[1:] for line in queries.read_text().splitlines() if line.startswith(">")]
    flags = ["--distance", "hamming", "-k", str(PLANTED_ERRORS)]
    hits = read_table([programs / "nearseq", "search", "--index", index, *flags, queries])
    found = {
        query
        for query, sequence, start, _, strand, distance, *_ in hits
        if query == ":".join(Planted(sequence, start, strand, distance))
    }
    before = dict(zip(lengths, itertools.accumulate(lengths.values(), initial=0)))
    positions = [before[name.split(":")[0]] + int(name.split(":")[1]) for name in found]
    past = [sum(position >= 2**bits for position in positions) for bits in (31, 32)]
    print(f"\nFound {len(found):,} of {len(names):,} planted hits:", end=" ")
    print(f"{past[0]:,} past position 2^31, {past[1]:,} past 2^32.")
    return found == set(names)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("genome", type=Path, help="plain FASTA")
    add("index", type=Path, help="the .nsq file to write")
    add("--runs", type=int, default=1, help="runs of each builder, in turn (1)")
    add("--columba", type=Path, metavar="FOLDER", help="also time the columba_build there")
    add("--bin", type=Path, default=PROGRAMS, help="nearseq's programs (build/bin)")
    args, flags = parser.parse_known_args()
    builder = args.bin / "nearseq-index"
    ours, theirs = [], []
    with tempfile.TemporaryDirectory(dir=args.index.parent) as scratch:
        for _ in range(max(args.runs, 1)):
            ours.append(run([builder, "build", args.genome, "-o", args.index, *flags]))
            if args.columba:
                prefix = Path(scratch, "index")
                theirs.append(run(tools.columba(args.columba).build_command(args.genome, prefix)))
        their_size = sum(path.stat().st_size for path in Path(scratch).iterdir())
    sequences = read_table([builder, "info", "--sequences", args.index])
    lengths = {name: int(length) for name, length, _ in sequences}
    bases = sum(lengths.values())
    table = [["builder", "wall s", "CPU s", "peak MB", "wall ns a base", "bytes a base"]]
    table.append(figures("nearseq", ours, args.index.stat().st_size, bases))
    if theirs:
        table.append(figures("Columba", theirs, their_size, bases))
    print(f"{args.genome.stem}, {bases:,} bases, median of {len(ours)}; {machine()}.\n")
    print_table(table)
    queries = planted_path(args.genome)
    if queries.exists() and not check_planted(args.bin, args.index, queries, lengths):
        sys.exit(1)


if __name__ == "__main__":
    main()
