"""The forms in which sequences can be given. Nothing is read before it is needed."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Protocol, TypeVar, Union

from .v1 import nearseq_pb2 as api

_BATCH_ITEMS = 4096
_BATCH_BYTES = 512 << 10


class _Seq(Protocol):
    """Biopython's Seq or SeqRecord."""

    def reverse_complement(self) -> Any: ...


Letters = Union[str, bytes, _Seq]
Queries = Union[Letters, Mapping[str, Letters], Iterable[Union[Letters, tuple[str, Letters]]]]
Pairs = Union[Sequence[Letters], Mapping[str, Sequence[Letters]], Iterable[Sequence[Letters]]]

_Message = TypeVar("_Message", api.Query, api.PrimerPair)


def _is_letters(item: object) -> bool:
    return isinstance(item, (str, bytes)) or hasattr(item, "reverse_complement")


def _text(letters: object) -> str:
    # Else a table's missing value would be searched for, since NaN is three IUPAC letters.
    if not _is_letters(letters):
        raise TypeError(f"{letters!r} is not a sequence")
    letters = getattr(letters, "seq", letters)
    return "".join((letters.decode() if isinstance(letters, bytes) else str(letters)).split())


def queries_of(given: Any) -> Iterator[api.Query]:
    items = [given] if _is_letters(given) else given
    for number, item in enumerate(items.items() if isinstance(items, Mapping) else items, 1):
        if isinstance(item, (tuple, list)):
            name, letters = item
        else:
            name, letters = getattr(item, "id", f"query{number}"), item
        yield api.Query(name=str(name), sequence=_text(letters))


def pairs_of(given: Any) -> Iterator[api.PrimerPair]:
    if isinstance(given, Mapping):
        items: Iterable[Any] = ((name, *pair) for name, pair in given.items())
    else:
        items = [given] if isinstance(given, Sequence) and any(map(_is_letters, given)) else given
    for number, item in enumerate(items, 1):
        if _is_letters(item) or len(item) not in (2, 3):
            raise TypeError(f"{item!r} is neither (forward, reverse) nor (name, forward, reverse)")
        name, forward, reverse = item if len(item) == 3 else (f"pair{number}", *item)
        yield api.PrimerPair(name=str(name), forward=_text(forward), reverse=_text(reverse))


def batches(items: Iterable[_Message], most: int | None) -> Iterator[list[_Message]]:
    """At least one, so that the daemon checks the name and the options even for no input."""
    batch: list[_Message] = []
    size = 0
    for item in items:
        if len(batch) >= (most or _BATCH_ITEMS) or size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
        batch.append(item)
        size += item.ByteSize()
    yield batch
