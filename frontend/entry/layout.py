"""The sheets of one inspection as the browser draws them: generated from the pack, in the page's language."""

import dataclasses
import hashlib
from collections.abc import Mapping
from decimal import Decimal
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any
from uuid import UUID

from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from frontend.entry import particulars, rules, setup_form, station_findings, units
from standards.engine.calculating.calculation import Frame
from standards.engine.calculating.designation import read_product
from standards.engine.calculating.plans import class_plans
from standards.engine.calculating.record import sample_count
from standards.engine.judging.deviations import least_text
from standards.engine.judging.needs import Needs, hint_text, needs
from standards.engine.numbers import exactjson
from standards.engine.pack.criteria import ENDS, Check
from standards.engine.pack.fields import MAX_LAYER_LENGTH, MAX_TEXT_LENGTH, NUMBERING, Field
from standards.engine.pack.formula import parse, references
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Least, Sheet
from standards.engine.text import Text
from standards.models import Edition
from standards.refusals import local
from stations import instruments, printable
from stations.models import User
from trials.entry import attachments, cells, device_copies, facts, handover, places
from trials.equipment.uses import needs_instrument
from trials.models import Inspection, SampleMachine

Json = dict[str, Any]
# Raised when a layout gains something, so that devices fetch theirs again.
_FORMAT = 4
_MOST_KEPT = 16
_PLAIN_CALLS = ("+", "-", "*", "/", "otherwise")


def tag(inspection: Inspection) -> str:
    """Tells a device that its layout is out of date."""
    sources = (inspection.edition_id, inspection.setup_json, inspection.serials, inspection.manufacturer_id)
    made_on = [sample.made_on for sample in inspection.samples.all()]
    stamp = station_findings.stamp(inspection), particulars.maker_without_address(inspection)
    return hashlib.sha256(repr((_FORMAT, sources, made_on, stamp)).encode()).hexdigest()[:16]


def of(inspection: Inspection, user: User, known_tag: str = "") -> Json:
    """`known_tag` spares its queries, for a caller that has just taken a snapshot. Change nothing inside the answer."""
    pack, setup = inspection.pack, inspection.setup
    details = setup.get("details", {})
    count = len(inspection.samples.all()) or sample_count(pack, inspection.kind)
    wanted, sheets, form = _fitted(
        _Setup(inspection.edition.digest, inspection.kind, inspection.setup_json, count, get_language(), pack)
    )
    return {
        "tag": known_tag or tag(inspection),
        "id": inspection.pk,
        "number": inspection.number,
        # With the facts, all that it takes to start the inspection again if the server loses it.
        "edition": inspection.edition.digest,
        "model": inspection.model,
        "machine": local(pack.machine),
        "kind": inspection.get_kind_display(),
        "manufacturer": inspection.manufacturer.name if inspection.manufacturer else "",
        **of_station(user),
        "servedOn": user.station.today().isoformat(),
        "setup": {"kind": inspection.kind, **_as_texts(setup)},
        "rules": rules.of(pack),
        "plans": rules.plans(pack, setup.get("plan"), inspection.kind),
        "dates": {name: details.get(name) for name in ("sampled_on", "started_on", "ended_on")},
        "facts": facts.of(inspection),
        "form": setup_form.with_the_draw(form, inspection),
        "designation": setup_form.designation(pack),
        "register": station_findings.register(pack, inspection.station_id),
        "known": _known(inspection) if inspection.sequence else None,
        "particulars": particulars.asked(),
        **particulars.undeclared(inspection),
        "urls": _urls(inspection),
        "units": units.table(),
        "limits": {
            "rows": device_copies.MAX_ROWS,
            "text": MAX_TEXT_LENGTH,
            "layer": MAX_LAYER_LENGTH,
            "conditions": NUMBERING["condition"],
            "fileMb": attachments.MAX_SIZE_MB,
            "megapixels": attachments.MAX_MEGAPIXELS,
            "files": attachments.MAX_COUNT,
            "caption": attachments.MAX_NAME_LENGTH,
            "printable": _printable_steps(),
        },
        "machines": _machines(inspection, wanted),
        "conditions": {
            "named": {number: local(name) for number, name in pack.conditions.named.items()},
            "judged": list(setup.get("judged_conditions") or pack.conditions.judged),
            "allRequired": pack.conditions.all_required and inspection.kind_rules.follows_conditions,
        },
        "sheets": sheets,
        "about": {name: _field(name, field) for name, field in cells.ABOUT_FIELDS.items()},
        "run": _run(pack, wanted) if inspection.kind_rules.follows_run else None,
        "failureExamples": [
            {"part": local(e.part), "mode": local(e.mode), "effect": _local(e.effect), "severity": str(e.severity)}
            for e in pack.failure_examples
        ],
    }


