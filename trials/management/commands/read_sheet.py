"""Show the rows that an import would take from a file, with no database and no server."""

import io
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, load_pack
from standards.engine.pack.row_forms import SKIPPED
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid, refusal, unknown
from standards.engine.text import Text
from trials.entry.cells import as_text
from trials.importing.spreadsheets import units
from trials.importing.spreadsheets.choices import EVERY_MACHINE, PAIRED_OPTIONS, Choices, as_options
from trials.importing.spreadsheets.delimited import ENCODINGS
from trials.importing.spreadsheets.findings import Findings, Remark
from trials.importing.spreadsheets.grids import MAX_FILE_BYTES
from trials.importing.spreadsheets.reader import read_sheet
from trials.importing.spreadsheets.results import SheetRead

REFUSED = 2

_EXAMPLES = {
    "take": "续表=read, 续表=ignore, Sheet2=condition=2",
    "column": "B=cm, B=pass=2, B=tare, B=read, B=ignore",
    "row": "7=ignore, 7=read, 7=condition=2",
    "cell": "B7=ignore, B7:C9=read, 续表!B7=ignore",
    "unit": "cm=mm",
    "fixed": "condition=2",
    "tare": "wet_g=18.5",
}


class Command(BaseCommand):
    help = "Print the rows that an import would take from an xlsx, xls, CSV or TSV file. Exits 2 if it is refused."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        source = parser.add_mutually_exclusive_group(required=True)
        source.add_argument("--standard", metavar="KEY", help="the key of a built-in standard")
        source.add_argument("--pack", type=Path, help="a pack of the station's own")
        parser.add_argument("--sheet", required=True, metavar="NAME", help="a sheet of the standard, such as depth")
        parser.add_argument("--json", action="store_true", help="print the rows as a JSON list in record form")
        parser.add_argument("--language", choices=["en", "zh"], default="en", help="of the messages")
        mapping = parser.add_argument_group("corrections to how the file is understood")
        mapping.add_argument("--worksheet", default="", metavar="NAME")
        mapping.add_argument("--machine", default="", help="whose readings to take from a file of several")
        mapping.add_argument("--encoding", default="", choices=list(ENCODINGS))
        mapping.add_argument("--decimal", default="", choices=["point", "comma"])
        mapping.add_argument("--dates", default="", choices=["dmy", "mdy"])
        mapping.add_argument("--header-row", type=int, metavar="N")
        for option, example in _EXAMPLES.items():
            mapping.add_argument(f"--{option}", action="append", default=[], metavar="A=B", help=f"such as {example}")

    def handle(self, *args: Any, file: Path, sheet: str, language: str, **options: Any) -> None:
        # A redirected stream on Windows has the local code page, which lacks hm².
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        try:
            pack = _pack(options["standard"], options["pack"])
            if sheet not in pack.sheets:
                raise refusal(unknown(Text("记录表", "sheet"), sheet, pack.sheets))
            with file.open("rb") as source:
                read = read_sheet(pack, sheet, source.read(MAX_FILE_BYTES + 1), _choices(options))
        except Invalid as invalid:
            causes = "\n".join(problem.describe(language) for problem in invalid.problems)
            raise CommandError(causes, returncode=REFUSED) from None
        except OSError as error:
            raise CommandError(f"{error.filename}: {error.strerror}", returncode=REFUSED) from None
        for remark, options_to_add in _told(read.findings, language):
            self.stderr.write("\n".join([f"{file.name}: {remark.describe(language)}", *options_to_add]))
        if count := read.findings.problem_count:
            summary = Text("共 {count} 处问题，文件未被读取。", "{count} problem(s); nothing was read.")
            raise CommandError(summary.format(count=count).pick(language), returncode=REFUSED)
        for place, count in read.skipped_points.items():
            read.rows[place][SKIPPED] = count
        self.stdout.write(exactjson.dumps(read.rows) if options["json"] else _as_table(read, language))


def _pack(key: str | None, path: Path | None) -> Pack:
    return load_pack(path.read_text("utf-8", errors="replace"), str(path)) if path else builtin_pack(key or "")


def _choices(options: dict[str, Any]) -> Choices:
    plain = {name: options[name] for name in ("worksheet", "machine", "encoding", "decimal", "dates", "header_row")}
    if plain["machine"] == EVERY_MACHINE:
        raise refusal(Text("--machine 须指明一台样机。", "--machine must name one machine."))
    pairs: dict[str, Any] = {
        name: dict(pair.partition("=")[::2] for pair in options[option]) for name, option in PAIRED_OPTIONS.items()
    }
    return Choices(**plain, **pairs)


def _told(findings: Findings, language: str) -> Iterator[tuple[Remark, list[str]]]:
    """What stops the import, each doubt with the options that settle it; or else what was assumed and proved."""
    answers = {(doubt.place, doubt.message): doubt.answers for doubt in findings.doubts}
    for problem in findings.problems:
        own = answers.get((problem.place, problem.message), ())
        yield problem, [f"    {answer.label.pick(language)}: {as_options(answer.change)}" for answer in own]
    if not findings.problems:
        told: list[Any] = [*findings.assumptions, *findings.notes, *findings.proofs]
        yield from ((Remark(each.place, each.message), []) for each in told)


def _as_table(read: SheetRead, language: str) -> str:
    findings, names = read.findings, list(dict.fromkeys(name for row in read.rows for name in row))
    lines = [f"# {u.line} “{u.heading}”: {u.meaning.pick(language)} {u.unit}".rstrip() for u in findings.understood]
    lines += [f"# {s.first}-{s.last} “{s.text}”: {s.reason.pick(language)}" for s in findings.skipped]
    for series in read.series:
        where = " ".join(
            f"{name}={value}"
            for name, value in zip(("condition", "group"), (series.condition, series.group), strict=True)
            if value
        )
        mean = "" if series.mean is None else f", mean {units.as_decimal(series.mean)[0]:.6g}"
        lines.append(" ".join(filter(None, ("#", where, f"{series.field}: n {series.count}{mean}"))))
    rows = ([as_text(row.get(name, "")) for name in names] for row in read.rows)
    return "\n".join([*lines, *("\t".join(cells) for cells in (names, *rows))])
