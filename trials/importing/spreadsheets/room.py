"""The memory that reading one file may take. It is reckoned and not observed, so a file always gets the same answer."""

from collections.abc import Iterable, Sequence

from django.conf import settings

from standards.engine.text import Text

# While a file is opened it is held as it came too.
_FILE_SHARE = 0.2
# At the peak of reading: a row of the record, and a value that no earlier row had.
_ROW_BYTES, _VALUE_BYTES = 600, 190

TOO_MUCH = Text(
    "文件内容过多，无法一次读取（上限约为 20 万行、每行三个读数；列多、公式多时更少）。"
    "请删去不需要的列和公式，或按行程拆分文件。",
    "The file holds more than can be read at once, which is about 200,000 rows of three readings, and fewer with many "
    "columns or formulas. Delete the columns and formulas that are not needed, or split it by pass.",
)


def to_open() -> int:
    return int(settings.SPREADSHEET_MEMORY_BYTES * (1 - _FILE_SHARE))


def to_read(rows: int, columns: Iterable[Iterable[str]]) -> int:
    return _ROW_BYTES * rows + _VALUE_BYTES * sum(len(set(texts)) for texts in columns)


def is_enough(sizes_bytes: Sequence[int]) -> bool:
    return bool(sum(sizes_bytes) <= settings.SPREADSHEET_MEMORY_BYTES)
