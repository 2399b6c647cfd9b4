"""What a list says of people who have left, or may have."""

import re

from trials.importing.spreadsheets import words
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import bare
from trials.moving_in.reading.records import Record

LEAVING = "离职|离?退休|调离|调出|辞职|辞退|解聘|已故|去世"
_IN_POST = re.compile(
    "在职|在岗|在编|编[内外]|正常|正式|聘用|(?:退休)?返聘|借调|[产病休]假|[全专兼]职|劳务派遣|合同制?|试用期?|是|启用|已启用|待接受邀请|active|employed|current|(?:full|part)time|onleave|invited|yes|y"
)
_GONE = re.compile(f"(?i){LEAVING}|离岗|停用|调[走往至到]|借出|deactivated|retired|resigned|former")
# With no more said, unlike 退休返聘 or 明年退休.
_LEFT = re.compile(
    f"[一二三四五六七八九十]?已?(?:{LEAVING})(?:人员)?(?:名单)?|是否(?:{LEAVING})是|retired|resigned|left"
)


def sign_of_leaving(record: Record) -> Cell | None:
    for cell in (cell for cell in record.all("status") if cell.text):
        is_no = words.name(cell.text) in words.NO
        # Under 离职日期 or 是否离职, it is the empty cell or the 否 that stays.
        if re.search(LEAVING, cell.heading):
            if not is_no:
                return _with_heading(cell)
        elif not (_IN_POST.fullmatch(bare(cell.text)) or words.name(cell.text) in words.YES):
            return _with_heading(cell) if is_no else cell
    posts = (cell for cell in record.all("roles") if _GONE.search(cell.text) and "返聘" not in cell.text)
    return next(posts, None) or record.remark(_GONE)


def has_left(sign: Cell) -> bool:
    return bool(_LEFT.fullmatch(bare(sign.text)))


def _with_heading(cell: Cell) -> Cell:
    return cell._replace(written=f"{cell.heading} {cell.text}".strip())
