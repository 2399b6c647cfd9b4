"""What a list does to the manufacturers and their models."""

import re
import string
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import prefetch_related_objects
from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from standards.editions import current_editions, known_editions
from standards.engine.problems import quoted
from standards.refusals import local
from stations import companies, likeness, spelling
from stations.models import MachineModel, Manufacturer, User
from trials.clients import makers
from trials.moving_in.manufacturers import designations, details, names
from trials.moving_in.manufacturers.kinds import Kinds
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.dates import Dates
from trials.moving_in.reading.plans import IGNORE, READ, Change, Entry, Plan
from trials.moving_in.reading.records import REMARKS, Record

MAX_MODELS = 2000
_NARROW = {ord(sign) + 0xFEE0: sign for sign in f"{string.ascii_letters}{string.digits}-."} | dict.fromkeys(
    map(ord, "‐–—―"), "-"
)
_GONE = re.compile("(?i)注销|吊销|倒闭|破产|作废|终止合作|停止合作|dissolved|closed")
_FORMERLY = re.compile("(?:^原名?|曾用名|原名称?)[为:： ]*(\\w{4,}(?:公司|[厂社]))")


@dataclass
class _Company:
    """A stored one or a new one, with its rows."""

    row: Manufacturer
    records: list[Record] = field(default_factory=list)


def add_entries(user: User, plan: Plan, records: Sequence[Record], _reason: str) -> None:
    planner = _Planner(user, plan, records)
    found = planner.companies_in(
        [names.plainly_named(plan, planner.directory, details.of_the_maker(plan, one)) for one in records]
    )
    prefetch_related_objects([company.row for company in found if company.row.pk], "machine_models")
    plan.entries += map(planner.entry, found)


