"""Finds every match of a sequence in a genome within K errors, by asking a nearseqd.

    with nearseq.Client("127.0.0.1:50051") as client:
        for hit in client.search("AGAGTTTGATCMTGGCTCAG", genome="ecoli", k=1):
            print(hit.sequence, hit.start, hit.end, hit.strand)

Coordinates are 0-based and half-open, on the forward strand.
"""

from ._client import Client
from ._errors import (AuthenticationError, DeadlineExceededError, Error, IncompleteError,
                      InvalidArgumentError, NotFoundError, UnavailableError)
from ._options import AmplifyOptions, LookupOptions, SearchOptions
from ._results import Results
from ._rows import Count, Dictionary, Genome, Hit, Product, Summary

__all__ = [
    "AmplifyOptions", "AuthenticationError", "Client", "Count", "DeadlineExceededError",
    "Dictionary", "Error", "Genome", "Hit", "IncompleteError", "InvalidArgumentError",
    "LookupOptions", "NotFoundError", "Product", "Results", "SearchOptions", "Summary",
    "UnavailableError",
]
