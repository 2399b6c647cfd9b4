"""What users were asked, answer by answer, since no reader could repeat a survey as they could a measurement."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from reports import wording
from reports.pdf import figures
from reports.pdf.pages import subsection
from reports.pdf.tables import CELL, LEFT, Box, Row, even_blocks, grid
from reports.pdf.text import NOTE, Words
from reports.snapshots import Data, Snapshot
from reports.wording import NOTHING
from standards.refusals import local
from trials.entry import places

# Of one survey. The raw records hold them all.
MOST_ANSWERS = 200
COLUMNS_ACROSS = 9


def section(snapshot: Snapshot) -> Iterator[Flowable]:
    names = [name for name, sheet in snapshot.pack.sheets.items() if sheet.section == "survey"]
    found = [(name, *survey) for name in names for survey in _surveys(snapshot, name)]
    for name, sample, answers in found:
        whose = places.sample_label(sample) if sample and snapshot.result["sample_count"] > 1 else ""
        title = wording.in_unit(local(snapshot.pack.sheets[name].label), whose)
        for table in _tables(snapshot, name, sample, answers[:MOST_ANSWERS]):
            # The section's own heading names a lone survey.
            yield subsection(title, table) if len(found) > 1 or whose else table
        if (more := len(answers) - MOST_ANSWERS) > 0:
            yield Words(_("Further answers, kept in the raw records: %(count)d.") % {"count": more}, NOTE)
    yield from figures.tables(snapshot, figures.of_the_surveys(snapshot))


def _surveys(snapshot: Snapshot, name: str) -> Iterator[tuple[int, Sequence[Data]]]:
    """Each with its machine's number. One that serves several machines has 0."""
    own = [sample["sheets"].get(name) for sample in snapshot.record["samples"]]
    if not all(own) and (shared := snapshot.record.get("sheets", {}).get(name)):
        yield 0, shared
    yield from ((number, answers) for number, answers in enumerate(own, 1) if answers)


def _tables(snapshot: Snapshot, name: str, sample: int, printed: Sequence[Data]) -> Iterator[Flowable]:
    # Each column is its heading, its share of the width, and a box for each answer.
    columns: list[tuple[str, float, list[Box]]] = []
    for key, field in snapshot.pack.sheets[name].columns.items():
        if field.printed and any(key in answer for answer in printed):
            texts = [wording.cell_text(field, wording.rounded(field, answer.get(key))) for answer in printed]
            share = min(max(map(len, texts)), 16) + 2 if field.type == "text" else 6
            style = LEFT if share > 12 else CELL
            columns.append((wording.with_unit(field), max(share, 6), [Box(text or NOTHING, style) for text in texts]))
    for key, shown in _worked_out(snapshot, name, sample).items():
        boxes = [Box(shown.get(position, NOTHING)) for position in range(1, len(printed) + 1)]
        columns.append((wording.with_unit(snapshot.pack.values[key]), 6, boxes))
    for block in even_blocks(columns, COLUMNS_ACROSS) if columns else ():
        heads, shares, boxes_down = zip(*block, strict=True)
        rows: list[Row] = [[pgettext("report", "No."), *heads]]
        rows += ([str(number), *line] for number, line in enumerate(zip(*boxes_down, strict=True), 1))
        yield grid(rows, [3.5, *shares], padding=2.5)


def _worked_out(snapshot: Snapshot, name: str, sample: int) -> dict[str, dict[int, str]]:
    """By name, then by the answer's position."""
    sharing = (n for n, one in enumerate(snapshot.record["samples"], 1) if not one["sheets"].get(name))
    machine = sample or next(sharing)
    found: dict[str, dict[int, str]] = defaultdict(dict)
    for entry in snapshot.result["passes"]:
        if (entry["sheet"], entry["by"], entry.get("sample")) == (name, "point", machine):
            found[entry["name"]][entry["key"]] = entry["display"]
    return found
