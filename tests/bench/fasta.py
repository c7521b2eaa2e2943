"""Plain FASTA, as the benchmarks' own genomes are written."""

import functools
import mmap
from pathlib import Path

COMPLEMENT = str.maketrans("ACGT", "TGCA")


def reverse_complement(letters: str) -> str:
    return letters.translate(COMPLEMENT)[::-1]


@functools.cache
def read_fasta(path: Path) -> dict[str, str]:
    """Each sequence by its name, in upper case."""
    sequences = {}
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, prot=mmap.PROT_READ) as text:
        while header := text.readline():
            end = text.find(b"\n>", text.tell() - 1) + 1 or len(text)
            letters = text.read(end - text.tell()).translate(None, b"\r\n").upper()
            sequences[header[1:].split()[0].decode()] = letters.decode()
    return sequences
