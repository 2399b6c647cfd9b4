"""Departures from the standard's procedure. None of them changes an item or the verdict."""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from standards.engine.calculating.calculation import MachineFrame
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.limits import applying, holds_here, in_words, least_of, requirement_of
from standards.engine.judging.checks import finding, optional_checks, unsettled
from standards.engine.judging.doubts import Spot, doubts
from standards.engine.judging.gaps import facts, fallen_through
from standards.engine.judging.holes import HOLE, holes
from standards.engine.judging.omissions import Omission, omissions
from standards.engine.numbers.ranges import UNDECIDED
from standards.engine.pack.sheets import Least, Sheet
from standards.engine.text import Text, joined

_Found = Iterator[tuple[str, str, Text]]
_MOST_DETAILS = 4
_MOST_SPOTS = 20
_TOO_FEW_USERS = Text(
    "{where}“{label}”调查了 {found} 户，要求{least}。",
    "{where}, {label}: {found} asked; the standard asks for {least}.",
)
_RULE_BROKEN = Text("{where}：{message}", "{where}: {message}")
_RULE_LEFT_OPEN = Text(
    "{where}：有读数只记了界限值，不能排除：{message}",
    "{where}: A reading is only a bound, so this cannot be ruled out: {message}",
)


def deviations(inspection: Inspection, today: dt.date | None = None) -> list[dict[str, Any]]:
    """One entry for each code and subject, whose message tells every place where it was found."""
    sources = [_unjudged, _too_few, _rules, _optional_checks, _lot, _site, _conditions, _omitted]
    found: dict[tuple[str, str], dict[Text, None]] = {}
    for source in sources:
        for code, subject, message in source(inspection):
            found.setdefault((code, subject), {})[message] = None
    spots: dict[tuple[str, str], list[Spot]] = {}
    for code, subject, message, where_found in doubts(inspection.pack, inspection.data, today):
        found.setdefault((code, subject), {})[message] = None
        listed = spots.setdefault((code, subject), [])
        for spot in where_found[:_MOST_SPOTS]:
            if len(listed) < _MOST_SPOTS and spot not in listed:
                listed.append(spot)
    return [
        {"code": code, "subject": subject, "message": _summary(list(messages)).as_dict()}
        | ({"spots": spots[code, subject]} if (code, subject) in spots else {})
        for (code, subject), messages in found.items()
    ]


def where(frame: MachineFrame) -> Text:
    if frame.condition is None:
        return Text("{sample} 号样机", "Machine {sample}").format(**frame.place)
    return Text("{sample} 号样机工况 {condition}", "Machine {sample}, condition {condition}").format(**frame.place)


def least_text(sheet: Sheet, least: Least) -> Text:
    if least.groups and sheet.group_label:
        message = Text("至少 {groups} 个{group}，每个不少于 {rows} 点", "at least {groups} × {rows} points, by {group}")
        group = Text(sheet.group_label.zh, sheet.group_label.en.lower())
        return message.format(groups=least.groups, rows=least.rows, group=group)
    if sheet.section == "survey":
        return Text("至少 {rows} 户", "at least {rows} users").format(rows=least.rows)
    return Text("至少 {rows} 条读数", "at least {rows} readings").format(rows=least.rows)


