"""One record for each person, where a list has several in a row or one in several rows."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from stations import spelling
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.plans import Plan
from trials.moving_in.reading.records import REMARKS, Record
from trials.moving_in.staff.leaving import sign_of_leaving
from trials.moving_in.staff.posts import POST, posts_in, with_implied_posts

ANOTHER, _SAME = "another", "same"
_HAN = r"[\u4e00-\u9fff]"
_NAME = re.compile(f"{_HAN}{{2,3}}")
# Not 王伟（大）, which tells namesakes apart.
_NAME_AND_REMARK = re.compile(
    rf"(.+?) ?[(（]([男女兼]|兼职|借调|外聘|实习|返聘|已?(?:离职|退休|调离)|.?.?.?[长任]|{POST})[)）]"
)
# What a telephone list has among its names.
_UNIT = re.compile("检[测验]|业务|办公|综合|质量|财务|技术|领导|传真|值班")
_ADDRESS = re.compile(r"[\w.+'-]+@[\w.-]+", re.ASCII)


def one_for_each(plan: Plan, records: Sequence[Record], known: Collection[str]) -> list[Record]:
    """A `known` name is never taken apart."""
    rows = [list(_people_in(plan, record, known)) for record in records]
    is_by_post = any(len(people) > 1 for people in rows)
    found: list[Record] = []
    places: dict[str, list[int]] = {}
    for record in (with_implied_posts(person) for people in rows for person in people):
        namesakes = places.setdefault(spelling.key(record["name"].text), []) if record["name"].text else []
        at = next((at for at in namesakes if not _are_told_apart(found[at], record)), None)
        answer = ANOTHER if at is None else _which(plan, found[at], record, is_by_post=is_by_post)
        if answer == ANOTHER:
            namesakes.append(len(found))
            found.append(record)
        elif answer and at is not None:
            found[at] = _merged(found[at], record)
    return found


def _people_in(plan: Plan, record: Record, known: Collection[str]) -> Iterator[Record]:
    cell, surname = record["name"], record["surname"].text
    record = record.with_cells(email=[_email(record["email"])])
    if cell.text in known and not surname:
        yield record
        return
    if _UNIT.search(cell.text) and not (
        posts_in(record).text or record["email"].text or re.search("[(（][^\\d]", cell.text)
    ):
        plan.note(Cell("", record.spot), _("These rows are taken for titles or notes, and are not read."))
        return
    if both := _NAME_AND_REMARK.fullmatch(cell.text):
        plan.assume(cell, _("The remarks in brackets after these names are not part of them."))
        record = record.with_cells(remarks=[*record.all(REMARKS), cell._replace(written=both[2])])
        cell = cell._replace(written=both[1])
    names = re.split(r"[\s、，,；;/／]+", "\n".join(cell.lines))
    # Two halves with a space between them may be 欧阳 明华.
    are_several = (
        len(names) > 1 and all(map(_NAME.fullmatch, names)) and not re.fullmatch(r"\w\w +\w\w", "\n".join(cell.lines))
    )
    if are_several and not (record["email"].text or record["username"].text):
        plan.assume(cell, _("These cells name several people, each of whom is read with the row's posts."))
        yield from (record.with_cells(name=[cell._replace(written=name)]) for name in names)
        return
    if cell.text and surname and not cell.text.startswith(surname):
        cell = cell._replace(written=f"{cell.text} {surname}" if surname.isascii() else surname + cell.text)
    # Lists pad a name of two characters to the width of three.
    if re.fullmatch(rf"{_HAN}(?:\s+{_HAN})*|{_HAN}\s+{_HAN}+|{_HAN}+\s+{_HAN}", cell.text):
        cell = cell._replace(written="".join(cell.text.split()))
    yield record.with_cells(name=[cell])


def _email(cell: Cell) -> Cell:
    """Typed with a Chinese keyboard, or beside a telephone number."""
    text = unicodedata.normalize("NFKC", cell.text).replace("。", ".")
    if not cell.heading or (re.search("(?i)邮|信箱|mail", cell.heading) and not re.search("电话|手机", cell.heading)):
        return cell._replace(written=text) if text != cell.text else cell
    found = _ADDRESS.findall(text)
    return cell._replace(written=found[0] if len(found) == 1 else text if "@" in text else "")


def _are_told_apart(one: Record, other: Record) -> bool:
    pairs = ((one[name].text.casefold(), other[name].text.casefold()) for name in ("username", "email"))
    return any(first and second and first != second for first, second in pairs)


def _which(plan: Plan, earlier: Record, record: Record, *, is_by_post: bool) -> str | None:
    """A list by post, or its second worksheet or part, names somebody again to say more of them."""
    name = record["name"]
    is_merged_down = name.spot.area.top < record.spot.area.top
    says_more = posts_in(record).text != posts_in(earlier).text and (is_by_post or record.titles != earlier.titles)
    if is_merged_down or (says_more and not sign_of_leaving(record) and not sign_of_leaving(earlier)):
        plan.assume(name, _("These people are named more than once. Each is taken as one person, with all the posts."))
        return _SAME
    message = _("%(name)s is also at %(place)s.") % {"name": name.text, "place": earlier["name"].spot.name}
    answers = {_SAME: _("It is the same person"), ANOTHER: _("It is another person")}
    return plan.ask("twice", name, message, answers, subject=f"{name.spot.name} {name.text}")


def _merged(earlier: Record, record: Record) -> Record:
    cells = {
        name: [*earlier.cells.get(name, ()), *record.cells.get(name, ())] for name in {*earlier.cells, *record.cells}
    }
    return replace(earlier, cells=cells, comments=[*earlier.comments, *record.comments])
