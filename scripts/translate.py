#!/usr/bin/env python3
"""Bring the Chinese catalogue up to date with the source, and compile it. Needs GNU gettext."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = ROOT / "config" / "locale" / "zh_Hans" / "LC_MESSAGES" / "django.po"
PACKAGES = ("config", "frontend", "reports", "standards", "stations", "trials")


def messages_in_source() -> polib.POFile:
    # In a copy, because makemessages writes its working files beside the templates.
    with tempfile.TemporaryDirectory() as folder:
        skipped = shutil.ignore_patterns("__pycache__", "locale", "fonts", "migrations", "static")
        for package in PACKAGES:
            shutil.copytree(ROOT / package, Path(folder, package), ignore=skipped)
        Path(folder, "locale").mkdir()
        command = [sys.executable, "-m", "django", "makemessages", "--locale", "zh_Hans", "--verbosity", "0"]
        without_settings = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
        subprocess.run(command, cwd=folder, env=without_settings, check=True)
        return polib.pofile(str(Path(folder, "locale", "zh_Hans", "LC_MESSAGES", "django.po")))


def main() -> None:
    known = {(entry.msgctxt, entry.msgid): entry for entry in polib.pofile(str(CATALOGUE))}
    catalogue = polib.POFile(wrapwidth=0)
    catalogue.metadata = {
        "Language": "zh_Hans",
        "Content-Type": "text/plain; charset=UTF-8",
        "Plural-Forms": "nplurals=1; plural=0;",
    }
    for entry in messages_in_source():
        entry.occurrences = []
        if old := known.get((entry.msgctxt, entry.msgid)):
            entry.msgstr, entry.msgstr_plural = old.msgstr, old.msgstr_plural
        catalogue.append(entry)
    catalogue.save(str(CATALOGUE), newline="\n")
    catalogue.save_as_mofile(str(CATALOGUE.with_suffix(".mo")))
    if missing := catalogue.untranslated_entries():
        sys.exit("\n".join([f"Still to translate in {CATALOGUE}:", *(entry.msgid for entry in missing)]))


if __name__ == "__main__":
    main()