@dataclasses.dataclass(frozen=True)
class _Setup:
    """All that the sheets and the form are made from. The pack follows from the edition and the setup."""

    edition: str
    kind: str
    text: str
    machines: int
    language: str
    pack: Pack = dataclasses.field(compare=False)


@lru_cache(maxsize=_MOST_KEPT)
def _fitted(given: _Setup) -> tuple[Needs, list[Json], list[Json]]:
    pack, setup = given.pack, exactjson.loads(given.text)
    wanted = _needs(pack, given.kind, setup)
    product = Frame(pack, {**read_product(pack, setup["product"]), "run_h": _run_h(setup)})
    sheets = [
        _single_sheet(pack, cells.SITE, "singles", "site", _site(product, wanted)),
        *(_sheet(product, name, sheet, wanted) for name, sheet in pack.sheets.items()),
        *_measures_and_checks(product, wanted),
    ]
    return wanted, sheets, setup_form.sections(pack, given.kind, setup, given.machines, _field)


def of_station(user: User) -> Json:
    technicians = User.objects.visible_to(user).filter(is_technician=True, is_active=True)
    return {
        "demo": user.station.is_demo,
        "zone": str(user.station.zone),
        "user": {"name": user.name, "writes": user.is_technician, **handover.credentials(user)},
        "people": list(technicians.values_list("name", flat=True)[:200]),
        "instruments": instruments.choices(user.station_id),
    }


def blank(edition: Edition, kind: str, user: User) -> Json:
    """For an inspection that a device may start. The device puts in its own id, and fits the sheets to the product."""
    inspection = Inspection(
        id=UUID(int=0), station=user.station, sequence=0, edition=edition, setup_json='{"product": {}}'
    )
    inspection.set_kind(edition.pack.kind(kind))
    return of(inspection, user)


def _known(inspection: Inspection) -> Json:
    return station_findings.known(inspection) | {"makerWithoutAddress": particulars.maker_without_address(inspection)}


def _as_texts(tree: Mapping[str, Any]) -> Json:
    """A script would read a number as a binary float. The only list is of conditions' numbers."""
    branches = {name: _as_texts(value) for name, value in tree.items() if isinstance(value, dict)}
    leaves = {name: cells.as_text(value) for name, value in tree.items() if not isinstance(value, dict | list)}
    return {**tree, **branches, **leaves}


def _needs(pack: Pack, kind: str, setup: Mapping[str, Any]) -> Needs:
    return needs(pack, kind, setup["product"], _run_h(setup))


def _run_h(setup: Mapping[str, Any]) -> Decimal | None:
    run_h = setup.get("run_h")
    return None if run_h is None else Decimal(run_h)


@cache
def _printable_steps() -> list[int]:
    """The lengths of the unprintable and the printable runs of code points, in turn: short enough to send."""
    edges = sorted({span.start for span in printable.spans()} ^ {span.stop for span in printable.spans()})
    return [edge - previous for previous, edge in pairwise([0, *edges])]


def _urls(inspection: Inspection) -> Json:
    routes = {
        "page": "entry",
        "layout": "entry-layout",
        "readings": "api:readings",
        "attachments": "api:attachments",
        "result": "inspection-result",
        "start": "api:start",
        "facts": "api:facts",
    }
    return {name: reverse(route, args=[inspection.pk]) for name, route in routes.items()}


def _machines(inspection: Inspection, wanted: Needs) -> list[Json]:
    """Under an agreed plan a class may be judged on the first machines only, so later ones are `spared` its data."""
    pack, setup = inspection.pack, inspection.setup
    plans = class_plans(pack, setup.get("plan"), inspection.kind)
    spared: dict[frozenset[str], list[str]] = {frozenset(): []}
    machines = []
    unnamed = (SampleMachine(position=index + 1) for index in range(sample_count(pack, inspection.kind)))
    for sample in inspection.samples.all() or unnamed:
        done = frozenset(grade for grade, plan in plans.items() if plan.sample_size < sample.position)
        if done not in spared:
            items = {key: item for key, item in pack.items.items() if item.grade not in done}
            fewer = _needs(pack.model_copy(update={"items": items}), inspection.kind, setup)
            spared[done] = sorted(_required(wanted) - _required(fewer))
        machines.append(
            {
                "number": sample.position,
                "label": places.sample_label(sample.position),
                "serial": sample.serial,
                "madeOn": sample.made_on and sample.made_on.isoformat(),
                "spared": spared[done],
            }
        )
    return machines