def short_sheets(inspection: Inspection) -> Iterator[tuple[MachineFrame, str, Text]]:
    """Each sheet that has rows, but fewer than the standard asks for, or a hole in a series that is read in order."""
    for frame, name, points in holes(inspection):
        parts = {"where": place_of(frame, name), "label": inspection.pack.sheets[name].label, "points": points}
        yield (
            frame,
            name,
            Text("{where}“{label}”{points}：{hole}", "{where}, {label}, {points}: {hole}").format(hole=HOLE, **parts),
        )
    leasts = {name: least_of(sheet, inspection.product) for name, sheet in inspection.pack.sheets.items()}
    for frame in inspection.frames():
        for name, sheet in inspection.pack.sheets.items():
            least = leasts[name]
            if not least or sheet.per_condition != (frame.condition is not None) or not (rows := frame.rows(name)):
                continue
            sizes = list(frame.group_sizes(name).values()) if least.groups else [len(rows)]
            if least.where:
                groups = frame.groups(name).values() if least.groups else [range(len(rows))]
                counts = frame.evaluate(least.where)
                sizes = [size for group in groups if (size := sum(counts[at] is True for at in group))] or [0]
            if len(sizes) < (least.groups or 1) or min(sizes) < least.rows:
                message = Text(
                    "{where}“{label}”现有 {found} 条读数，要求{least}。",
                    "{where}, {label}: {found} taken; the standard asks for {least}.",
                )
                message = _TOO_FEW_USERS if sheet.section == "survey" else message
                found = " + ".join(map(str, sizes)) if len(sizes) <= 8 else str(sum(sizes))
                yield (
                    frame,
                    name,
                    message.format(
                        where=place_of(frame, name), label=sheet.label, found=found, least=least_text(sheet, least)
                    ),
                )


def place_of(frame: MachineFrame, sheet: str) -> Text:
    """Whose sheet it is: the machine's, or the site's where the machine has no rows of its own."""
    shared = frame.pack.sheets[sheet].shared and not frame.sample.get("sheets", {}).get(sheet)
    if shared and frame.pack.sheets[sheet].section == "survey":
        return Text("各样机共用的", "All machines")
    return Text("试验地", "Site") if shared else where(frame)


def _summary(messages: list[Text]) -> Text:
    if (more := len(messages) - _MOST_DETAILS) > 0:
        messages = [*messages[:_MOST_DETAILS], Text(f"另有 {more} 处。", f"And {more} more.")]
    return joined(messages, "", " ")


def _unjudged(inspection: Inspection) -> _Found:
    message = Text(
        "本版本的判定规则未涵盖{whom}{facts}：{consequence}。",
        "This edition's rules leave out {whom}{facts}: {consequence}.",
    )
    for gap, frame in fallen_through(inspection):
        whom = (
            Text(" {it}", "{it}").format(it=where(frame))
            if isinstance(frame, MachineFrame)
            else Text("本产品", "this product")
        )
        told = Text("（{it}）", " ({it})").format(it=known) if (known := facts(gap, frame)).zh else ""
        yield "unjudged", gap.key, message.format(whom=whom, facts=told, consequence=gap.consequence(frame.pack))


def _too_few(inspection: Inspection) -> _Found:
    for _, name, message in short_sheets(inspection):
        yield "too_few", name, message


def _rules(inspection: Inspection) -> _Found:
    for rule in inspection.kind_rules.deviations:
        frames: list[MachineFrame] = inspection.machines
        if rule.scope == "condition":
            frames = [
                frame
                for machine in inspection.machines
                for number, frame in machine.conditions.items()
                if number in machine.judged or not rule.judged_only
            ]
        found = [(frame, frame.evaluate(rule.when)) for frame in frames]
        for outcome, message in ((True, _RULE_BROKEN), (UNDECIDED, _RULE_LEFT_OPEN)):
            if places := [where(frame) for frame, test in found if test is outcome]:
                yield rule.code, rule.subject, message.format(where=joined(places, "、", "; "), message=rule.message)


def _optional_checks(inspection: Inspection) -> _Found:
    message = Text(
        "{where}的“{label}”（{clause}）不符合{cause}；标准未将其列入本次检验的项目。",
        "{where}: “{label}” ({clause}) does not conform{cause}; no item of this inspection covers it.",
    )
    left_open = Text(
        "{where}的“{label}”（{clause}）无法判定{cause}。", "{where}: “{label}” ({clause}) cannot be judged{cause}."
    )
    for key in optional_checks(inspection.pack, inspection.kind, inspection.product):
        check = inspection.pack.checks[key]
        for machine in inspection.machines:
            conforms, cause = finding(machine, key)
            if conforms is not False and (open_figures := unsettled(machine, key)):
                cause = joined(open_figures, "；", "; ")
            if conforms is False or cause:
                told = Text("：{cause}", " ({cause})").format(cause=cause) if cause else ""
                parts = {"where": where(machine), "label": check.label, "clause": check.clause, "cause": told}
                yield "unclassified", key, (message if conforms is False else left_open).format(**parts)


