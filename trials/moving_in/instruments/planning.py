"""What a list does to the register of instruments."""

import copy
import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from standards.engine.problems import quoted
from stations import instruments, spelling
from stations.models import Calibration, Instrument, User
from trials.equipment import instrument_register as register
from trials.moving_in.instruments import occasions, ranges, shared_columns
from trials.moving_in.instruments.certificates import Certificates, described
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.dates import Dates
from trials.moving_in.reading.headings import bare
from trials.moving_in.reading.plans import Change, Entry, Plan
from trials.moving_in.reading.records import Record

_IN_USE = re.compile(
    "是|yes|在用|使用中?|正常(?:使用)?|合格|准用|完好|良好|可用|启用|有效|备用|在库|inuse|inservice|active|ok|good"
    "|在有效期内|即将到期|已过期|无证书|incalibration|duesoon|expired|nocertificate"
)
_RETIRED = re.compile("已?(?:停用|报废|封存|注销|禁用|淘汰|停止使用)|retired|scrapped|outofservice|inactive|disposed")
_MAYBE_RETIRED = re.compile(f"(?i){_RETIRED.pattern}|丢失|遗失|损坏|作废|(?<!无)故障|[待送]修|维修中|待(?:重新)?[检校]")
_RUN_OF_CODES = re.compile(r"\d[~〜至到]\D*\d|^(\D+)\d+[/-]\1\d")
# One instrument may have such a code too.
_MAYBE_RUN = re.compile(r"\d[/-]\d+$")
_OF_ITS_OWN = ("range", "calibrated_on")
_DATES = ("calibrated_on", "valid_until", "retired_on")
_CERTIFICATE_FIELDS = (*register.CERTIFICATE_DETAILS, "uncertainty", "uncertainty_unit", "coverage_factor")


def add_entries(user: User, plan: Plan, records: Sequence[Record], reason: str) -> None:
    records = list(_continued(plan, (shared_columns.parted(plan, record) for record in records)))
    planner = _Planner(user, plan, records, reason)
    by_code: dict[str, list[Record]] = {}
    for record in records:
        code = planner.code_of(record)
        if code and (code not in by_code or planner.is_the_same(code, by_code[code][0], record)):
            by_code.setdefault(code, []).append(record)
    plan.entries += [planner.entry(code, rows) for code, rows in by_code.items()]


def _continued(plan: Plan, records: Iterable[Record]) -> Iterator[Record]:
    """A row that names no instrument goes on with the one above, as if their cells were merged."""
    above = None
    for record in records:
        is_next = above and (above.spot.worksheet, above.spot.area.top + 1) == (
            record.spot.worksheet,
            record.spot.area.top,
        )
        if above and is_next and not any(record[name].text for name in register.DETAILS):
            told = next((cell for cells in record.cells.values() for cell in cells if cell.text), record["name"])
            if all(record[name].text and not record[name].says(above[name].text) for name in _OF_ITS_OWN):
                message = _(
                    "This row names no instrument, but has a range and a calibration of its own. "
                    "If it is not the instrument above, type its code."
                )
                answers = {"same": _("It is the same instrument")}
                if not plan.ask("nameless", record["code"], message, answers, retype=True):
                    continue
            plan.assume(told, _("These rows name no instrument, and are taken to go on with the one above."))
            record = replace(
                record,
                cells={**record.cells, **{name: above.cells.get(name, ()) for name in ("code", "name", "serial")}},
            )
        above = record
        yield record


