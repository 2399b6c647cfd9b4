#!/usr/bin/env python3
"""Lint, check types and run the tests, from a fresh clone. Arguments other than --quick go to pytest.

With --quick, only the tests of the engine, the released interface and the wording run.
"""

import os
import subprocess
import sys
import tempfile
import time

from environment import DEV_LOCK, PROGRAMS, ROOT, activated, prepare, say

QUICK_TESTS = [
    "tests/engine",
    "--ignore=tests/engine/test_properties.py",
    "tests/releases/test_interface.py",
    "tests/wording",
]


def main() -> None:
    prepare(DEV_LOCK)
    is_quick = "--quick" in sys.argv
    selection = [*(QUICK_TESTS if is_quick else []), *(word for word in sys.argv[1:] if word != "--quick")]
    workers = str(min(os.cpu_count() or 1, 4))
    steps = [
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["lint-imports"],
        ["mypy"],
        ["pytest", "--numprocesses", workers, "--dist", "loadfile", *selection],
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
