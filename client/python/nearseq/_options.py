"""The keyword options. Each means what the command line's flag of the same name does."""

from collections.abc import Mapping
from typing import Any, Literal, TypedDict

from ._errors import InvalidArgumentError
from .v1 import nearseq_pb2 as api


class _Errors(TypedDict, total=False):
    k: int
    distance: Literal["edit", "hamming"]


class AmplifyOptions(_Errors, total=False):
    exact_3p: int
    max_product: int


class LookupOptions(_Errors, total=False):
    strand: Literal["both", "plus", "minus"]
    all_ends: bool
    max_hits: int | None


class SearchOptions(LookupOptions, total=False):
    error_rate: float | None
    ambiguous: Literal["iupac", "mismatch"]
    pam: str
    pam5: str
    exact_5p: int
    exact_3p: int
    max_mismatches: int | None
    max_insertions: int | None
    max_deletions: int | None
    max_indels: int | None
    strata: int | None
    flank: int
    scheme: str
    no_shortcuts: bool


_WORDS: dict[str, dict[str, int]] = {
    "distance": {"edit": api.DISTANCE_EDIT, "hamming": api.DISTANCE_HAMMING},
    "ambiguous": {"iupac": api.AMBIGUOUS_IUPAC, "mismatch": api.AMBIGUOUS_MISMATCH},
    "strand": {"both": api.STRAND_UNSPECIFIED, "plus": api.STRAND_PLUS, "minus": api.STRAND_MINUS},
}


def assign(message: Any, known: type, options: Mapping[str, Any]) -> None:
    """Sets the fields of `message` from `options`, whose names must be those of `known`."""
    if options.get("k") is not None and options.get("error_rate") is not None:
        raise InvalidArgumentError("give k or error_rate, not both")
    for name, value in options.items():
        if name not in known.__annotations__:
            raise TypeError(f"unknown option {name!r}; known: {', '.join(known.__annotations__)}")
        if value is None:
            continue
        words = _WORDS.get(name)
        if words and value not in words:
            raise InvalidArgumentError(f"{name}: {value!r} is not one of {', '.join(words)}")
        try:
            setattr(message, name, words[value] if words else value)
        except (TypeError, ValueError) as error:
            raise InvalidArgumentError(f"{name}: {error}") from None
