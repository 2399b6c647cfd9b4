"""No number that has been given is given again."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from django.apps import apps
from django.db.models import AutoField, Max
from django.utils.translation import gettext_noop

from reports import numbering
from reports.models import Letterhead, Report
from reports.restores.models import LostReport, Restore
from reports.restores.newer import Newer, Since, tell
from stations.models import AuditEntry, Manufacturer, Station, User
from stations.operation.backups import tables
from trials.clients import commission_numbers
from trials.entry import sequence
from trials.models import Inspection, InspectionRequest, Reading

GIVEN_SINCE = "备份之后已使用，恢复时跳过 Given out after the backup, and skipped at its restore"
APPS = ("stations", "standards", "trials", "reports")


def carry(since: Since) -> None:
    following: Counter[int] = Counter()
    issued: list[Report | LostReport] = [*since.rows(Report), *since.rows(LostReport)]
    for report in issued:
        following |= Counter({report.year: report.serial + 1})
    sequences = [one.sequence + 1 for one in since.rows(Inspection)]
    for entry in since.newer.news.get(since.chain_key, ()):
        if entry.action == numbering.MOVED:
            following |= Counter({entry.data["year"]: entry.data["serials"][1]})
        elif entry.action == sequence.MOVED:
            sequences.append(entry.data["sequence"])
    skip(since.restore, None, following, max(sequences, default=0))
    _skip_commissions(since)


def _skip_commissions(since: Since) -> None:
    companies = {one.pk for one in (*since.rows(Manufacturer), *Manufacturer.objects.filter(station=since.station))}
    following = [one.sequence + 1 for one in since.newer.rows(InspectionRequest) if one.manufacturer_id in companies]
    news = since.newer.news.get(since.chain_key, ())
    following += [entry.data["sequence"] for entry in news if entry.action == commission_numbers.MOVED]
    if span := commission_numbers.pass_over(since.station.pk, max(following, default=0), GIVEN_SINCE):
        _tell_skipped(since.restore, span)


def _tell_skipped(restore: Restore, span: Iterable[str]) -> None:
    message = gettext_noop("Numbers skipped, since they were given out: %(numbers)s.")
    tell(restore.carried, message, numbers=" – ".join(dict.fromkeys(span)))


def skip(restore: Restore, actor: User | None, next_serials: Mapping[int, int], next_sequence: int = 0) -> None:
    station = restore.station_id
    spans = [numbering.pass_over(station, actor, *pair, GIVEN_SINCE) for pair in sorted(next_serials.items())]
    for span in filter(None, [*spans, sequence.pass_over(station, actor, next_sequence, GIVEN_SINCE)]):
        _tell_skipped(restore, span)


def skip_ids(last_ids: dict[str, int], newer: Newer | None = None) -> None:
    """People, requests and the like are known outside by their ids. Raises `last_ids` to what is now used."""
    models = (model for app in APPS for model in apps.get_app_config(app).get_models())
    for model in models:
        if isinstance(model._meta.pk, AutoField) and not issubclass(model, Reading | AuditEntry | Restore):
            theirs = (row["id"] for row in newer.trace.values(model)) if newer else ()
            table, ours = model._meta.db_table, model._base_manager.aggregate(last=Max("pk"))["last"] or 0
            if (last := max([last_ids.get(table, 0), *theirs])) > ours:
                last_ids[table] = last
                tables.count_on_from(model, last)


def skip_printed(restore: Restore, printed: Iterable[tuple[str, str, Path]]) -> None:
    """From the PDFs that outlived the database."""
    station = restore.station
    pattern = re.escape(Letterhead.of(station.pk).number_pattern)
    pattern = pattern.replace(r"\{year\}", r"(?P<year>\d{4})").replace(r"\{serial\}", r"(?P<serial>\d{4,6})")
    known = _numbers_known(station)
    following: Counter[int] = Counter()
    for author, title, path in sorted(printed):
        found = re.search(f"{pattern}$", title)
        if found and author in (station.name, station.name_en) and found[0] not in known:
            following |= Counter({int(found["year"]): int(found["serial"]) + 1})
            message = gettext_noop("Report %(number)s. A PDF of it survives as %(file)s.")
            tell(restore.lost, message, number=found[0], file=f"files/{path.parent.name}/{path.name}")
    skip(restore, None, following)


def printed_in(paths: Iterable[Path]) -> list[tuple[str, str, Path]]:
    """The author and the title of each that is a document of ours."""
    from pypdf import PdfReader

    found = []
    for path in paths:
        # pypdf raises many kinds of error on damaged input.
        with suppress(Exception), path.open("rb") as file:
            if file.read(5) == b"%PDF-" and (about := PdfReader(file).metadata) and about.creator == "Tilth":
                found.append((str(about.author), str(about.title), path))
    return found


def _numbers_known(station: Station) -> set[str]:
    kept = (model.objects.filter(station=station).values_list("number", flat=True) for model in (Report, LostReport))
    return {number for numbers in kept for number in numbers}
