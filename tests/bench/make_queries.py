#!/usr/bin/env python3
"""Writes a seeded query set to standard output, the same bytes on every machine.

  reads  GENOME COUNT LENGTH   FASTQ, both strands; per base 1% substitutions, 0.1% indels
  sites  GENOME COUNT LENGTH   FASTA, exact pieces of the genome
  guides GENOME COUNT          FASTA, 20 bases that stand before an NGG (the PAM is left off)
  random -      COUNT LENGTH   FASTA, independent uniform bases
"""

import argparse
import functools
import itertools
import random
import sys
from collections.abc import Iterator
from pathlib import Path

from fasta import read_fasta, reverse_complement


@functools.cache
def joined(genome: Path) -> str:
    """All sequences, each after an N."""
    return "N".join(["", *read_fasta(genome).values()])


def pieces(genome: Path, length: int, rng: random.Random) -> Iterator[str]:
    text = joined(genome)
    while True:
        start = int(rng.random() * (len(text) - length))
        piece = text[start:start + length]
        if not piece.strip("ACGT"):
            yield piece if rng.random() < 0.5 else reverse_complement(piece)


def base(rng: random.Random, letters: str = "ACGT") -> str:
    return letters[int(rng.random() * len(letters))]


def with_errors(piece: str, rng: random.Random) -> str:
    read = []
    for letter in piece:
        draw = rng.random()
        if draw < 0.01:
            read.append(base(rng, "ACGT".replace(letter, "")))
        elif draw < 0.0105:
            read += [base(rng), letter]
        elif draw >= 0.011:
            read.append(letter)
    return "".join(read)


def records(kind: str, genome: Path, count: int, length: int, seed: int = 1) -> Iterator[str]:
    """The text of each record, named q0, q1 and so on."""
    rng = random.Random(seed)
    queries = {
        "reads": (with_errors(p, rng)[:length] for p in pieces(genome, length + 10, rng)),
        "sites": pieces(genome, length, rng),
        "guides": (p[:20] for p in pieces(genome, 23, rng) if p.endswith("GG")),
        "random": ("".join(base(rng) for _ in range(length)) for _ in range(count)),
    }[kind]
    for number, query in enumerate(itertools.islice(queries, count)):
        if kind == "reads":
            yield f"@q{number}\n{query}\n+\n{'I' * len(query)}\n"
        else:
            yield f">q{number}\n{query}\n"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("kind", choices=["reads", "sites", "guides", "random"])
    parser.add_argument("genome", type=Path)
    parser.add_argument("count", type=int)
    parser.add_argument("length", type=int, nargs="?", default=20)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    sys.stdout.writelines(records(args.kind, args.genome, args.count, args.length, args.seed))


if __name__ == "__main__":
    main()
