#!/usr/bin/env python3
"""Times a dictionary of plant miRNAs on their precursors, beside edlib on every pair.

This is the case study of Vroland, Salson, Bini and Touzet (2016, Table 3): the plus strand, within
three edits. nearseq's figure is the CPU time of daemon and client together, over loopback, less the
client's start-up. edlib's is that of its calls, less that of as many empty calls, which is
what Python adds. Exits with 1 unless both find the same pairs at the same distances.
"""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

import edlib

from fasta import read_fasta
from processes import BUILD, PROGRAMS, Daemon, run, serving
from report import machine, print_table

K = 3
Distances = dict[tuple[str, str], int]


def as_dna(path: Path) -> dict[str, bytes]:
    return {name: text.replace("U", "T").encode() for name, text in read_fasta(path).items()}


def align_all(patterns: dict[str, bytes], texts: dict[str, bytes]) -> tuple[float, Distances]:
    found = {}
    start = time.process_time()
    for name, pattern in patterns.items():
        for text_name, text in texts.items():
            distance = edlib.align(pattern, text, "HW", "distance", K)["editDistance"]
            if distance >= 0:
                found[name, text_name] = distance
    return time.process_time() - start, found


def time_edlib(patterns: dict[str, bytes], texts: dict[str, bytes]) -> tuple[float, Distances]:
    seconds, found = align_all(patterns, texts)
    start = time.process_time()
    for _ in range(len(patterns) * len(texts)):
        edlib.align(b"", b"A", "HW", "distance", K)
    return seconds - (time.process_time() - start), found


def time_lookup(programs: Path, daemon: Daemon, texts: list[str | Path], table: Path) -> float:
    before = daemon.cpu()
    flags = ["--server", daemon.address, "--strand", "plus"]
    return run([programs / "nearseq", "lookup", *flags, *texts], table).cpu + daemon.cpu() - before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=BUILD / "data", help="the example sequences")
    parser.add_argument("--bin", type=Path, default=PROGRAMS, help="nearseq's programs")
    args = parser.parse_args()
    mirnas, precursors = args.data / "mirnas.fa", args.data / "precursors.fa"
    with tempfile.TemporaryDirectory() as name:
        dictionary, table = Path(name, "mirnas.nsd"), Path(name, "hits.tsv")
        build = run([args.bin / "nearseq-index", "dictionary", mirnas, "-k", K, "-o", dictionary])
        times = []
        with serving(args.bin, dictionary, Path(name, "nearseqd.log")) as daemon:
            for _ in range(15):
                start_up = time_lookup(args.bin, daemon, ["-q", "ACGTACGT"], table)
                times.append(time_lookup(args.bin, daemon, [precursors], table) - start_up)
        rows = [line.split("\t") for line in table.read_text().splitlines()[1:]]
    ours = statistics.median(times)
    best = {(row[0], row[1]): int(row[5]) for row in reversed(rows)}
    theirs, expected = time_edlib(as_dna(mirnas), as_dna(precursors))
    print(f"CPU seconds; {machine()}.\n")
    print_table([
        ["", "pairs", "hits", "seconds", "edlib's time over it"],
        ["edlib", f"{len(expected):,}", "", f"{theirs:.3f}", ""],
        ["lookup", f"{len(best):,}", f"{len(rows):,}", f"{ours:.4f}", f"{theirs / ours:.0f}"],
        ["with indexing", "", "", f"{ours + build.cpu:.4f}", f"{theirs / (ours + build.cpu):.0f}"],
    ])
    if best != expected:
        raise SystemExit(f"the tools differ in {set(best.items()) ^ set(expected.items())}")


if __name__ == "__main__":
    main()
