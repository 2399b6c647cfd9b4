#!/usr/bin/env python3
"""Lint, check types and run the tests, from a fresh clone. Arguments other than --quick go to pytest.

With --quick, only the tests of the engine, the released interface and the wording run.
"""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

from environment import DEV_LOCK, PROGRAMS, ROOT, activated, prepare, say

QUICK_TESTS = [
    "tests/engine",
    "--ignore=tests/engine/test_properties.py",
    "tests/releases/test_interface.py",
    "tests/wording",
]


def run(step: list[str], environment: dict[str, str], *, hold_output: bool) -> bool:
    """A step that runs beside the tests holds its output until it ends."""
    program, *arguments = step
    heading, began = f"\n== {' '.join(step)}", time.monotonic()
    if not hold_output:
        say(heading)
    ran = subprocess.run(
        [PROGRAMS / program, *arguments], cwd=ROOT, env=environment, capture_output=hold_output, check=False
    )
    held = f"{heading}\n{(ran.stdout + ran.stderr).decode(errors='replace')}" if hold_output else ""
    say(f"{held}== {program}: {time.monotonic() - began:.0f} s")
    return ran.returncode == 0


def main() -> None:
    prepare(DEV_LOCK)
    is_quick = "--quick" in sys.argv
    selection = [*(QUICK_TESTS if is_quick else []), *(word for word in sys.argv[1:] if word != "--quick")]
    # Tests that drive servers and browsers spend much of their time waiting, so there is one worker more than cores.
    workers = str(min((os.cpu_count() or 1) + (0 if is_quick else 1), 4))
    tests = ["pytest", "--numprocesses", workers, "--dist", "loadfile", *selection]
    steps = [
        tests,
        ["ruff", "check", "."],
        ["ruff", "format", "--check", "."],
        ["lint-imports"],
        ["mypy"],
    ]
    with tempfile.TemporaryDirectory() as data:
        # mypy loads the settings, which must not touch a real data folder.
        environment = {**activated(), "TILTH_DATA_DIR": data, "PYTHONUTF8": "1"}
        # Each of the other steps uses one core, and would leave the rest idle.
        with ThreadPoolExecutor(2) as pool:
            passed = list(pool.map(lambda step: run(step, environment, hold_output=step is not tests), steps))
    failed = [" ".join(step) for step, has_passed in zip(steps, passed, strict=True) if not has_passed]
    if failed:
        sys.exit(f"\nFailed: {'; '.join(failed)}")
    say("\nAll checks passed.")


if __name__ == "__main__":
    main()
