"""From a file's bytes to its worksheets. The content says what kind of file it is; its name often lies."""

import io
import re
import zipfile

from standards.engine.problems import refusal
from standards.engine.text import Text
from trials.importing.spreadsheets import delimited
from trials.importing.spreadsheets.filetypes import foreign, loggers, ods, webpages, xls, xlsx, xml2003
from trials.importing.spreadsheets.filetypes.xmlparts import FAULTS, ZIP_SIGNATURE, Archive, chunks_of
from trials.importing.spreadsheets.grids import DAMAGED, MAX_FILE_BYTES, Grid, Progress, no_progress

TOO_LARGE = Text("文件不能超过 {most} MB。", "The file may be at most {most} MB.").format(most=MAX_FILE_BYTES // 2**20)
EMPTY = Text("文件是空的。", "The file is empty.")

_HEAD_LENGTH = 8000
_MHTML = re.compile(rb"(?is)(?:\xef\xbb\xbf)?\s*[a-z-]+:.*content-type:\s*multipart/related")
_CHARSET = re.compile(rb"""(?i)<(?:meta[^>]*charset|\?xml[^>]*encoding) *= *["']?([\w-]+)""")
# Not the heading "<Time>,<Torque>".
_MARKUP = re.compile(
    r"(?i)\s*<(?:[?!]|(?:html|head|body|meta|style|table|div|p|h\d|br|form|center|link)\b|[\w:]+\s+[\w:]+=)"
)


def unpacked_size(content: bytes) -> int:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return sum(part.file_size for part in archive.infolist())
    except FAULTS:
        return len(content)


def open_file(
    content: bytes, *, encoding: str = "", decimal_comma: bool = False, progress: Progress = no_progress
) -> list[Grid]:
    """The worksheets that hold anything. Raises Invalid."""
    if len(content) > MAX_FILE_BYTES:
        raise refusal(TOO_LARGE)
    if cause := foreign.by_beginning(content):
        raise refusal(cause)
    try:
        if content.startswith(ZIP_SIGNATURE):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                grids = _from_archive(Archive(archive, progress))
        elif content.startswith(xls.SIGNATURE):
            grids = xls.read(content)
        elif _MHTML.match(content[:_HEAD_LENGTH]):
            grids = webpages.read_archive(content.removeprefix(b"\xef\xbb\xbf").lstrip(), encoding, progress)
        else:
            grids = _from_text(content, encoding, decimal_comma, progress)
    except (*FAULTS, OverflowError):
        raise refusal(DAMAGED) from None
    for grid in grids:
        loggers.tidy(grid)
    if filled := [grid for grid in grids if any(grid.rows)]:
        return filled
    raise refusal(EMPTY)


def _from_archive(archive: Archive) -> list[Grid]:
    is_locked = any(part.flag_bits & 1 for part in archive.parts.values())
    if is_locked or b"encryption-data" in archive.beginning("META-INF/manifest.xml"):
        raise refusal(foreign.PASSWORD)
    if archive.beginning("mimetype").startswith(ods.MEDIA_TYPE.encode()):
        return ods.read(*[archive.chunks("styles.xml")] * ("styles.xml" in archive), archive.chunks("content.xml"))
    if cause := foreign.in_archive(archive):
        raise refusal(cause)
    return xlsx.read(archive)


def _from_text(content: bytes, encoding: str, decimal_comma: bool, progress: Progress) -> list[Grid]:
    declared = _CHARSET.search(content[:_HEAD_LENGTH])
    text = delimited.decoded(content, encoding, declared[1].decode() if declared else "")
    head = text[:_HEAD_LENGTH]
    if not _MARKUP.match(head) and not re.search(r"(?i)<table[\s>]", head):
        return [delimited.read(text, decimal_comma, loggers.delimiter(text))]
    # Excel's web pages name its XML too.
    if re.search(r"(?i)<(?:html|table|td|tr)[\s>]", head) and not re.search(r"<(?:\w+:)?Workbook\s", head):
        return webpages.read(text, progress)
    if xml2003.NAMESPACE in head:
        return xml2003.read(chunks_of(text.lstrip(), progress))
    if ods.MEDIA_TYPE in head:
        return ods.read(chunks_of(text.lstrip(), progress))
    if head.lstrip().startswith("<?xml") or "xmlns" in head:
        raise refusal(foreign.WORD if "Word.Document" in head else foreign.OTHER_XML)
    return webpages.read(text, progress)
