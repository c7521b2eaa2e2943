"""Checks of nearseq's SAM. Each returns its findings in words: none if all is well."""

import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from fasta import read_fasta
from processes import run
from workloads import Row


class Hit(NamedTuple):
    query: str
    sequence: str
    start: int
    minus: bool
    distance: int


def read_hits(sam: Path) -> list[Hit]:
    hits = []
    with sam.open() as lines:
        for line in lines:
            if line.startswith("@"):
                continue
            query, flags, sequence, position, rest = line.split("\t", 4)
            if not int(flags) & 4:
                distance = int(rest.partition("\tNM:i:")[2].split("\t", 1)[0])
                names = sys.intern(query), sys.intern(sequence)
                hits.append(Hit(*names, int(position) - 1, bool(int(flags) & 16), distance))
    return hits


def finding(what: str, hits: list[Hit]) -> list[str]:
    return [f"{len(hits)} {what}, such as {min(hits)}"] if hits else []


def clear_of_n(hits: Iterable[Hit], span: int, genome: Path) -> list[Hit]:
    """Peers put random bases for N or drop what touches one, so they are no judge there."""
    return [
        hit
        for hit in hits
        if not read_fasta(genome)[hit.sequence][hit.start:hit.start + span].strip("ACGT")
    ]


def against_known_count(row: Row, hits: list[Hit]) -> list[str]:
    count = sum(int(hit.query[1:]) < (row.known_queries or row.queries.count) for hit in hits)
    return [] if row.known_hits in (None, count) else [f"{count} hits, not {row.known_hits}"]


def against_peer(
    row: Row, hits: list[Hit], peer: str, theirs: list[Hit], genome: Path
) -> list[str]:
    """Hamming hits are compared one by one; only Bowtie claims to report every one. Tools differ
    in what one site is under edit distance, so there each query's best distance is compared."""
    span = row.queries.length
    if row.distance == "edit":
        best: dict[str, int] = {}
        for hit in hits:
            best[hit.query] = min(hit.distance, best.get(hit.query, row.k))
        better = (hit for hit in theirs if hit.distance < best.get(hit.query, row.k + 1))
        return finding(f"hits of {peer} beat ours", clear_of_n(better, span + row.k, genome))
    ours = set(hits)
    findings = finding(f"hits of {peer} are lost", clear_of_n(set(theirs) - ours, span, genome))
    if peer == "bowtie":
        findings += finding("hits are not Bowtie's", clear_of_n(ours - set(theirs), span, genome))
    if len(ours) < len(hits):
        findings.append(f"{len(hits) - len(ours)} hits are there twice")
    return findings


def against_samtools(sam: Path, genome: Path) -> list[str]:
    """calmd works out NM and MD again. It leaves a .fai file beside the genome."""
    # In any other order it would load a whole sequence for each record.
    by_position = sam.with_suffix(".bam")
    run(["samtools", "sort", "-u", "-o", by_position, sam])
    command = ["samtools", "calmd", str(by_position), str(genome)]
    result = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    if result.returncode != 0:
        return [f"samtools calmd failed: {result.stderr.strip()}"]
    remarks = result.stderr.splitlines()
    return [f"samtools calmd has {len(remarks)} remarks: {remarks[0]}"] if remarks else []
