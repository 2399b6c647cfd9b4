"""The roles that a person's posts stand for."""

import re
from typing import NamedTuple

from stations.access import Role
from trials.importing.spreadsheets import words
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import bare
from trials.moving_in.reading.records import Record

# Tilth's own names, as its export writes them.
_ROLES = {
    Role.TECHNICIAN: "检验员|technician",
    Role.SUPERVISOR: "审批人|supervisor",
    Role.ADMIN: "站管理员|stationadmin|admin",
    Role.OPERATOR: "系统管理员|operator",
}
# Whole posts only: 内审员 signs no reports. None makes an admin, since a 管理员 may as well look after the samples.
_POSTS = {
    Role.TECHNICIAN: "(?:.{2,6}[室科部组])?(?:高级|助理|农机|田间)?"
    "(?:(?:检验|检测|试验|化验|实验|测试|鉴定|技术)(?:员|人员|工程师|岗)"
    "|检验|检测|主检[人员]?)|inspector|tester|testengineer",
    Role.SUPERVISOR: "(?:报告)?(?:审核|批准|审批|签发)(?:人员?|员)?|授权签字人|技术负责人"
    "|reviewer|approver|(?:authori[sz]ed)?signatory",
}
_SEPARATORS = re.compile(r"[\n、/／,，;；·+＋&()（）]|兼任?|(?<=[员人长任师])[ 和及]+")


class Posts(NamedTuple):
    roles: frozenset[Role]
    # Whether the list names Tilth's roles themselves, and so all that the person has.
    are_exact: bool
    # The posts as they are written, with the headings of the ticks.
    text: str


def posts_in(record: Record) -> Posts:
    named = [bare(part) for cell in record.all("roles") for part in _SEPARATORS.split("\n".join(cell.lines))]
    named = list(filter(None, named))
    exact = [role for post in named for role, pattern in _ROLES.items() if re.fullmatch(pattern, post)]
    meant = {role for post in named for role, pattern in _POSTS.items() if re.fullmatch(pattern, post)}
    ticks = {role: cell for role in (Role.TECHNICIAN, Role.SUPERVISOR) for cell in record.all(role) if _is_ticked(cell)}
    is_roles_column = bool(re.search("(?i)角色|role", record["roles"].heading))
    texts = [*(cell.text for cell in record.all("roles")), *(f"{cell.heading} ✓" for cell in ticks.values())]
    are_exact = is_roles_column and 0 < len(exact) == len(named)
    return Posts(frozenset({*exact, *meant, *ticks}), are_exact, " / ".join(filter(None, texts)))


def _is_ticked(cell: Cell) -> bool:
    return words.name(cell.text) in words.YES or cell.text in ("●", "☑")
