"""The computed figures that no item judges: those of the site, those of the run, and the rest."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from reports import wording
from reports.pdf.pages import subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, even_blocks, grid
from reports.pdf.text import RED, RED_SHADE, Style, Words
from reports.snapshots import Data, Snapshot
from reports.wording import NOTHING
from standards.engine.explaining.report_words import graded
from standards.engine.pack.fields import Field
from standards.engine.pack.formula import parse
from standards.engine.pack.schema import Pack
from standards.engine.pack.sheets import Value
from standards.refusals import local
from trials.entry import cells, places

# Of one machine. The raw records hold them all.
MOST_LOG_LINES = 50
MACHINES_ACROSS = 5


def of_the_site(snapshot: Snapshot) -> list[Data]:
    return _resting_on(snapshot, {name for name, sheet in snapshot.pack.sheets.items() if sheet.section == "site"})


def of_the_surveys(snapshot: Snapshot) -> list[Data]:
    return _resting_on(snapshot, {name for name, sheet in snapshot.pack.sheets.items() if sheet.section == "survey"})


def of_the_run(snapshot: Snapshot) -> list[Data]:
    """With the joint figures that are judged, since the run's table would make no sense without them."""
    pack = snapshot.pack
    sheets = {*pack.sheets_behind(pack.run.progress), *pack.sheets_behind(pack.run.failures)} if pack.run else set()
    joint = [value for value in snapshot.result["values"] if "sample" not in value]
    return joint + [value for value in _resting_on(snapshot, sheets) if "sample" in value]


def others(snapshot: Snapshot) -> Iterator[Flowable]:
    elsewhere = {value["name"] for value in (*of_the_site(snapshot), *of_the_run(snapshot), *of_the_surveys(snapshot))}
    computed = [value for value in _unjudged(snapshot) if value["name"] not in elsewhere]
    return tables(snapshot, [*computed, *snapshot.result.get("figures", ())])


def site_box(snapshot: Snapshot, name: str, text: str, style: Style) -> Box:
    """Marked in words as well as in colour where the site was not as the standard asks, since reports are copied."""
    if not any((one["code"], one["subject"]) == ("site", name) for one in snapshot.result["deviations"]):
        return Box(text, style)
    return Box([Words(text, style), Words(_("See the deviations"), style.but(colour=RED, bold=True))], shade=RED_SHADE)


def tables(snapshot: Snapshot, values: Sequence[Data], limits: Mapping[str, Data] | None = None) -> Iterator[Flowable]:
    """A line for each figure and condition. With `limits` there is a column of requirements."""
    lines: dict[tuple[str, int], dict[int | None, str]] = defaultdict(dict)
    for value in values:
        if snapshot.margins or not _is_a_confidence_bound(snapshot.pack, value["name"]):
            text = local(graded(snapshot.pack, value["name"], value["display"]))
            lines[value["name"], value.get("condition", 0)][value.get("sample")] = text
    names_conditions = any(condition > 1 for _name, condition in lines)
    # Away from its form, a total of the timed shifts would be taken for the reliability run's.
    totalled = {line.total: local(sheet.label) for sheet in snapshot.pack.sheets.values() for line in sheet.summary}
    is_alone = snapshot.speaks_of_one_machine
    for machines in even_blocks(range(1, snapshot.result["sample_count"] + 1), MACHINES_ACROSS):
        head = [pgettext("report", "Figure"), pgettext("report", "Unit")]
        head += [] if limits is None else [pgettext("report", "Requirement")]
        rows: list[Row] = [
            [*head, *([pgettext("report", "Result")] if is_alone else map(places.sample_label, machines))]
        ]
        for (name, condition), shown in lines.items():
            described = snapshot.pack.figures[name]
            label = local(described.label)
            label = f"{totalled[name]} · {label}" if name in totalled else label
            if names_conditions and condition:
                label += " · " + wording.condition(snapshot.pack, condition)
            start: Row = [Box(label, LEFT), described.unit or NOTHING]
            limit = (
                [] if limits is None else [site_box(snapshot, name, limits.get(name, {}).get("text", NOTHING), CELL)]
            )
            if None not in shown and not shown.keys().isdisjoint(machines):
                rows.append([*start, *limit, *(shown.get(machine, NOTHING) for machine in machines)])
            elif None in shown and machines[0] == 1:
                whose = pgettext("report", "All") if len(machines) < snapshot.result["sample_count"] else ""
                rows.append([*start, *limit, Box(wording.in_unit(shown[None], whose), columns=len(machines))])
        if len(rows) > 1:
            yield grid(rows, [64, *[24] * (len(rows[0]) - 1)], padding=2.5)


def descriptive_logs(snapshot: Snapshot, section: str) -> Iterator[Flowable]:
    """Logs that enter no figure of a machine, such as the gear of each condition or the wear of parts."""
    pack = snapshot.pack
    computed = {sheet for name, value in pack.values.items() if not value.sheet for sheet in pack.sheets_behind(name)}
    for name, sheet in pack.sheets.items():
        if sheet.log and sheet.section == section and name not in computed:
            yield from _log(snapshot, name)


def _log(snapshot: Snapshot, name: str) -> Iterator[Flowable]:
    pack, sheet = snapshot.pack, snapshot.pack.sheets[name]
    lines = [
        (number, position, row)
        for number, sample in enumerate(snapshot.record["samples"], 1)
        for position, row in enumerate(sample["sheets"].get(name, ())[:MOST_LOG_LINES], 1)
    ]
    known = cells.NUMBERING_FIELDS | sheet.columns
    columns = {key: field for key, field in known.items() if any(key in row for *_place, row in lines)}
    worked_out: dict[str, dict[tuple[int, int], str]] = defaultdict(dict)
    for entry in snapshot.result["passes"]:
        if (entry["sheet"], entry["by"]) == (name, "point") and not sheet.per_condition:
            worked_out[entry["name"]][entry["sample"], entry["key"]] = entry["display"]
    described: list[Field | Value] = [*columns.values(), *(pack.values[value] for value in worked_out)]
    rows: list[Row] = [[pgettext("report", "Machine"), *map(wording.with_unit, described)]]
    for number, position, row in lines:
        texts = [wording.cell_text(field, wording.rounded(field, row.get(key))) for key, field in columns.items()]
        texts += [shown.get((number, position), "") for shown in worked_out.values()]
        rows.append([places.sample_label(number), *(text or NOTHING for text in texts)])
    if lines:
        shares = [2, *(4 if field.type == "text" else 3 for field in columns.values()), *[3] * len(worked_out)]
        yield subsection(local(sheet.label), grid(rows, shares, padding=2.5))


def _is_a_confidence_bound(pack: Pack, name: str) -> bool:
    """Such a figure is printed only with the annex of margins, which says what it means."""
    formulas = [pack.values[source].formula for source in pack.sources[name] if source in pack.values]
    return any(node.form == "call" and node.text == "mtbf_bound" for text in formulas for node in parse(text).walk())


def _unjudged(snapshot: Snapshot) -> list[Data]:
    judged = {criterion["name"] for criteria in snapshot.result["criteria"].values() for criterion in criteria}
    return [value for value in snapshot.result["values"] if value["name"] not in judged]


def _resting_on(snapshot: Snapshot, sheets: set[str]) -> list[Data]:
    behind = snapshot.pack.sheets_behind
    return [value for value in _unjudged(snapshot) if set() < set(behind(value["name"])) <= sheets]
