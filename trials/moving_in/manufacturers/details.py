"""A company's address, contact and telephone, however a row spreads them over its cells."""

import re
import unicodedata

from stations.models import Manufacturer
from trials.clients import makers
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.records import Record

NAMES = tuple(name for name in makers.MANUFACTURER_DETAILS if name != "name")
# A mobile, or a landline with its area code.
PHONE = r"(?<![\dA-Za-z])(?:1[3-9]\d(?:[ -]?\d{4}){2}|0\d{2,3}[ )-]\d{7,8})(?!\d)"
_NUMBER = re.compile(r"(?:\(0\d{2,3}\) ?|\+)?\d(?:[ -]?\d){6,12}(?:(?:-|转|分机)\d{1,5})?(?!\d)")
_LABEL = re.compile(r"(?i)联系人|(?:联系|办公|移动)?(?:电话|手机|座机|固话)号?|\b(?:tel|phone|mobile)\b\.?")
_PERSON = re.compile(r"[\u4e00-\u9fff·]{2,5}|[A-Z][A-Za-z.]*(?: [A-Z][a-z]+){1,2}")
_NO_PERSON = re.compile("传真|微信|同号|办公|[部科室]$|售后|销售|空号|停机")


def details_in(record: Record, stored: Manufacturer) -> dict[str, Cell]:
    cells = {name: _joined(record, name) for name in NAMES}
    return cells | _contact_and_phone(cells["contact"], cells["phone"], stored) | {"address": _address(record, stored)}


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
        lacking += "" if region in lacking else region
    if not lacking or address.is_spoilt or (not address.text and stored.address):
        return address
    if lacking.isascii():
        parts = [address.text, *(cell.text for cell in record.all("region") if cell.text in lacking)]
        return address._replace(written=", ".join(filter(None, parts)))
    return address._replace(written=lacking + address.text)