def _required(wanted: Needs) -> set[str]:
    singles = {cells.MEASURES: wanted.measures, cells.CHECKS: wanted.checks}
    return {name for name, required in wanted.sheets.items() if required} | {
        f"{sheet}.{name}" for sheet, names in singles.items() for name, required in names.items() if required
    }


def _need(wanted: Mapping[str, bool], name: str) -> Json:
    """What does not apply is still described: it is shown if it holds data."""
    return {"applies": name in wanted, "required": wanted.get(name, False)}


def _sheet(product: Frame, name: str, sheet: Sheet, wanted: Needs) -> Json:
    group_field = cells.NUMBERING_FIELDS.get(sheet.group or "")
    group_label = sheet.group_label or (group_field.label if group_field else None)
    return {
        "name": name,
        "kind": "log" if sheet.log else "points",
        "section": sheet.section,
        **_need(wanted.sheets, name),
        "label": local(sheet.label),
        "instruction": local(sheet.instruction),
        "clause": sheet.clause,
        "form": _local(sheet.form),
        "hints": [local(hint) for hint in wanted.hints.get(name, ())],
        "wording": _wording(product.pack, sheet),
        "perCondition": sheet.per_condition,
        "shared": sheet.shared,
        "group": None if sheet.log else sheet.group,
        "groupLabel": _local(group_label) or _("Layer"),
        "groupNames": sheet.group_names,
        "sides": [local(side) for side in sheet.sides or ()],
        "least": _least(product, name, wanted.least.get(name)),
        "ordered": [{"label": _local(o.label), "columns": o.columns} for o in wanted.ordered_columns.get(name, ())],
        "columns": [_column(product, name, column, field) for column, field in _columns(sheet).items()],
        **_ways(sheet),
        "parts": [part.model_dump() for part in sheet.parts],
        "retest": sheet.retest and sheet.retest.model_dump(),
        "figure": _point_figure(product.pack, name),
    }


def _ways(sheet: Sheet) -> Json:
    """Weighing in a container is one more way to measure, which is shown in place of the net masses."""
    if not sheet.tares:
        return {"alternatives": sheet.alternatives}
    gross = {tare.net: (tare.container, tare.gross) for tare in sheet.tares}
    ways = sheet.alternatives or (tuple(gross),)
    tared = [tuple(dict.fromkeys(name for column in way for name in gross.get(column, (column,)))) for way in ways]
    every = list(dict.fromkeys(way for pair in zip(ways, tared, strict=True) for way in pair))
    offered = {"alternatives": every} if sheet.alternatives else {"alternatives": (), "ways": every}
    return offered | {"tares": [tare.model_dump() for tare in sheet.tares]}


def _wording(pack: Pack, sheet: Sheet) -> Json:
    """With gaps for the figures, which a device fills in when the product's facts change."""
    gaps = {"rows": "{rows}"} | ({"groups": "{groups}"} if sheet.least and sheet.least.groups_formula else {})
    return {
        "hints": [local(hint_text(pack.values[name], "{display}")) for name in sheet.hints],
        "leastText": sheet.least and local(least_text(sheet, sheet.least.model_copy(update=gaps))),
    }


def _point_figure(pack: Pack, sheet: str) -> Json | None:
    """What one row amounts to by plain arithmetic on its own cells, such as the depth from ridged land's two."""
    for name, value in pack.values.items():
        if value.scope == "point" and value.sheet == sheet:
            nodes = parse(value.formula).walk()
            if all(node.form in ("number", "column") or node.text in _PLAIN_CALLS for node in nodes):
                return {"name": name, "label": local(value.label), "unit": value.unit, "where": bool(value.where)}
    return None


def _least(product: Frame, sheet: str, least: Least | None) -> Json | None:
    if least is None:
        return None
    return {
        **least.model_dump(include={"rows", "groups", "offered"}),
        "text": local(least_text(product.pack.sheets[sheet], least)),
    }


def _column(product: Frame, sheet: str, name: str, field: Field) -> Json:
    described = _field(name, field, product.pack.sheets[sheet])
    if field.asked_when:
        described["askedWhen"] = True
    # Seed row 1 is far from seed row 12, and no slip.
    if f"{sheet}.{name}" in product.pack.grouping_columns and not field.plausible:
        described["noSlips"] = True
    return described


