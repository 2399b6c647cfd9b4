"""From a file's bytes to its worksheets. The content says what kind of file it is; its name often lies."""

import io
import zipfile

from standards.engine.problems import refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import delimited, xls, xlsx
from trials.importing.spreadsheets.grids import MAX_FILE_BYTES, Grid, Progress, no_progress

TOO_LARGE = Text("文件不能超过 {most} MB。", "The file may be at most {most} MB.").format(most=MAX_FILE_BYTES // 2**20)
EMPTY = Text("文件是空的。", "The file is empty.")


def unpacked_size(content: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return sum(part.file_size for part in archive.infolist())
    except xlsx.FAULTS:
        return len(content)


def open_file(
    content: bytes, *, encoding: str = "", decimal_comma: bool = False, progress: Progress = no_progress
) -> list[Grid]:
    """The worksheets that hold anything. Raises Invalid."""
    if len(content) > MAX_FILE_BYTES:
        raise refusal(TOO_LARGE)
    if content.startswith(xlsx.SIGNATURE):
        grids = xlsx.read(content, progress)
    elif content.startswith(xls.SIGNATURE):
        grids = xls.read(content)
    else:
        grids = [delimited.read(content, encoding, decimal_comma)]
    if filled := [grid for grid in grids if grid.rows]:
        return filled
    raise refusal(EMPTY)
