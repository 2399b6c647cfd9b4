#!/usr/bin/env python3
"""Lint, check types and run the tests, from a fresh clone. Any arguments go to pytest."""

import os
import subprocess
import sys
import tempfile
import time

from environment import DEV_LOCK, PROGRAMS, ROOT, activated, prepare, say


def main() -> None:
    prepare(DEV_LOCK)
    workers = str(min(os.cpu_count() or 1, 4))
    steps = [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["lint-imports"],
        ["mypy"],
        ["pytest", "--numprocesses", workers, "--dist", "loadfile", *sys.argv[1:]],
    ]
    failed = []
    with tempfile.TemporaryDirectory() as data:
        # mypy loads the settings, which must not touch a real data folder.
        environment = {**activated(), "TILTH_DATA_DIR": data, "PYTHONUTF8": "1"}
        for program, *arguments in steps:
            name, began = " ".join([program, *arguments]), time.monotonic()
            say(f"\n== {name}")
            if subprocess.call([PROGRAMS / program, *arguments], cwd=ROOT, env=environment):
                failed.append(name)
            say(f"== {program}: {time.monotonic() - began:.0f} s")
    if failed:
        sys.exit(f"\nFailed: {'; '.join(failed)}")
    say("\nAll checks passed.")


if __name__ == "__main__":
    main()