class _Planner:
    def __init__(self, user: User, plan: Plan, records: Sequence[Record], reason: str) -> None:
        self.user, self.plan, self.reason, self.today = user, plan, reason, user.station.today()
        self.stored = {one.code: one for one in instruments.listed(user)}
        self.by_name = defaultdict(list)
        for one in self.stored.values():
            self.by_name[spelling.key(one.name)].append(one)
        self.dates = Dates(plan, (cell for record in records for name in _DATES for cell in record.all(name)))
        self.certificates = Certificates(plan, self.dates, self.today)

    def code_of(self, record: Record) -> str:
        cell = record["code"]
        if not cell.heading and not cell.text and record["serial"].text:
            cell = record["serial"]
            self.plan.assume(cell, _("The list has no instrument codes, so the serial numbers are taken as codes."))
        codes = instruments.codes_in(cell.text)
        namesakes = self.by_name[spelling.key(record["name"].text)]
        if len(codes) == 1 and codes[0] in self.stored:
            return codes[0]
        # A spreadsheet makes 1 of 001.
        if len(alike := [one.code for one in namesakes if cell.says(one.code)]) == 1:
            return alike[0]
        if len(codes) > 1:
            message = _("A code cannot hold spaces, commas or semicolons: “%(text)s”.") % {"text": quoted(cell.text)}
            joined = "".join(codes)
            # Several codes in one cell are several instruments, which need a row each.
            answers = (
                {"join": _("Take it without the spaces")} if spelling.key(joined) == spelling.key(cell.text) else {}
            )
            return joined if self.plan.ask("code", record["code"], message, answers, retype=True) else ""
        is_several = re.match(r"[2-9]|1\d", record["count"].text)
        if codes and (_RUN_OF_CODES.search(codes[0]) or (is_several and _MAYBE_RUN.search(codes[0]))):
            message = _("“%(text)s” looks like several codes. Each instrument needs a row of its own.")
            said, answers = message % {"text": quoted(cell.text)}, {"one": _("It is one set, with this code")}
            return codes[0] if self.plan.ask("codes", record["code"], said, answers, retype=True) else ""
        if codes and is_several:
            self.plan.assume(
                record["count"], _("These rows count several under one code. Each is entered as one instrument.")
            )
        if not codes:
            message = _("%(name)s has no code. Sheets name an instrument by its code.")
            said = message % {"name": quoted(record["name"].text) or _("This row")}
            self.plan.ask("no code", record.beside("code", "name"), said, retype=True)
        return codes[0] if codes and self.plan.text(cell) else ""

    def is_the_same(self, code: str, first: Record, later: Record) -> bool:
        """A code that was typed twice must not give one instrument the certificate of another."""
        names, serials = (
            {spelling.key(record[name].text) for record in (first, later)} - {""} for name in ("name", "serial")
        )
        is_merged = first["code"].spot == later["code"].spot
        if is_merged or (len(names) < 2 and len(serials) < 2):
            return True
        message = _(
            "%(code)s is also at %(place)s, with another name or serial number. "
            "If this is another instrument, type its own code."
        )
        said = message % {"code": code, "place": first["name"].spot.name}
        return bool(
            self.plan.ask("one code", later["code"], said, {"same": _("It is the same instrument")}, retype=True)
        )

    def entry(self, code: str, records: Sequence[Record]) -> Entry:
        plan, stored = self.plan, self.stored.get(code) or Instrument()
        cells = {name: plan.agreed(code, [record[name] for record in records]) for name in register.DETAILS[1:]}
        values: dict[str, Any] = plan.texts(stored, cells)
        if not stored.pk:
            plan.check(stored, {"code": code, "name": cells["name"].text}, cells | {"code": records[0]["code"]})
            self._note_twin(cells)
        planned = copy.copy(stored)
        planned.name = values.get("name", stored.name)
        changes = plan.changes(stored, values, but=() if stored.pk else ["name"])
        if scales := ranges.planned(plan, planned, records):
            planned.ranges = list(map(asdict, scales))
            for name in ("range", "accuracy"):
                old, new = (getattr(one, f"{name}_text") for one in (stored, planned))
                if old != new:
                    values["scales"] = planned.ranges
                    changes.append(Change(plan.label(name), old, new))
        known = list(stored.calibrations.all()) if stored.pk else []
        added: list[Calibration] = []
        for record in (each for row in records for each in occasions.calibrations_in(row, self.dates)):
            if certificate := self.certificates.new_in(record, planned, [*known, *added]):
                added.append(certificate)
                changes.append(Change(gettext_lazy("New certificate"), "", described(certificate)))
        last_day = self._last_day(code, stored, records)
        if last_day != stored.retired_on:
            changes.append(Change(plan.label("retired_on"), stored.retired_on or "", last_day or ""))
        entry = Entry(f"{code} {planned.name}", records[0]["name"].spot, not stored.pk, changes)
        entry.apply = lambda: self._apply(stored, {"code": code, **values}, added, last_day)
        return entry

    def _note_twin(self, cells: Mapping[str, Cell]) -> None:
        serial = cells["serial"]
        for one in self.by_name[spelling.key(cells["name"].text)]:
            if serial.text and serial.says(one.serial):
                message = _("%(instrument)s has this name and serial number too. This row is added beside it.")
                self.plan.assume(serial, message % {"instrument": one})

    def _last_day(self, code: str, stored: Instrument, records: Sequence[Record]) -> dt.date | None:
        status, dated = (self.plan.agreed(code, [r[name] for r in records]) for name in ("status", "retired_on"))
        day = self.dates.read(dated, _("Leave out"))
        is_in_use = bool(_IN_USE.fullmatch(bare(status.text)))
        if stored.retired_on:
            if is_in_use:
                message = _("%(instrument)s is retired in Tilth, and the list says “%(text)s”.")
                said = message % {"instrument": stored, "text": status.text}
                answers = {"keep": _("Keep what Tilth has"), "reinstate": _("Put it back into use")}
                return None if self.plan.ask("retired", status, said, answers) == "reinstate" else stored.retired_on
            day = day or stored.retired_on
        elif not _RETIRED.fullmatch(bare(status.text)) and not (day and not status.text):
            remark = next(filter(None, (record.remark(_MAYBE_RETIRED) for record in records)), None)
            if not (doubtful := status if status.text and not is_in_use else remark):
                return None
            message = _("The list says “%(text)s”. Is the instrument in use?") % {"text": quoted(doubtful.text)}
            answers = {"in_use": _("It is in use"), "retired": _("It is retired")}
            if self.plan.ask("status", doubtful, message, answers, subject=doubtful.text[:60]) != "retired":
                return None
        if not day:
            self.plan.assume(status, _("These instruments are retired, with today as their last day of use."))
        elif day > self.today:
            self.plan.refuse(dated, _("This date lies in the future."))
        return day or self.today

    def _apply(
        self, stored: Instrument, values: Mapping[str, Any], added: Sequence[Calibration], last_day: dt.date | None
    ) -> None:
        user = self.user
        if stored.pk:
            pk = register.change_instrument(user, stored.pk, values, self.reason).pk
        else:
            pk = register.add_instrument(user, values, may_lack_scales=True).pk
        for certificate in sorted(added, key=lambda one: one.calibrated_on):
            register.add_certificate(user, pk, {name: getattr(certificate, name) for name in _CERTIFICATE_FIELDS})
        if last_day:
            register.retire(user, pk, last_day, self.reason)
        elif stored.retired_on:
            register.reinstate(user, pk, self.reason)
