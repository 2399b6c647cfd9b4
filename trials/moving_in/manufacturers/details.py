"""A company's address, contact and telephone, however a row spreads them over its cells."""

import re
import unicodedata

from django.utils.translation import gettext as _

from standards.engine.problems import quoted
from stations import spelling
from stations.models import Manufacturer
from trials.clients import makers
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.headings import bare
from trials.moving_in.reading.plans import EMPTY, READ, Plan
from trials.moving_in.reading.records import Record

NAMES = tuple(name for name in makers.MANUFACTURER_DETAILS if name != "name")
MAKER = "(?:生产|制造)(?:企业|公司|单位|厂家|厂商|[厂商者方])"
CLIENT = "(?:受检|被检|委托|送检|送样|申请|申报|获证)(?:企业|公司|单位|厂家|厂商|客户|[方人])"
# A mobile, or a landline with its area code.
PHONE = r"(?<![\dA-Za-z])(?:1[3-9]\d(?:[ -]?\d{4}){2}|0\d{2,3}[ )-]\d{7,8})(?!\d)"
_NUMBER = re.compile(r"(?:\(0\d{2,3}\) ?|\+)?\d(?:[ -]?\d){6,12}(?:(?:-|转|分机)\d{1,5})?(?!\d)")
_LABEL = re.compile(
    r"(?i)联系人|微信同号|同微信|(?:联系|办公|移动)?(?:电话|手机|座机|固话)号?|\b(?:tel|phone|mobile)\b\.?"
)
_PERSON = re.compile(r"[\u4e00-\u9fff·]{2,5}|[A-Z][A-Za-z.]*(?: [A-Z][a-z]+){1,2}")
_NO_PERSON = re.compile("传真|微信|同号|办公|[部科室]$|售后|销售|空号|停机")
# What a row that has slipped leaves in a column, and an address that only points at another.
_MISFITS = {
    "phone": re.compile(r"\D+|.*[路街道镇村]\d+号\D*"),
    "address": re.compile(r"[\d\W]{7,}|[同见].{0,4}地址|同[左前]"),
    "contact": re.compile(r".*(?:有限公司|[省市县区].*[路街道镇村].*\d号)"),
}


def of_the_maker(plan: Plan, record: Record) -> Record:
    """A register of commissions names a client too, whose address and contact are the maker's only if they are one."""
    name = record["name"]
    client = next((cell for cell in record.passed_over if cell.text and re.match(CLIENT, bare(cell.heading))), None)
    if not client or spelling.key(client.text) == spelling.key(name.text):
        return record
    if re.fullmatch(f"同(?:左|{CLIENT})", name.text):
        return record.with_cells(name=[name._replace(written=client.written)])
    own = {}
    for field in (*NAMES, "region"):
        theirs = [cell for cell in record.all(field) if cell.text and _is_clients(cell, client, name)]
        own[field] = [cell for cell in record.all(field) if cell not in theirs]
        for cell in theirs:
            plan.note(cell, _("These details are the client's and not the maker's, and are not taken."))
    return record.with_cells(**own)


def _is_clients(cell: Cell, client: Cell, maker: Cell) -> bool:
    """By its heading, or else by the name that it follows."""
    if whose := re.match(f"({CLIENT})|{MAKER}", bare(cell.heading)):
        return bool(whose[1])
    at, clients, makers_own = (each.spot.area.left for each in (cell, client, maker))
    return clients < at and not clients < makers_own < at


def details_in(plan: Plan, record: Record, stored: Manufacturer) -> dict[str, Cell]:
    cells = {name: _joined(record, name) for name in NAMES}
    for name in _MISFITS:
        _ask_if_misplaced(plan, cells[name], getattr(stored, name))
    return cells | _contact_and_phone(cells["contact"], cells["phone"], stored) | {"address": _address(record, stored)}


def _ask_if_misplaced(plan: Plan, cell: Cell, stored: str) -> None:
    if not cell.is_spoilt and cell.text not in stored and _MISFITS[cell.field].fullmatch(cell.text):
        message = _("“%(text)s” may be in the wrong column. It would be stored as: %(label)s.")
        said = message % {"text": quoted(cell.text), "label": plan.label(cell.field)}
        plan.ask("misplaced", cell, said, {EMPTY: _("Leave the cell out"), READ: _("Read as it stands")}, retype=True)


def _joined(record: Record, name: str) -> Cell:
    """A landline and a mobile in two columns become one entry."""
    texts = list(dict.fromkeys(cell.text for cell in record.all(name) if cell.text))
    spoilt = next((cell for cell in record.all(name) if cell.is_spoilt), None)
    return spoilt or (record[name]._replace(written=" / ".join(texts)) if len(texts) > 1 else record[name])


def _contact_and_phone(contact: Cell, phone: Cell, stored: Manufacturer) -> dict[str, Cell]:
    """张三 13800000000 in either cell becomes two entries. What Tilth already has so is left as it is."""
    names, numbers = _parted(contact)
    if numbers and not contact.says(stored.contact):
        more = [number for number in numbers if number not in phone.text]
        whole = phone._replace(written=" / ".join(filter(None, [*more, phone.text])), heading=contact.heading)
        is_typed = phone.text and not phone.heading
        return {"contact": contact._replace(written="、".join(names)), "phone": phone if is_typed else whole}
    names, numbers = _parted(phone)
    if names and numbers and not contact.text and not phone.says(stored.phone):
        return {
            "contact": contact._replace(written="、".join(names)),
            "phone": phone._replace(written=" / ".join(numbers)),
        }
    return {}


def _parted(cell: Cell) -> tuple[list[str], list[str]]:
    """Its names and its numbers. Neither, if it has anything else."""
    text = unicodedata.normalize("NFKC", "\n".join(cell.lines))
    rest = re.split(r"[\n/、,;:()]|(?<![A-Za-z.]) | (?![A-Za-z])", _LABEL.sub("/", _NUMBER.sub("/", text)))
    names = [part.strip("- ") for part in rest if part.strip("- ")]
    is_plain = all(_PERSON.fullmatch(name) and not _NO_PERSON.search(name) for name in names)
    return (names, _NUMBER.findall(text)) if is_plain else ([], [])


def _address(record: Record, stored: Manufacturer) -> Cell:
    """With the province, city and county of their own columns before it, as far as it lacks them."""
    address, lacking = record["address"], ""
    if stored.address and address.says(stored.address):
        return address
    for region in filter(None, (cell.text for cell in record.all("region"))):
        name = region.rstrip("省市县区")
        if name[:2] in address.text[:12] or name[-2:] in address.text[:12]:
            break
        if _is_above(address.text, region):
            break
        lacking += "" if region in lacking else region
    if not lacking or address.is_spoilt or (not address.text and stored.address):
        return address
    if lacking.isascii():
        parts = [address.text, *(cell.text for cell in record.all("region") if cell.text in lacking)]
        return address._replace(written=", ".join(filter(None, parts)))
    return address._replace(written=lacking + address.text)


def _is_above(address: str, region: str) -> bool:
    """An address that begins with its province takes no city before it, and one with its city no county."""
    larger = {"市": "省", "区": "省市", "县": "省市"}.get(region[-1])
    return bool(
        larger
        and not region.endswith(("自治区", "地区"))
        and re.match(f"[^区县镇路街]{{2,4}}[{larger}](?!场)", address)
    )
