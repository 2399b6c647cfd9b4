"""A sheet's rows that are too many to read for every result.

To the engine they are rows like any others. They are only loaded when somebody looks at one, and what is worked out
through `about` is noted, so that a caller who knows that they have not changed can hand the notes in again.
"""

import hashlib
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import Any, TypeVar

_Answer = TypeVar("_Answer")
Answers = dict[tuple[Hashable, ...], Any]


class LongRows(Sequence[Any]):
    """`load` gives them checked, as `parse_record` would. `path` tells the parts of one sheet apart in `answers`."""

    def __init__(self, load: Callable[[], Sequence[Any]], answers: Answers, path: tuple[Hashable, ...] = ()) -> None:
        self.load, self.answers, self.path = load, answers, path

    @cached_property
    def loaded(self) -> Sequence[Any]:
        return self.load()

    def __len__(self) -> int:
        return about(self, "count", lambda: len(self.loaded))

    def __getitem__(self, index: Any) -> Any:
        return self.loaded[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.loaded)


def about(
    rows: Sequence[Any], question: Hashable, work: Callable[[], _Answer], may_keep: Callable[[Any], bool] | None = None
) -> _Answer:
    """What `work` gives. It may rest on nothing but the pack, the rows' own sheet, and what `question` spells out."""
    if not isinstance(rows, LongRows):
        return work()
    if (key := (*rows.path, question)) in rows.answers:
        known: _Answer = rows.answers[key]
        return known
    answer = work()
    if may_keep is None or may_keep(answer):
        rows.answers[key] = answer
    return answer


def about_all(sheets: Sequence[Sequence[Any]], question: Hashable, work: Callable[[], _Answer]) -> _Answer:
    """As `about`, for work that rests on the rows of several sheets."""
    if (long := next((rows for rows in sheets if isinstance(rows, LongRows)), None)) is None:
        return work()
    return about(long, (question, *(about(rows, "digest", partial(_digest, rows)) for rows in sheets)), work)


def _digest(rows: Sequence[Any]) -> bytes:
    digest = hashlib.sha256()
    for row in rows:
        digest.update(repr(row).encode())
    return digest.digest()


def derived(rows: Sequence[Any], name: Hashable, make: Callable[[], Sequence[Any]]) -> Sequence[Any]:
    """What `make` gives, put off for as long as the rows are. `name` must spell out as much as a question."""
    return LongRows(make, rows.answers, (*rows.path, name)) if isinstance(rows, LongRows) else make()


def one_of(rows: Sequence[Any], index: int) -> Any:
    return about(rows, ("at", index), lambda: rows[index])


def loaded(rows: Sequence[Any]) -> Sequence[Any]:
    """For work that looks at every row by its position."""
    return rows.loaded if isinstance(rows, LongRows) else rows


def by_condition(rows: Sequence[Any]) -> Mapping[int, Sequence[Any]]:
    """In the order first met."""
    if isinstance(rows, LongRows):
        split = cache(lambda: by_condition(rows.loaded))
        numbers = about(rows, "conditions", lambda: list(split()))
        return {n: derived(rows, ("condition", n), partial(lambda own: split()[own], n)) for n in numbers}
    found: dict[int, list[Any]] = {}
    for row in rows:
        found.setdefault(row.get("condition", 1), []).append(row)
    return found
