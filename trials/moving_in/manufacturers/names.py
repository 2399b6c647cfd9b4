"""The company that a row names, and cells that name none or several."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations import companies
from trials.moving_in.manufacturers import details
from trials.moving_in.reading.plans import READ, Plan
from trials.moving_in.reading.records import REMARKS, Record

# 甲公司（原乙厂）, but not 甲（河北）公司.
_NAME_AND_REMARK = re.compile(
    r"(?P<name>.+(?:公司|[厂社])) ?[(（](?P<remark>(?:[原已新现曾]|注销|停产|电话|手机|联系)[^()（）]*)[)）]"
)
_NUMBERED = re.compile(r"^\d{1,3}[.、．] ?(?=[\u4e00-\u9fff])")
_MACHINE = re.compile(r"\w{2,12}(?<![农电油])[机耙犁]")
_ENDING = "(?:公司|集团|中心|[厂社所院站部])"
# Two companies, a private owner, or a name with words after it.
# A branch, as in 甲公司（乙分厂）, or a （普通合伙）, is one.
_MORE_THAN_A_NAME = re.compile(
    r"(?:公司|厂)\s*[/／、,，;；]\s*\w{2}|公司\s.*[^司厂部]$|公司\s.*公司|^个人"
    r"|(?:公司|厂) ?[(（][^()（）]*(?<![司厂部伙户资])[)）]$"
)


def plainly_named(plan: Plan, directory: companies.Directory, record: Record) -> Record:
    """Without a number before the name or a remark after it, unless Tilth has the name so."""
    cell = record["name"]
    # A company's products may stand below it, in its own column.
    if _MACHINE.fullmatch(cell.text) and record["designation"].text and not directory.find(cell.text):
        return record.with_cells(name=[cell._replace(written="")], machine=[*record.all("machine"), cell])
    name = _NUMBERED.sub("", cell.text)
    both = _NAME_AND_REMARK.fullmatch(name)
    if (name == cell.text and not both) or directory.find(cell.text):
        return record
    if not both:
        return record.with_cells(name=[cell._replace(written=name)])
    plan.assume(cell, _("The remarks in brackets after these names are not part of them."))
    phones = [cell._replace(field="phone", written=number) for number in re.findall(details.PHONE, both["remark"])]
    return record.with_cells(
        name=[cell._replace(written=both["name"])],
        phone=[*record.all("phone"), *phones],
        remarks=[*record.all(REMARKS), cell._replace(written=both["remark"])],
    )


def are_written_in_full(records: Sequence[Record]) -> bool:
    """Unlike a list of short names and nothing else, in which no row stands out."""
    return 2 * sum(map(_may_head_a_group, records)) < len(records)


def is_one_company(plan: Plan, record: Record, *, among_full_names: bool) -> bool:
    """False while it is in question."""
    cell = record["name"]
    is_odd = among_full_names and _may_head_a_group(record)
    if not (is_odd or _MORE_THAN_A_NAME.search("\n".join(cell.lines))):
        return True
    message = _("“%(text)s” does not look like one company's name.") % {"text": quoted(cell.text)}
    return bool(plan.ask("names", cell, message, {READ: _("Read as it stands")}, retype=True))


def _may_head_a_group(record: Record) -> bool:
    """省外企业: alone in its row, with no ending of a company's name."""
    name = record["name"].text
    if name.isascii() or re.search(f"{_ENDING}\\W?$", name):
        return False
    return not any(record[field].text for field in record.cells if field != "name")
