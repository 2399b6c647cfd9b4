"""An inspection's readings, sorted into the paper forms that they belong on, each with what it replaced."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import MAX_PREC, Decimal, localcontext
from functools import cached_property
from itertools import pairwise
from math import ceil
from typing import Any

from reports.models import Letterhead
from standards.engine.judging.needs import needs
from standards.engine.numbers import bounds
from standards.engine.pack.fields import Field
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Sheet
from standards.engine.text import Text
from stations import units
from stations.models import AuditChain, AuditEntry
from trials.entry import cells, places, records
from trials.entry.acts import log, tracing
from trials.entry.cells import Cell, Point
from trials.judging import results
from trials.models import Inspection, Reading

# On a blank form whose sheet asks for no number of its own. A series is charted, or has its spread taken.
BLANK_POINTS, BLANK_SERIES, BLANK_GROUPS, BLANK_LINES = 5, 64, 3, 4
# A wide seeder has a group for each of its rows.
MOST_BLANK_GROUPS = 60
# The lines of a run's log: what fills a page, or more for a run of many short shifts.
BLANK_SHIFTS, SHORT_SHIFT_H = 24, 6
# That a blank form spells out.
MOST_CHOICES = 4
# Of one form. A logger's series belongs in the spreadsheet export.
MOST_ROWS = 1000
# Beside times, what adds up over the shifts of a run: masses, areas and volumes.
ADDITIVE_UNITS = ("s", "kg", "hm²", "L")


@dataclass
class Form:
    """One sheet of one machine and condition. `groups` holds the row keys of each pass, piece or layer."""

    sample: int
    name: str
    sheet: Sheet
    condition: int | None
    groups: dict[str, list[str]]
    columns: dict[str, Field]
    left_out: int = 0
    # Each finished row's place among the points of the result.
    positions: dict[str, int] = field(default_factory=dict)
    # In characters, of its numeric readings.
    longest: int = 0
    # The sheet whose points are printed to the left of these.
    beside: "Form | None" = None

    @property
    def head(self) -> str:
        if not self.sheet.per_condition:
            return self.name
        return f"{self.name}/{self.condition or 1}"


class RawRecords:
    """Blank, it holds no reading and no figure, and has room for what the standard asks."""

    def __init__(self, inspection: Inspection, *, filled: bool) -> None:
        self.inspection, self.filled, self.pack, self.setup = inspection, filled, inspection.pack, inspection.setup
        self.needs = needs(self.pack, inspection.kind, self.setup["product"], self.setup.get("run_h"))
        self.serials = {sample.position: sample.serial for sample in inspection.samples.all()}
        self.report = inspection.reports.first()
        self.control_number = Letterhead.of(inspection.station_id).form_control_number
        self.audit_head = AuditChain.objects.get(key=inspection.chain_key).head
        history = records.history(inspection) if filled else []
        self.values = records.newest(history)
        self.gears = _gears(self.pack, self.values if filled else records.current_cells(inspection))
        self.versions: dict[Cell, list[records.Version]] = defaultdict(list)
        self._rows: dict[tuple[int, str], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        self.acts = log.of(inspection) if filled else []
        # A value that was moved is printed where it stands, with what it replaced before it moved.
        for version in tracing.traced(inspection, history, self.acts, {}):
            if version.value or version.cell in self.versions:
                self.versions[version.cell].append(version)
        # Rows that still hold something come first, in the order in which the record has them.
        for cell in {**self.values, **self.versions}:
            if cell == tracing.as_written(cell):
                self._rows[cell.sample, cell.sheet][cell.row].append(cell.column)
        self.result: dict[str, Any] = {"values": [], "passes": [], "unfinished": [], "run": None}
        if filled:
            self.result = results.fresh(inspection) or results.compute(inspection)

    def forms(self, sample: int) -> list[Form]:
        """Sample 0 has the survey of the site."""
        guests = [form.beside for forms in self._forms.values() for form in forms if form.beside]
        return [form for form in self._forms[sample] if not any(form is guest for guest in guests)]

    def singles(self, sample: int, sheet: str) -> list[str]:
        """The names of the site's readings, the measures or the checks to print: those asked for, and those taken."""
        part = sheet.removeprefix("@")
        asked, known = getattr(self.needs, part), getattr(self.pack, part)
        taken = {name for name in known if Cell(sample, sheet, "", name) in self.versions}
        if sheet == cells.MEASURES:
            taken -= {criterion.name for check in self.pack.checks.values() for criterion in check.figures}
        elif sheet == cells.CHECKS:
            taken |= {name for name in known if self.figures_beside(Cell(sample, sheet, "", name))}
        return [name for name in known if name in asked or name in taken]

    def figures_beside(self, check: Cell) -> list[Cell]:
        """The figures to print under a check: on a blank form those offered, on a filled one those taken."""
        names = dict.fromkeys(criterion.name for criterion in self.pack.checks[check.column].figures)
        listed = [Cell(check.sample, cells.MEASURES, "", name) for name in names]
        offered = () if self.filled else self.needs.figures.get(check.column, ())
        return [cell for cell in listed if cell.column in offered or cell in self.versions]

    def figures(self, form: Form, scope: str, by: str | None = None) -> dict[str, dict[str, str]]:
        """By name, then by the point's position or the group: the values that are worked out on this form."""
        found: dict[str, dict[str, str]] = {
            name: {}
            for name, value in self.pack.values.items()
            if value.shown and (value.sheet, value.scope, value.by) == (form.name, scope, by)
        }
        for entry in self.result["passes"]:
            if entry["name"] in found and self._belongs(entry, form):
                found[entry["name"]][str(entry["key"])] = entry["display"]
        return {name: shown for name, shown in found.items() if shown or not self.filled}

    def totals(self, form: Form) -> dict[str, str]:
        """The machine's or the condition's values that this form completes."""
        found = {
            name: ""
            for name, value in self.pack.values.items()
            if value.shown and value.scope in ("sample", "condition")
            if self.pack.sheets_behind(name)[-1:] == [form.name]
        }
        found |= {
            v["name"]: v["display"] for v in self.result["values"] if v["name"] in found and self._belongs(v, form)
        }
        return {name: shown for name, shown in found.items() if shown or not self.filled}

    def of_machine(self, form: Form) -> dict[str, str]:
        return {value["name"]: value["display"] for value in self.result["values"] if self._belongs(value, form)}

    def is_run(self, sheet: str) -> bool:
        """Whether it logs the shifts of the reliability run."""
        run = self.pack.run
        return run is not None and self.pack.sheets[sheet].log and sheet in self.pack.sheets_behind(run.progress)

    def sums(self, form: Form) -> dict[str, str]:
        """By column, over all the finished shifts of a run, printed or not."""
        if not self.is_run(form.name) or form.sheet.summary:
            return {}
        found = {}
        for name, column in form.columns.items():
            if column.numeric and any(units.comparable(column.unit, unit) for unit in ADDITIVE_UNITS):
                read = [self.values.get(Cell(form.sample, form.name, row, name)) for row in form.positions]
                if not self.filled:
                    found[name] = ""
                elif any(read) and not any(map(bounds.is_bound, read)):
                    with localcontext(prec=MAX_PREC):
                        found[name] = cells.as_text(sum(map(Decimal, filter(None, read))))
        return found

    def shifts(self, sample: int) -> int:
        return sum(len(form.positions) for form in self._forms[sample] if self.is_run(form.name))

    def first_and_last_day(self, form: Form) -> tuple[str, str]:
        """Of a log whose lines are dated."""
        dated = form.sheet.days_of_work
        read = (self.values.get(Cell(form.sample, form.name, row, name)) for name in dated for row in form.positions)
        days = list(filter(None, read))
        return min(days, default=""), max(days, default="")

    def name_then(self, reading: Reading) -> str:
        """What its author was called when it was written."""
        names = self._names[reading.author_id]
        return next((name for at, name in reversed(names) if at <= reading.at), reading.author.name)

    def corrections(self, corrected: list[Cell]) -> Iterator[tuple[Cell, str, Reading]]:
        """Each write to these cells after the first, with the value that it replaced."""
        steps = [(cell, old, new) for cell in corrected for old, new in pairwise(self.versions[cell])]
        readings = Reading.objects.select_related("author").in_bulk([new.pk for _cell, _old, new in steps])
        return ((cell, old.value, readings[new.pk]) for cell, old, new in steps)

    def rearrangements(self, sample: int, head: str) -> Iterator[log.Logged]:
        """The standing acts on the form with this head."""
        name, _slash, condition = head.partition("/")
        for act in log.standing(self.acts):
            here = (place for place in act.places if place.sample == sample and place.sheet in (None, name))
            if any(place.condition is None or str(place.condition) == condition for place in here):
                yield act

    @cached_property
    def _names(self) -> dict[int, list[tuple[dt.datetime, str]]]:
        names = defaultdict(list)
        entries = AuditEntry.objects.filter(chain=self.inspection.chain_key).order_by("position")
        for actor, at, name in entries.values_list("actor", "at", "actor_name"):
            names[actor].append((at, name))
        return names

    @cached_property
    def _forms(self) -> dict[int, list[Form]]:
        found = {sample: list(self._forms_of(sample)) for sample in (0, *self.serials)}
        for forms in found.values():
            for form in forms:
                # A machine's own survey goes before the site's.
                form.beside = next((other for other in (*forms, *found[0]) if other.name == form.sheet.beside), None)
        return found

    def _forms_of(self, sample: int) -> Iterator[Form]:
        for name, sheet in self.pack.sheets.items():
            if (sample, name) in self._rows:
                yield from self._filled_forms(sample, name, sheet)
            elif not self.filled and name in self.needs.sheets and sheet.shared == (sample == 0):
                groups = self._blank_groups(name, sheet)
                for condition in self._blank_conditions() if sheet.per_condition and not sheet.log else [None]:
                    yield Form(sample, name, sheet, condition, groups, _blank_columns(sheet))

    def _belongs(self, entry: dict[str, Any], form: Form) -> bool:
        # The site's survey serves each machine that has none of its own.
        served = (sample for sample in self.serials if (sample, form.name) not in self._rows)
        return (entry.get("sample"), entry.get("condition")) == (form.sample or next(served, 0), form.condition)

    def _filled_forms(self, sample: int, name: str, sheet: Sheet) -> Iterator[Form]:
        rows = self._rows[sample, name]
        used = {column for columns in rows.values() for column in columns}
        columns = {key: column for key, column in (cells.NUMBERING_FIELDS | sheet.columns).items() if key in used}
        unfinished = {
            row["row"] for row in self.result["unfinished"] if (row["sample"], row["sheet"]) == (sample, name)
        }
        by_condition: dict[int | None, list[str]] = defaultdict(list)
        for key in rows if sheet.log else sorted(rows, key=lambda row: Point.of(row).order):
            by_condition[Point.of(key).condition if sheet.per_condition and not sheet.log else None].append(key)
        for condition, keys in by_condition.items():
            groups = defaultdict(list)
            for key in keys[:MOST_ROWS]:
                groups["" if sheet.log else Point.of(key).group].append(key)
            standing = (key for key in keys if any(Cell(sample, name, key, c) in self.values for c in rows[key]))
            finished = (key for key in standing if key not in unfinished)
            positions = {key: position for position, key in enumerate(finished, 1)}
            numeric = (Cell(sample, name, key, c) for key in keys for c, column in columns.items() if column.numeric)
            longest = max((len(self.values.get(cell, "")) for cell in numeric), default=0)
            left_out = max(len(keys) - MOST_ROWS, 0)
            yield Form(sample, name, sheet, condition, groups, columns, left_out, positions, longest)

    def _blank_conditions(self) -> list[int | None]:
        judged = self.setup.get("judged_conditions") or self.pack.conditions.judged or [1]
        return [*sorted({*self.pack.conditions.named, *map(int, judged)})]

    def _blank_groups(self, name: str, sheet: Sheet) -> dict[str, list[str]]:
        # A survey before the work has as many points as the same one after it.
        alike = (key for key, s in self.pack.sheets.items() if (s.clause, *s.columns) == (sheet.clause, *sheet.columns))
        least = next(filter(None, map(self.needs.least.get, (name, *alike))), None)
        if sheet.log:
            lines = self._blank_shifts() if self.is_run(name) else BLANK_LINES
            return {"": [str(line) for line in range(min(max(lines, least.rows if least else 0), MOST_ROWS))]}
        count = min(max(least.groups, 2) if least and least.groups else BLANK_GROUPS, MOST_BLANK_GROUPS)
        groups = (sheet.group_names or [str(number) for number in range(1, count + 1)]) if sheet.group else [""]
        wanted = max(least.rows, least.offered or 0, 3) if least else self._blank_points(name, sheet)
        if least and least.formula and sheet.chart:
            # A line of so many steps has a point at each end.
            wanted += 1
        points = min(wanted, MOST_ROWS // len(groups))
        return {group: [Point(1, group, number).row for number in range(1, points + 1)] for group in groups}

    def _blank_points(self, name: str, sheet: Sheet) -> int:
        spread = any(f"spread({name}." in value.formula for value in self.pack.values.values())
        return BLANK_SERIES if sheet.chart or spread else BLANK_POINTS

    def _blank_shifts(self) -> int:
        hours = self.needs.run_length if self.needs.run_unit == "h" else None
        return max(BLANK_SHIFTS, ceil((hours or 0) / SHORT_SHIFT_H))


def _gears(pack: Pack, values: Mapping[Cell, str]) -> dict[tuple[int, int], list[str]]:
    """By machine and condition, as a log of the conditions' settings has them."""
    logs = [name for name, sheet in pack.sheets.items() if sheet.log and sheet.per_condition]
    found: dict[tuple[int, int], list[str]] = defaultdict(list)
    for cell, gear in values.items():
        if cell.column == "gear" and cell.sheet in logs:
            condition = int(values.get(cell._replace(column="condition"), 1))
            found[cell.sample, condition].append(places.cell_value_label(pack, cell, gear))
    return found


def _blank_columns(sheet: Sheet) -> dict[str, Field]:
    """Of several ways to take a reading, the first; but each line of a log may choose its own."""
    ways = () if sheet.log else sheet.alternatives
    other_ways = {column for way in ways[1:] for column in way} - set(*ways[:1])
    numbering = {"condition": cells.NUMBERING_FIELDS["condition"]} if sheet.log and sheet.per_condition else {}
    columns = {name: column for name, column in sheet.without_tares.columns.items() if name not in other_ways}
    return numbering | (_by_choice(columns) if sheet.group else columns)


def _by_choice(columns: dict[str, Field]) -> dict[str, Field]:
    """A column for before and one for after, say, in place of a choice that would be ticked at every point."""
    chosen = next((name for name, column in columns.items() if column.type == "choice"), None)
    if chosen is None or len(columns) != 2 or len(columns[chosen].choices) > MOST_CHOICES:
        return columns
    [reading] = (column for name, column in columns.items() if name != chosen)
    both = Text("{choice} · {label}", "{choice} · {label}")
    return {
        f"{chosen}={key}": reading.model_copy(update={"label": both.format(choice=choice, label=reading.label)})
        for key, choice in columns[chosen].choices.items()
    }
