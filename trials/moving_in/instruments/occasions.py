"""A row that tells of several calibrations: in columns for each year, or on several lines of its cells."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from django.utils.translation import gettext as _

from trials.moving_in.instruments.certificates import DOUBTFUL
from trials.moving_in.instruments.columns import VOCABULARY
from trials.moving_in.reading.cells import Cell
from trials.moving_in.reading.dates import Dates
from trials.moving_in.reading.headings import occasion_in
from trials.moving_in.reading.records import Record

# Said once, these hold for all of the row's calibrations. The others are those of the latest.
_LASTING = ("issuer", "period")
_TELLING = ("calibrated_on", "valid_until", "number")


def calibrations_in(record: Record, dates: Dates) -> Iterator[Record]:
    """The row once for each. A cell that the list has no column for stands at one that it has."""
    groups: dict[str, dict[str, Cell]] = {}
    for cell in (cell for name in VOCABULARY.yearly for cell in record.cells.get(name, ())):
        group = groups.setdefault(occasion_in(cell.heading), {})
        # Of two results, such as the laboratory's and the station's own, the doubtful one counts.
        if cell.field not in group or DOUBTFUL.search(cell.text):
            group[cell.field] = cell
    plain = groups.pop("", {})
    years = sorted((year for year, cells in groups.items() if _told(cells)), key=lambda year: (year.isdigit(), year))
    # 检定日期 beside 上次检定日期 is a calibration of its own.
    if not years or _told(plain) & _told(groups[years[-1]]):
        years.append("")
    # With nothing but its day, the calibration before this one is no certificate.
    if years == ["上次", ""] and _told(groups["上次"]) == {"calibrated_on"} and "period" not in plain:
        dates.plan.note(
            groups["上次"]["calibrated_on"], _("These earlier dates make no certificate, and are not read.")
        )
        years = [""]
    for year in years:
        shared = {name: cell for name, cell in plain.items() if year == years[-1] or name in _LASTING}
        cells = shared | {n: cell for n, cell in groups.get(year, {}).items() if cell.text or n not in shared}
        for line, each in enumerate(_by_line(cells, dates)):
            spot = next((each[name].spot for name in _TELLING if name in each), record["name"].spot)
            occasion = f"{year}+{line}" if line else year
            whole = {name: [each.get(name, Cell(name, spot))._replace(occasion=occasion)] for name in VOCABULARY.yearly}
            yield replace(record, cells={**record.cells, **whole})


def _told(cells: Mapping[str, Cell]) -> set[str]:
    return {name for name in _TELLING if name in cells and cells[name].text}


def _by_line(cells: Mapping[str, Cell], dates: Dates) -> list[Mapping[str, Cell]]:
    """Only if the lines pair off: a number that is merely wrapped is one number."""
    days = cells["calibrated_on"].lines if "calibrated_on" in cells else []
    counts = {len(cells[name].lines) for name in _told(cells)}
    if len(days) < 2 or counts != {len(days)} or not all(map(dates.parse, days)):
        return [cells]
    return [
        {name: c._replace(written=c.lines[line]) if len(c.lines) == len(days) else c for name, c in cells.items()}
        for line in range(len(days))
    ]
