"""The roles that a person's posts stand for."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from stations.access import Role
from trials.importing.spreadsheets import words
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import bare
from trials.moving_in.reading.records import REMARKS, Record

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
    "(?:(?:检验|检测|试验|化验|实验|测试|鉴定|技术){1,2}(?:员|人员|工程师|岗)"
    "|(?:现场|田间|性能)?(?:检验|检测|试验){1,2}(?:鉴定)?|主检[人员]?)|(?:senior|field|lab|test)*(?:inspector|tester|technician)|(?:senior)?(?:test|testing|inspection)engineer",
    Role.SUPERVISOR: "(?:报告)?(?:审核|批准|审批|签发)(?:人员?|员)?|授权签字人|技术负责人"
    "|technicalmanager|reviewer|approver|(?:authori[sz]ed)?signatory",
}
# Posts that have nothing to do with inspections.
_OUTSIDE = re.compile(
    "会计|出纳|财务(?:人员)?|司机|驾驶员|门卫|保安|保洁员?|炊事员|厨师|后勤(?:人员)?|accountant|driver"
)
# 授权签字人（已暂停） is none.
_NOT_HELD = re.compile("拟|撤销|暂停|取消|待[批考授]|未[获授]|(?:^|\\W)[原非]")
_WITHDRAWN = re.compile("撤销|暂停|取消|不再|免去|[过到]期|失效")
SIGNING = "审核|批准|审批|签发"
POST = "(?:检验|检测|试验|鉴定)员|授权签字人|(?:审核|批准|技术负责)人"
_TITLE = re.compile(
    r"(?P<before>.*?)(?P<post>授权签字人|(?:审核|批准)人员?|(?:检验|检测|试验)人?员)"
    r"(?:情况|信息|汇总|登记|识别)?(?:一览表|名单|名册|名录|台账|表)?(?:[(（].*[)）])?"
)
_SEPARATORS = re.compile(r"[\n、/／,，;；·+＋&()（）]|兼任?|(?<=[员人长任师])[ 和及]+")


class Posts(NamedTuple):
    roles: frozenset[Role]
    # Whether the list names Tilth's roles themselves, and so all that the person has.
    are_exact: bool
    # The posts as they are written, with the headings of the ticks.
    text: str


def with_implied_posts(record: Record) -> Record:
    """A remark may name a post, and so may the title of the list or of its part."""
    cells = record.all("roles")
    own = posts_in(record)
    if own.are_exact or any(_NOT_HELD.search(cell.text) for cell in (*cells, *record.all(REMARKS))):
        return record
    implied = [post for post in _named(record.all(REMARKS)) if re.fullmatch(POST, post)]
    titles = [*record.titles, record["name"].heading.removesuffix("姓名")]
    for title in filter(None, (_TITLE.fullmatch("".join(title.split())) for title in titles)):
        is_mixed = re.search("[及和与]|[员人]、", title["before"]) or _NOT_HELD.search(title["before"])
        # A list of 检验人员 has the whole station in it, so it speaks only for those with no post.
        if not is_mixed and not (own.text and re.fullmatch(_POSTS[Role.TECHNICIAN], title["post"])):
            implied.append(title["post"])
    added = [cells[0]._replace(written=post) for post in dict.fromkeys(implied) if post not in _named(cells)]
    return record.with_cells(roles=[*cells, *added]) if added else record


def is_outside(record: Record) -> bool:
    named = _named(record.all("roles"))
    return bool(named) and all(map(_OUTSIDE.fullmatch, named))


def _named(cells: Iterable[Cell]) -> list[str]:
    held = (cell for cell in cells if not _NOT_HELD.search(cell.text))
    return list(filter(None, (bare(part) for cell in held for part in _SEPARATORS.split("\n".join(cell.lines)))))


def posts_in(record: Record) -> Posts:
    named = _named(record.all("roles"))
    exact = [role for post in named for role, pattern in _ROLES.items() if re.fullmatch(pattern, post)]
    meant = {role for post in named for role, pattern in _POSTS.items() if re.fullmatch(pattern, post)}
    duties = [(role, cell) for role in (Role.TECHNICIAN, Role.SUPERVISOR) for cell in record.all(role)]
    ticks = {role: cell for role, cell in duties if _is_ticked(cell) and _is_duty(cell, record)}
    is_roles_column = bool(re.search("(?i)角色|role", record["roles"].heading))
    texts = [*(cell.text for cell in record.all("roles")), *(f"{cell.heading} ✓" for cell in ticks.values())]
    # A mark such as ○ may mean "in training", so it is put to a person.
    texts += [
        f"{cell.heading} {cell.text}" for _role, cell in duties if cell.text in ("○", "◯", "〇", "△", "▲", "☆", "★")
    ]
    if any(texts) and (doubts := [cell.text for cell in record.all(REMARKS) if _WITHDRAWN.search(cell.text)]):
        return Posts(frozenset(), False, " / ".join(filter(None, [*texts, *doubts])))
    are_exact = is_roles_column and 0 < len(exact) == len(named)
    return Posts(frozenset({*exact, *meant, *ticks}), are_exact, " / ".join(filter(None, texts)))


def _is_duty(cell: Cell, record: Record) -> bool:
    """A bare 审核 may only mean that the row was checked, unless a bare 检测 is ticked in the same way."""
    is_matrix = bare(record[Role.TECHNICIAN].heading) in ("检验", "检测", "试验")
    return is_matrix or not re.fullmatch(SIGNING, bare(cell.heading))


def _is_ticked(cell: Cell) -> bool:
    return words.name(cell.text) in words.YES or cell.text in ("●", "☑")
