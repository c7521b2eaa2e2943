from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ._errors import Error, IncompleteError
from ._rows import Count, Hit, Product, Summary, summary_of

if TYPE_CHECKING:
    import pandas

Row = TypeVar("Row", Hit, Product, Count)


class Results(Generic[Row]):
    """The rows of one call, fetched as they are read. They can be read once, by one thread.

    If a query was refused, or cut short by a limit other than `max_hits`, IncompleteError follows
    the last row, unless the call was given `strict=False`.
    """

    def __init__(self, kind: type[Row], pieces: Generator[Any, None, None],
                 rows_of: Callable[[Any], Iterable[Row]], strict: bool) -> None:
        self.incomplete: list[Summary] = []
        """Of the queries read so far, those that were refused or cut short."""
        self._kind: Any = kind
        self._events: Generator[Row | Summary, None, None] = _events(
            pieces, rows_of, self.incomplete, strict)
        self._begun = False

    def __iter__(self) -> Iterator[Row]:
        return (event for event in self._begin() if not isinstance(event, Summary))

    def by_query(self) -> Iterator[tuple[Summary, list[Row]]]:
        """Each query's summary and rows, also where it has none."""
        rows: list[Row] = []
        for event in self._begin():
            if isinstance(event, Summary):
                yield event, rows
                rows = []
            else:
                rows.append(event)

    def to_pandas(self) -> pandas.DataFrame:
        """All rows as a table. Counts get the columns d0, d1 and so on."""
        return _table(self._kind, list(self))

    def close(self) -> None:
        """Cancels what is left of the call, as dropping the results does too."""
        self._begun = True
        self._events.close()

    def _begin(self) -> Iterator[Row | Summary]:
        # A second reading would be empty, and pass for an answer without hits.
        if self._begun:
            raise Error("results can be read only once; keep them in a list")
        self._begun = True
        return self._events


def _table(kind: Any, rows: list[Any]) -> pandas.DataFrame:
    import pandas

    if kind is not Count:
        return pandas.DataFrame(rows, columns=kind._fields)
    width = max((len(row.counts) for row in rows), default=0)
    return pandas.DataFrame(
        [(row.query, *row.counts, *[0] * (width - len(row.counts))) for row in rows],
        columns=["query", *(f"d{distance}" for distance in range(width))])


# No method, so that no cycle keeps a dropped call alive.
def _events(pieces: Generator[Any, None, None], rows_of: Callable[[Any], Iterable[Row]],
            incomplete: list[Summary], strict: bool) -> Generator[Row | Summary, None, None]:
    try:
        for piece in pieces:
            yield from rows_of(piece)
            if piece.HasField("summary"):
                summary = summary_of(piece)
                if summary.error is not None or summary.cut_short_by:
                    incomplete.append(summary)
                yield summary
    finally:
        pieces.close()
    faults = [summary for summary in incomplete if summary.cut_short_by != "max_hits"]
    if strict and faults:
        first = faults[0]
        cause = f"refused: {first.error}" if first.error else f"cut short by {first.cut_short_by}"
        more = f" (and {len(faults) - 1} more)" if len(faults) > 1 else ""
        raise IncompleteError(f"{first.name}: {cause}{more}")