def place_of_omission(omission: Omission) -> Text:
    if omission.kind == "sheet":
        return place_of(omission.frame, omission.name)
    return Text("试验地", "Site") if omission.kind == "site" else where(omission.frame)


def _omitted(inspection: Inspection) -> _Found:
    message = Text(
        "{where}：未记录标准要求的“{label}”。", "{where}: The standard requires “{label}”, which is not on record."
    )
    for omission in omissions(inspection):
        yield "omitted", omission.name, message.format(where=place_of_omission(omission), label=omission.label)


def _lot(inspection: Inspection) -> _Found:
    lot, rule = inspection.data.get("lot", {}), inspection.pack.lot
    size = lot.get("size")
    if agreed := inspection.data.get("plan"):
        if size is not None and size != agreed["lot"]:
            message = Text(
                "批量为 {size} 台，协议方案按 {agreed} 台确定。",
                "The lot is {size}, but the plan was agreed for {agreed}.",
            )
            yield "lot", "size", message.format(size=size, agreed=agreed["lot"])
    elif rule and inspection.kind_rules.drawn and lot.get("drawn_at") not in rule.waived_at:
        wanted = f"{rule.min} – {rule.max}" if rule.max else f"≥ {rule.min}"
        if size is None:
            message = Text(
                "未填写批量，标准要求 {wanted} 台。", "The lot size is not given; the standard asks for {wanted}."
            )
            yield "lot", "size", message.format(wanted=wanted)
        elif size < rule.min or (rule.max and size > rule.max):
            message = Text(
                "批量为 {size} 台，标准要求 {wanted} 台。", "The lot is {size}; the standard asks for {wanted}."
            )
            yield "lot", "size", message.format(size=size, wanted=wanted)


def _site(inspection: Inspection) -> _Found:
    absent = Text("未测定{label}，标准要求 {limit}。", "{label} is not measured; the standard asks for {limit}.")
    outside = Text("{label}为 {found}，标准要求 {limit}。", "{label} is {found}; the standard asks for {limit}.")
    unsettled_rule = Text(
        "现有数据还不能判定{label}是否符合要求。", "The data do not tell whether {label} is as the standard asks."
    )
    for rule in applying(inspection.kind_rules.site_rules, inspection.product):
        described, demand = inspection.pack.figures[rule.name], inspection.pack.demand(rule)
        for machine in inspection.machines:
            holds, limit, found = holds_here(rule, machine), requirement_of(rule, machine), machine.get(rule.name)
            if holds is False or (found is None and rule.optional):
                continue
            if holds is None or limit is None:
                if demand.is_measured or rule.equals_or_above:
                    yield "site", rule.name, unsettled_rule.format(label=described.label)
            elif found is None or not limit.decides(found):
                told, wanted = in_words(machine, rule.name, limit)
                message = absent if found is None else outside
                yield "site", rule.name, message.format(label=described.label, found=told, limit=wanted)


def empty_conditions(inspection: Inspection) -> Iterator[tuple[MachineFrame, int, list[str]]]:
    """Where the standard wants every named condition run: the sheets that have no rows in one of them."""
    pack = inspection.pack
    sheets = [name for name, sheet in pack.sheets.items() if sheet.per_condition and not sheet.optional]
    is_required = pack.conditions.all_required and inspection.kind_rules.follows_conditions
    for machine in inspection.machines:
        for number in pack.conditions.named if is_required else ():
            frame = machine.conditions.get(number)
            if empty := [name for name in sheets if not frame or not frame.rows(name)]:
                yield machine, number, empty


def _conditions(inspection: Inspection) -> _Found:
    message = Text(
        "{where}工况 {number} 缺少：{sheets}。", "{where}, condition {number}, has no readings of: {sheets}."
    )
    for machine, number, empty in empty_conditions(inspection):
        sheets = joined(inspection.pack.sheets[name].label for name in empty)
        yield "method", "conditions", message.format(where=where(machine), number=number, sheets=sheets)
