"""What calls return, and how it is read from the daemon's messages.

The fields of a Hit and a Product begin with the command line's columns.
"""

from collections.abc import Iterator
from typing import NamedTuple

from .v1 import nearseq_pb2 as api


class Hit(NamedTuple):
    query: str
    sequence: str
    start: int
    end: int
    strand: str  # "+" or "-".
    distance: int
    mismatches: int
    insertions: int
    deletions: int
    cigar: str  # In =XID, along the forward strand.
    match: str  # The genome's letters in the query's direction.
    flank_5p: str
    flank_3p: str
    cut_short_by: str | None  # As in its query's Summary.


class Product(NamedTuple):
    pair: str
    sequence: str
    start: int
    end: int
    length: int
    left_primer: str  # "forward" or "reverse".
    right_primer: str
    left_distance: int
    right_distance: int
    cut_short_by: str | None


class Count(NamedTuple):
    query: str
    counts: tuple[int, ...]  # The hits at each distance from 0 to K.


class Summary(NamedTuple):
    """The last word on one query, text or primer pair."""

    name: str
    k: int
    counts: tuple[int, ...]
    scheme: str
    nodes: int
    verifications: int
    cut_short_by: str | None  # "max_hits", "server_hits" or "server_time".
    error: str | None  # Why it was refused.


class Genome(NamedTuple):
    name: str
    fingerprint: str
    sequence_count: int
    total_length: int
    file_size: int


class Dictionary(NamedTuple):
    name: str
    fingerprint: str
    pattern_count: int
    total_length: int
    file_size: int
    k: int


_LIMITS: dict[int, str | None] = {
    api.LIMIT_UNSPECIFIED: None,
    api.LIMIT_MAX_HITS: "max_hits",
    api.LIMIT_SERVER_HITS: "server_hits",
    api.LIMIT_SERVER_TIME: "server_time",
}


def hits_of(piece: api.QueryResult) -> Iterator[Hit]:
    name, limit = piece.query_name, _LIMITS.get(piece.cut_short_by, "unknown")
    for hit in piece.hits:
        yield Hit(hit.pattern_name or name, hit.sequence_name, hit.start, hit.end,
                  "-" if hit.strand == api.STRAND_MINUS else "+", hit.distance, hit.mismatches,
                  hit.insertions, hit.deletions, hit.cigar, hit.match, hit.flank_5p, hit.flank_3p,
                  limit)


def counts_of(piece: api.QueryResult) -> Iterator[Count]:
    if piece.summary.counts:  # A row of zeros would pass for an answer.
        yield Count(piece.query_name, tuple(piece.summary.counts))


def products_of(piece: api.PairResult) -> Iterator[Product]:
    for product in piece.products:
        left, right = ("forward" if primer == api.PRIMER_FORWARD else "reverse"
                       for primer in (product.left_primer, product.right_primer))
        yield Product(piece.pair_name, product.sequence_name, product.start, product.end,
                      product.end - product.start, left, right, product.left_distance,
                      product.right_distance, _LIMITS.get(piece.cut_short_by, "unknown"))


def summary_of(piece: api.QueryResult | api.PairResult) -> Summary:
    sent = piece.summary
    return Summary(piece.pair_name if isinstance(piece, api.PairResult) else piece.query_name,
                   sent.k, tuple(sent.counts), sent.scheme, sent.nodes, sent.verifications,
                   _LIMITS.get(sent.cut_short_by, "unknown"),
                   sent.error.message if sent.HasField("error") else None)