class _Planner:
    def __init__(self, user: User, plan: Plan, records: Sequence[Record]) -> None:
        self.user, self.plan, self.directory = user, plan, companies.Directory(user.station_id)
        self.kinds = Kinds(plan, {key: one.pack for key, one in current_editions(user.station_id).items()})
        self.machines = {key: one.pack.machine for key, one in known_editions(user.station_id).items()}
        self.dates = Dates(plan, (record["earlier_pass_on"] for record in records))
        self.by_spelling: dict[str, Manufacturer | None] = {}
        self.new: dict[str, Manufacturer] = {}
        self.model_count = 0
        self.has_full_names = names.are_written_in_full(records)

    def companies_in(self, records: Sequence[Record]) -> list[_Company]:
        found: dict[object, _Company] = {}
        row, below = None, ("", -1)
        for record in records:
            name, at = record["name"], (record.spot.worksheet, record.spot.area.top)
            if name.text:
                row = self._company(record)
            elif at == below and not name.written and not any(record[detail].text for detail in details.NAMES):
                self.plan.assume(name, _("These rows name no company, and are taken to belong to the one above."))
            else:
                row = None
                self.plan.refuse(name, _("This must be filled in."))
            below = (at[0], at[1] + 1)
            if row:
                found.setdefault(row.pk or row.name, _Company(row)).records.append(record)
        return list(found.values())

    def _company(self, record: Record) -> Manufacturer | None:
        cell = record["name"]
        if stored := self.directory.find(cell.written) or self.directory.find(cell.text):
            return stored
        if (key := spelling.key(cell.text)) not in self.by_spelling:
            is_one = names.is_one_company(self.plan, record, among_full_names=self.has_full_names)
            self.by_spelling[key] = self._unknown(record) if is_one else None
        return self.by_spelling[key]

    def _unknown(self, record: Record) -> Manufacturer | None:
        cell, plan = record["name"], self.plan
        if remark := record.remark(_GONE):
            message = _("The list says “%(text)s” of %(name)s.") % {"text": quoted(remark.text), "name": cell.text}
            plan.ask("gone", remark._replace(spot=cell.spot), message, {"add": _("Add it all the same")})
        near = {one.name: one for one in self.directory.near(cell.text)}
        near |= {name: self.new[name] for name in likeness.near(cell.text, self.new)}
        former = (self.directory.find(name) for each in record.all(REMARKS) for name in _FORMERLY.findall(each.text))
        near |= {one.name: one for one in former if one}
        if near:
            message = _("“%(name)s” is new, but is like another company's name.") % {"name": quoted(cell.text)}
            answers = {f"is {name}": _("It is %(name)s") % {"name": name} for name in near}
            answer = plan.ask("near", cell, message, answers | {"new": _("It is another company")}, retype=True)
            if answer != "new":
                return near[answer.removeprefix("is ")] if answer else None
        plan.texts(Manufacturer(), {"name": cell})
        self.new[cell.text] = Manufacturer(name=cell.text)
        return self.new[cell.text]

    def entry(self, company: _Company) -> Entry:
        plan, row, records = self.plan, company.row, company.records
        if row.pk and (name := records[0]["name"]).text and not name.says(row.name):
            plan.note(name, _("These companies are in Tilth under another spelling or name, which is kept."))
        said = [details.details_in(plan, record, row) for record in records]
        cells = {name: plan.agreed(row.name, [each[name] for each in said]) for name in details.NAMES}
        values = plan.texts(row, cells)
        changes = plan.changes(row, values)
        stored = list(row.machine_models.all()) if row.pk else []
        models: dict[tuple[str, str], tuple[MachineModel, dict[str, Any]]] = {}
        for record in records:
            for model in self._models(record, stored):
                key = (model.standard, spelling.key(model.designation))
                models.setdefault(key, (model, {}))[1].update(self._earlier_pass(record, model))
        for model, dated in models.values():
            if not model.pk:
                told = format_lazy("{} ({})", model.designation, lazy(local, str)(self.machines[model.standard]))
                changes.append(Change(gettext_lazy("New model"), "", told))
            label = format_lazy("{} · {}", model.designation, plan.label("earlier_pass_on"))
            changes += [Change(label, model.earlier_pass_on or "", day) for day in dated.values()]
        entry = Entry(row.name, records[0]["name"].spot, not row.pk, changes)
        entry.apply = lambda: self._apply(row, values, list(models.values()))
        return entry

    def _models(self, record: Record, stored: Sequence[MachineModel]) -> Iterator[MachineModel]:
        by_spelling = defaultdict(list)
        for model in stored:
            by_spelling[spelling.key(model.designation)].append(model)
        kinds = [name for machine in self.machines.values() for name in (machine.zh, machine.en)]
        beside = record["machine"]
        cells = [cell for cell in record.all("designation") if cell.text and not _is_count(cell)]
        machines = [part.strip() for line in beside.lines for part in re.split("[;；、,，]", line) if part.strip()]
        machines = [beside.text] if self.kinds.named_exactly(beside.text) else machines
        # 主要产品 may hold the models too, or the two cells may have changed places.
        if re.search(r"\d[A-Z]", beside.text) and not any(re.search(r"[\dA-Za-z]", cell.text) for cell in cells):
            cells, machines = [beside], [cell.text for cell in cells]
        elif not cells and beside.text:
            self.plan.note(beside, _("These cells name machines but no models, so no model is added."))
        for cell in cells:
            known = [model.designation for model in stored]
            found = designations.named_in("\n".join(cell.lines), known, kinds) if self.plan.text(cell) else []
            if any(named.is_series for named in found):
                self.plan.note(cell, _("These cells name a whole series, which is not added as a model."))
            elif found and not any(named.designation for named in found):
                self.plan.note(cell, _("These cells name machines but no models, so no model is added."))
            self.model_count += len(found)
            if self.model_count > MAX_MODELS:
                message = _("At most %(count)d models can be imported at once. Split the list.")
                self.plan.obstacle = message % {"count": MAX_MODELS}
                return
            for named in (named for named in found if named.designation):
                own = [named.machine] if named.machine else machines or self.kinds.heading_of(cell, record.titles)
                standards = {key for machine in own for key in self.kinds.named_exactly(machine)}
                same = by_spelling[spelling.key(named.designation)] or [m for m in stored if cell.says(m.designation)]
                if same:
                    yield next((model for model in same if model.standard in standards), same[0])
                elif self._is_one(cell, named.designation) and (
                    standard := self.kinds.standard_of(cell, named.designation, own)
                ):
                    if named.is_completed:
                        message = _("A size alone is taken as another model of the series: 1GKN-200/230 is two.")
                        self.plan.assume(cell, message)
                    designation = named.designation.translate(_NARROW)
                    self.plan.check(MachineModel(), {"designation": designation}, {"designation": cell})
                    yield MachineModel(standard=standard, designation=designation)

    def _is_one(self, cell: Cell, designation: str) -> bool:
        """Words that are left in it show that the cell was not understood."""
        if not re.search(r"[\u4e00-\u9fff]{2}|\d[台套个]|[?？]|[(（][^)）]*$", designation):
            return True
        message = _("“%(text)s” does not look like one model's designation.") % {"text": quoted(designation)}
        answers = {IGNORE: _("None: leave the model out"), READ: _("Read as it stands")}
        subject = f"{cell.spot.name} {designation[:80]}"
        return self.plan.ask("model", cell, message, answers, subject=subject, retype=True, about_rows=False) == READ

    def _earlier_pass(self, record: Record, model: MachineModel) -> dict[str, Any]:
        day = self.dates.read(cell := record["earlier_pass_on"], _("Leave out"))
        if day and day > self.user.station.today():
            self.plan.refuse(cell, _("This date lies in the future."))
        return {"earlier_pass_on": day} if day and day != model.earlier_pass_on else {}

    def _apply(
        self, row: Manufacturer, values: Mapping[str, str], models: Sequence[tuple[MachineModel, Mapping[str, Any]]]
    ) -> None:
        if not row.pk:
            row = makers.add_manufacturer(self.user, {"name": row.name, **values})
        elif values:
            makers.change_manufacturer(self.user, row.pk, values)
        for model, dated in models:
            if not model.pk:
                described = {"standard": model.standard, "designation": model.designation}
                makers.add_model(self.user, row.pk, {**described, **dated})
            elif dated:
                makers.change_model(self.user, model.pk, dated)


def _is_count(cell: Cell) -> bool:
    """Release 1's export has the number of a company's models where today's has the models."""
    return cell.heading in ("Models", "产品型号") and bool(re.fullmatch(r"\d{1,2}", cell.text))
