"""What the heading of a list's column means."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

LONGEST_HEADING = 60
# Added to the rank of a heading that is only known without the one above it, or by one of its parts.
_LOOSELY = 20
_BRACKETS = re.compile(r"[(【\[][^)】\]]*[)】\]]")
BETWEEN_PARTS = re.compile("[/／、及与和&]")


class Column(NamedTuple):
    label: "StrOrPromise"
    # Patterns for a whole heading with no spaces or punctuation. Of two columns, that of the earlier one is taken.
    headings: Sequence[str]
    # Whether several columns may hold it.
    is_repeatable: bool = False
    # Whether a column with this unknown heading and these texts plainly holds it.
    holds: Callable[[str, Sequence[str]], bool] | None = None


class Meaning(NamedTuple):
    rank: int
    field: str


@dataclass(frozen=True, eq=False)
class Vocabulary:
    columns: Mapping[str, Column]
    # The field that every such list has.
    key: str
    # The fields that may have a column for each year.
    yearly: Sequence[str] = ()

    def meaning(self, upper: str, lower: str) -> Meaning | None:
        """Of a heading in two rows. `upper` is empty for one in a single row."""
        if self.yearly and (year := occasion_in(f"{upper} {lower}")).isdigit():
            undated = self.meaning(*(re.sub(f"{year} ?年?度?", "", text) for text in (upper, lower)))
            if undated and undated.field in self.yearly:
                return undated
        if not upper:
            return _meaning(self, lower)
        if together := _meaning(self, upper + lower, in_parts=False):
            return together
        alone = _meaning(self, lower)
        return alone and alone._replace(rank=alone.rank + _LOOSELY)


def mostly(pattern: str, unless: str) -> Callable[[str, Sequence[str]], bool]:
    """For `Column.holds`: most texts have the pattern, and the heading has no word of `unless`."""

    def holds(heading: str, texts: Sequence[str]) -> bool:
        found = sum(bool(re.search(pattern, unicodedata.normalize("NFKC", text[:200]))) for text in texts)
        return 2 * found > len(texts) and not re.search(unless, bare(heading))

    return holds


def occasion_in(heading: str) -> str:
    """Which of several times a column tells of: a year, or the one before this."""
    match = re.search(r"(?<!\d)20\d\d(?!\d)|上次", heading)
    return match[0] if match else ""


def bare(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=4096)
def _meaning(vocabulary: Vocabulary, heading: str, *, in_parts: bool = True) -> Meaning | None:
    if not heading or len(heading) > LONGEST_HEADING:
        return None
    narrow = unicodedata.normalize("NFKC", heading)
    plain = _BRACKETS.sub("", narrow)
    whole = [narrow, plain]
    # 设备名称 Name, and 量程/mm.
    parts = (
        [re.sub("[A-Za-z]", "", plain), *BETWEEN_PARTS.split(plain)]
        if in_parts and not re.search(r"[\d:]", plain)
        else []
    )
    for texts, looseness in ((whole, 0), (parts, 1)):
        for text in filter(None, map(bare, texts)):
            for field, column in vocabulary.columns.items():
                for rank, pattern in enumerate(column.headings):
                    if re.fullmatch(pattern, text):
                        return Meaning(2 * rank + looseness, field)
    return None
