"""Check a dossier, with no database and no network."""

import io
import logging
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from reports.dossier import checking, words
from reports.dossier.opening import Unreadable
from reports.dossier.outcome import Outcome
from standards.engine.text import Text

DIFFERS, UNREADABLE = 1, 2
MOST_SHOWN, LONGEST_LINE = 300, 700

_WHOLE = Text(
    "核验通过：档案完整，结论可由读数重新得出，审计链与已签名的报告一致。",
    "Verified: the dossier is whole, its verdict follows from its readings, and its chain is the signed report's.",
)
_WHOLE_UNAPPROVED = Text(
    "档案完整，现有结果可由读数重新得出；但现有数据未经批准。",
    "The dossier is whole and its present result follows from its readings, but its present data is NOT approved.",
)
_COMPARE = Text(
    "但签名者不止一个：请先向检验机构核对上列指纹，再予采信。",
    "But it has more than one signer: compare the fingerprints above with the station's before you rely on it.",
)
_DIFFERS = Text("核验未通过：{count} 处不一致。", "NOT verified. Differences: {count}.")


def fingerprint(text: str) -> str:
    digits = re.sub(r"[\s:]", "", text).lower()
    if not re.fullmatch(r"[0-9a-f]{64}", digits):
        raise ArgumentTypeError("a SHA-256 fingerprint has 64 hexadecimal digits")
    return digits


class Command(BaseCommand):
    help = (
        "Check an inspection's dossier. Exits 0 if it is whole and its verdict follows from its readings, "
        "1 if anything differs, and 2 if it cannot be read as a dossier."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="the zip, or the folder that it was extracted to")
        parser.add_argument("--language", choices=["en", "zh"], help="only this one, and not both")
        parser.add_argument(
            "--fingerprint",
            action="append",
            default=[],
            type=fingerprint,
            help="of a certificate that you know to be the station's; give each, and any other signer is a difference",
        )

    def handle(self, *args: Any, file: Path, language: str | None, **options: Any) -> None:
        self.languages = [language] if language else ["zh", "en"]
        # A redirected stream on Windows has the local code page, which lacks ≥ and hm².
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        outcome = self.outcome(file, frozenset(options["fingerprint"]))
        for one in self.languages:
            self.stdout.write("\n".join(_tidy(line.pick(one)) for line in _lines(outcome)) + "\n\n")
        if outcome.differences:
            raise CommandError(self.said(_DIFFERS.format(count=len(outcome.differences))), returncode=DIFFERS)
        self.stdout.write(self.said(_WHOLE if outcome.is_approved else _WHOLE_UNAPPROVED))
        if outcome.has_several_signers:
            self.stdout.write(self.said(_COMPARE))

    def outcome(self, file: Path, fingerprints: frozenset[str]) -> Outcome:
        # The PDF libraries log what they stumble on, with tracebacks. The outcome says it plainly.
        logging.disable(logging.CRITICAL)
        try:
            return checking.check(file, fingerprints)
        except Unreadable as error:
            raise CommandError(f"{file}: {self.said(error.cause)}", returncode=UNREADABLE) from None
        except OSError as error:
            cause = Text("无法打开。", f"It cannot be opened: {error.strerror}.")
            raise CommandError(f"{file}: {self.said(cause)}", returncode=UNREADABLE) from None
        finally:
            logging.disable(logging.NOTSET)

    def said(self, text: Text) -> str:
        return "\n".join(_tidy(text.pick(language)) for language in self.languages)


def _lines(outcome: Outcome) -> list[Text]:
    lines = list(outcome.facts)
    sections = {
        Text("请注意", "Take note"): [*outcome.cautions, *([] if outcome.differences else [words.CANNOT_PROVE])],
        Text("不一致之处", "Differences"): outcome.differences[:MOST_SHOWN],
    }
    for heading, texts in sections.items():
        if texts:
            lines += [Text("", ""), heading, *(Text(f"- {text.zh}", f"- {text.en}") for text in texts)]
    return lines


def _tidy(line: str) -> str:
    """A forger's text must not move the cursor, or begin a line of its own."""
    shown = "".join(c if c.isprintable() or c == "\u3000" else "?" for c in line[:LONGEST_LINE])
    return shown + "…" * (len(line) > LONGEST_LINE)