def _columns(sheet: Sheet) -> dict[str, Field]:
    """A log's key holds no condition or group, so they are columns there."""
    numbering = ["condition"] * sheet.per_condition + [sheet.group or ""] if sheet.log else []
    known = cells.NUMBERING_FIELDS
    return {name: known[name].model_copy(update={"default": 1}) for name in numbering if name in known} | sheet.columns


def _singles(fields: Mapping[str, Field], wanted: Mapping[str, bool], all_needs: Needs) -> list[Json]:
    return [
        _field(key, field) | _need(wanted, key) | {"limit": all_needs.limits.get(key, {}).get("text")}
        for key, field in fields.items()
    ]


def _site(product: Frame, wanted: Needs) -> list[Json]:
    """Where one reading of the site makes another needless, the device decides which to ask for."""
    pack = product.pack
    columns = {column["name"]: column for column in _singles(pack.site, wanted.site, wanted)}
    for rule in pack.site_rules:
        column, when = columns.get(rule.name, {}), rule.when or ""
        if column.get("required") and when and not pack.site.keys().isdisjoint(references(when)):
            column |= {"required": False, "askedWhen": True}
    return list(columns.values())


def _measures_and_checks(product: Frame, wanted: Needs) -> list[Json]:
    """A check's figure is a measure, but is shown beside its `check`, with the `ends` of its limit."""
    pack = product.pack
    applying = {name: key for key, names in wanted.figures.items() for name in names}
    criteria = {figure.name: (key, figure) for key, check in pack.checks.items() for figure in check.figures}
    measures = _singles(pack.measures, dict.fromkeys(applying, False) | wanted.measures, wanted)
    for column in measures:
        if (name := column["name"]) in criteria:
            key, figure = criteria[name]
            ends = {end: number for end, number in wanted.limits.get(name, {}).items() if end in ENDS}
            sources = (
                source for formula in pack.demand(figure).limit_formulas.values() for source in references(formula)
            )
            is_stated = any(source in pack.product and pack.product[source].stated for source in sources)
            column |= {"check": applying.get(name, key), "ends": ends or None, "isStated": is_stated}
    checks = [_check(key, check, measures) | _need(wanted.checks, key) for key, check in pack.checks.items()]
    return [
        _single_sheet(pack, cells.MEASURES, "singles", "bench", measures),
        _single_sheet(pack, cells.CHECKS, "checks", "bench", checks),
    ]


def _check(key: str, check: Check, measures: list[Json]) -> Json:
    described = {
        "name": key,
        "type": "check",
        "label": local(check.label),
        "help": local(check.instruction),
        "clause": check.clause,
        "figures": [column["name"] for column in measures if column.get("check") == key],
    }
    return {name: value for name, value in described.items() if value}


def _single_sheet(pack: Pack, name: str, kind: str, section: str, columns: list[Json]) -> Json:
    return {
        "name": name,
        "kind": kind,
        "section": section,
        "label": places.sheet_label(pack, name),
        "applies": any(column["applies"] and "check" not in column for column in columns),
        "required": any(column["required"] for column in columns),
        "shared": name == cells.SITE,
        "columns": columns,
    }


def _field(name: str, field: Field, sheet: Sheet | None = None) -> Json:
    described = {
        "name": name,
        "type": field.type,
        "label": local(field.label),
        "unit": field.unit,
        "required": field.required,
        "default": None if field.default is None else cells.as_text(field.default),
        # Pairs, since a script would sort an object's numeric keys.
        "choices": [(key, local(label)) for key, label in field.choices.items()],
        "positive": field.positive,
        "signed": field.signed,
        "plausible": [cells.as_text(end) for end in field.plausible or ()],
        "band": [cells.as_text(end) for end in field.band or ()],
        "help": _local(field.help),
        "clause": field.clause,
        "quantity": needs_instrument(sheet, field) and field.quantity,
        "noSlips": not field.slip_warning,
        "isNoted": not field.instrument,
        # Said this way round, a layout from before there were bounds leaves them to the server.
        "noBounds": field.numeric and not field.takes_bounds,
    }
    return {key: value for key, value in described.items() if value}


def _run(pack: Pack, wanted: Needs) -> Json | None:
    if pack.run is None:
        return None
    return {
        "label": local(pack.values[pack.run.progress].label),
        "length": None if wanted.run_length is None else cells.as_text(wanted.run_length),
        "unit": wanted.run_unit,
        "sheet": next(iter(pack.sheets_behind(pack.run.progress)), ""),
    }


def _local(text: Text | None) -> str:
    return local(text) if text else ""
