"""Judge records from files, with no database and no server."""

import io
import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.utils import timezone

from standards.engine.calculating.record import parse_record, standard_key
from standards.engine.checking.warnings import text_warnings
from standards.engine.explaining.plaintext import result_text
from standards.engine.judging.judge import evaluate
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, load_pack, pack_text
from standards.engine.pack.schema import Pack
from standards.engine.problems import Invalid
from standards.engine.text import Text

REFUSED = 2
_WARNING = Text("{path}:{line}: {key}: 警告：{message}", "{path}:{line}: {key}: Warning: {message}")
_WARNED = Text("{pack}：可以载入，但有 {count} 条警告。", "{pack}: it loads, with {count} warning(s).")


def _lines(path: Path) -> Iterator[tuple[str, str]]:
    with path.open("rb") as file:
        lines = io.TextIOWrapper(file, encoding=json.detect_encoding(file.peek(4)))
        filled = ((f"{path}:{number}", line) for number, line in enumerate(lines, 1) if line.strip())
        # An empty file, as a failed export leaves, is passed on to be refused.
        yield next(filled, (str(path), ""))
        yield from filled


class Command(BaseCommand):
    help = "Judge inspection records. Exits 0 whatever the verdicts, and 2 if a record or the pack is refused."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="one record, or in .jsonl one a line")
        parser.add_argument("--json", action="store_true", help="print one result a line, as JSON")
        parser.add_argument("--language", choices=["en", "zh"], default="en", help="of the table and of messages")
        parser.add_argument("--pack", type=Path, help="judge by this pack; with no FILE, only check it")

    def handle(self, *args: Any, files: list[Path], pack: Path | None, **options: Any) -> None:
        if not files and not pack:
            raise CommandError("Name a record to judge, or a pack to check with --pack.", returncode=REFUSED)
        self.language, self.refused, self.warned = options["language"], 0, 0
        # A redirected stream on Windows has the local code page, which lacks ≥ and hm².
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8")
        own_pack = self.read_pack(pack) if pack else None
        if own_pack and not files:
            summary = _WARNED if self.warned else Text("{pack}：检查通过。", "{pack}: no problems.")
            self.stdout.write(summary.format(pack=pack, count=self.warned).pick(self.language))
        for source, text in self.records(files) if not self.refused else ():
            try:
                data = exactjson.loads(text)
                judging = own_pack or builtin_pack(standard_key(data))
                record = parse_record(judging, data)
            except Invalid as error:
                self.refuse(*(f"{source}: {problem.describe(self.language)}" for problem in error.problems))
                continue
            result = evaluate(judging, record, timezone.localdate())
            as_json = options["json"]
            self.stdout.write(
                exactjson.dumps(result) if as_json else result_text(judging, record, result, self.language)
            )
        if self.refused:
            summary = Text("{count} 项输入被拒绝。", "{count} input(s) refused.").format(count=self.refused)
            raise CommandError(summary.pick(self.language), returncode=REFUSED)

    def refuse(self, *lines: str) -> None:
        self.refused += 1
        self.stderr.write("\n".join(lines))

    def read_pack(self, path: Path) -> Pack | None:
        try:
            text = pack_text(path.read_bytes(), str(path))
            pack = load_pack(text, str(path))
        except OSError as error:
            self.refuse(f"{path}: {error.strerror}")
        except Invalid as error:
            self.refuse(*(problem.describe(self.language) for problem in error.problems))
        else:
            for warning in text_warnings(text, pack):
                self.warned += 1
                said = _WARNING.format(path=path, line=warning.line, key=warning.key, message=warning.message)
                self.stderr.write(said.pick(self.language))
            return pack
        return None

    def records(self, paths: list[Path]) -> Iterator[tuple[str, str | bytes]]:
        """Each record's text, with the file, and for JSON Lines the line, that it comes from."""
        for path in paths:
            try:
                if path.suffix.lower() == ".jsonl":
                    yield from _lines(path)
                else:
                    yield str(path), path.read_bytes()
            except OSError as error:
                self.refuse(f"{path}: {error.strerror}")
            except UnicodeDecodeError:
                self.refuse(f"{path}: {exactjson.NOT_UTF8.pick(self.language)}")
