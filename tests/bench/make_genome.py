#!/usr/bin/env python3
"""Writes a seeded genome of any size with the features that make real ones hard to index.

About a third of it is repeat families, 5% exact duplications of up to 2 Mbp, and 3% satellite
arrays of up to 3 Mbp; there are also runs of one base and of N. Beside GENOME.fa it writes
GENOME.planted.fa: queries with up to 3 errors, each named after the hit that was planted for it.
"""

import argparse
import random
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from fasta import reverse_complement

# Sequences are made as bytes of 0 to 3, with 4 for N.
LETTERS = b"ACGTN".ljust(256)
TWO_BITS = bytes(range(4)) * 64
PLANTED_LENGTH = 40
PLANTED_ERRORS = 3
PLANTED_EVERY = 100_000
LINE = 80


class Planted(NamedTuple):
    """As the columns of `nearseq search`."""

    sequence: str
    start: str
    strand: str
    distance: str


class Generator:
    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        # Like Alu and L1, each young and old, and forty smaller families.
        short, long = self.unique(300), self.unique(6000)
        shapes = [(short, 0.04), (short, 0.12), (long, 0.02), (long, 0.15)]
        shapes += [(self.unique(self.rng.randint(200, 3000)), 0.2) for _ in range(40)]
        self.families = [self.copies(consensus, rate) for consensus, rate in shapes]
        self.family_weights = [10, 45, 1, 9] + [0.5] * 40
        self.monomer = self.unique(171)

    def unique(self, length: int) -> bytes:
        return self.rng.randbytes(length).translate(TWO_BITS)

    def mutated(self, bases: bytes, rate: float) -> bytes:
        changes = bytes(1 + i % 3 if i < 256 * rate else 0 for i in range(256))
        mask = self.rng.randbytes(len(bases)).translate(changes)
        return (int.from_bytes(bases) ^ int.from_bytes(mask)).to_bytes(len(bases))

    def copies(self, consensus: bytes, rate: float) -> Iterator[bytes]:
        """Diverged copies on either strand, the longer ones cut at their start."""
        strands = consensus, bytes(3 - base for base in reversed(consensus))
        while True:
            for strand in self.rng.sample(strands, 2):
                batch = self.mutated(strand * 64, rate)
                for end in range(len(strand), len(batch) + 1, len(strand)):
                    yield batch[end - self.rng.randint(min(300, len(strand)), len(strand)):end]

    def ordinary(self, length: int) -> bytes:
        """Repeats between unique stretches."""
        parts = []
        for family in self.rng.choices(self.families, self.family_weights, k=length // 2400 + 1):
            parts += [self.unique(self.rng.randrange(3200)), next(family)]
        return b"".join(parts)

    def satellite(self, length: int) -> bytes:
        """An array of a short unit or of a higher-order repeat, exact or slightly diverged."""
        unit = self.rng.choice([self.unique(5), self.mutated(self.monomer * 12, 0.2)])
        return self.mutated(unit * (length // len(unit)), self.rng.choice([0, 0.004, 0.02]))

    def feature(self, earlier: bytearray, scale: int) -> bytes:
        """The next stretch of a sequence. Long features have up to a few times `scale` letters."""
        draw = self.rng.random()
        length = self.rng.randint(1, scale)
        if draw < 0.003:
            start = self.rng.randint(0, len(earlier))
            return bytes(earlier[start:start + 2 * length]).replace(b"\4", b"")
        if draw < 0.0042:
            return self.satellite(3 * length)
        if draw < 0.006:
            return b"\4" * self.rng.choice([1, 100, 50_000, length])
        if draw < 0.007:
            return self.unique(1) * (length // 10)
        return self.ordinary(scale // 20)

    def plant(self, name: str, start: int) -> tuple[bytes, str]:
        """New bases for this place, and the FASTA record of a query that hits them."""
        site = self.unique(PLANTED_LENGTH)
        query = bytearray(site)
        errors = self.rng.randint(0, PLANTED_ERRORS)
        for place in self.rng.sample(range(PLANTED_LENGTH), errors):
            query[place] ^= self.rng.randint(1, 3)
        letters = query.translate(LETTERS).decode()
        strand = self.rng.choice("+-")
        header = ":".join(Planted(name, str(start), strand, str(errors)))
        return site, f">{header}\n{letters if strand == '+' else reverse_complement(letters)}\n"

    def sequence(self, name: str, bases: int, planted: list[str]) -> bytearray:
        """A sequence with this many letters that are not N. Adds its queries to `planted`."""
        codes = bytearray()
        scale = min(1_000_000, bases // 20 + 1)
        unplanted = self.rng.randrange(PLANTED_EVERY)
        while bases > 0:
            feature = self.feature(codes, scale)[:bases]
            known = 0 if feature.startswith(b"\4") else len(feature)
            codes += feature
            bases -= known
            unplanted += known
            if unplanted >= PLANTED_EVERY and bases >= PLANTED_LENGTH:
                site, record = self.plant(name, len(codes))
                codes += site
                planted.append(record)
                bases -= len(site)
                unplanted = 0
        return codes.translate(LETTERS)


def planted_path(genome: Path) -> Path:
    return genome.with_suffix(".planted.fa")


def write_genome(genome: Path, bases: int, sequences: int, seed: int = 1) -> None:
    generator = Generator(seed)
    planted: list[str] = []
    with genome.open("wb") as out:
        for number in range(sequences):
            name = f"chr{number + 1}"
            letters = generator.sequence(name, (bases + number) // sequences, planted)
            out.write(f">{name}\n".encode())
            out.writelines(letters[at:at + LINE] + b"\n" for at in range(0, len(letters), LINE))
    planted_path(genome).write_text("".join(planted))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("genome", type=Path, help="the FASTA file to write")
    parser.add_argument("bases", type=float, help="letters that are not N, such as 3.1e9")
    parser.add_argument("--sequences", type=int, default=24)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    write_genome(args.genome, int(args.bases), args.sequences, args.seed)


if __name__ == "__main__":
    main()
