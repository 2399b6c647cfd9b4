"""Figures as Markdown, each beside its target."""

import datetime as dt
import os
import platform
import re
import sqlite3
import subprocess
from pathlib import Path

import psutil

from benchmarks.figures import BASELINE, Figure
from benchmarks.suites import TITLES
from tests.support.services import find_program

BEGIN, END = "<!-- measured: begin -->", "<!-- measured: end -->"


def machine() -> str:
    postgres = subprocess.check_output([find_program("postgres"), "--version"], text=True).split()[2]
    busy_pct = psutil.cpu_percent(interval=2)
    return (
        f"Measured on {dt.date.today()}: {os.cpu_count()} cores ({_processor()}), "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, {platform.system()}, {busy_pct:.0f} % busy beforehand; "
        f"Python {platform.python_version()}, PostgreSQL {postgres}, SQLite {sqlite3.sqlite_version}."
    )


def markdown(measured: dict[str, list[Figure]]) -> str:
    sections, baseline_ms = [], None
    for name, figures in measured.items():
        own_ms = next((figure.value for figure in figures if figure.work == BASELINE), None)
        # A suite with no baseline of its own runs on PostgreSQL, whose suite comes first.
        baseline_ms = baseline_ms or own_ms
        rows = [_row(figure, own_ms or baseline_ms) for figure in figures]
        head = [f"### {TITLES[name]}", "", "| work | measured | target | | note |", "|---|--:|--:|---|---|"]
        sections.append("\n".join([*head, *rows]))
    return "\n\n".join(sections)


def put_into(page: Path, text: str) -> None:
    before, _begin, rest = page.read_text(encoding="utf-8").partition(BEGIN)
    page.write_text(f"{before}{BEGIN}\n{text}\n{END}{rest.partition(END)[2]}", encoding="utf-8")


def _row(figure: Figure, baseline_ms: float | None) -> str:
    measured, target, most = f"{_number(figure.value)} {figure.unit}", "", figure.target
    if figure.target is not None:
        target = f"{figure.target:g} {figure.unit}"
    elif figure.target_b is not None:
        target = f"{figure.target_b:g} B"
        if baseline_ms:
            measured, most = f"{measured} = {figure.value / baseline_ms:.2f} B", figure.target_b * baseline_ms
    outcome = "" if most is None else "met" if figure.value <= most else "**missed**"
    return f"| {figure.work} | {measured} | {target} | {outcome} | {figure.note} |"


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def _processor() -> str:
    facts = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", facts.read_text()) if facts.exists() else None
    return named[1] if named else platform.machine()
