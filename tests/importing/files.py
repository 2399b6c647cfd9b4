"""Synthetic files, made in memory."""

import csv
import io
import re
import shutil
import subprocess
from decimal import Decimal
from textwrap import dedent

import pytest
from openpyxl import Workbook

from standards.engine.pack.loading import builtin_pack
from trials.importing.spreadsheets.choices import Choices
from trials.importing.spreadsheets.reader import read_sheet

STANDARDS = {
    "rotary": "rotary-tiller",
    "paddy": "paddy-harrow",
    "spring": "spring-tooth-harrow",
    "straw": "straw-chopper",
    "digging": "digging-tiller",
}


def as_csv(text):
    return dedent(text).strip("\n").encode()


def as_xlsx(text):
    """As Excel would hold it: what looks like a number is one."""
    lines = csv.reader(io.StringIO(as_csv(text).decode()))
    return workbook(
        {"Sheet1": [[float(c) if re.fullmatch(r"-?\d+(\.\d+)?", c) else c or None for c in r] for r in lines]}
    )


def workbook(pages, merges=(), formats=()):
    """`merges` and `formats` apply to the first worksheet."""
    book = Workbook()
    book.remove(book.active)
    for name, rows in pages.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    for cells in merges:
        book.worksheets[0].merge_cells(cells)
    for cell, code in dict(formats).items():
        book.worksheets[0][cell].number_format = code
    return saved(book)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def read(where, content, **choices):
    """`where` is such as "paddy depth"."""
    standard, sheet = where.split()
    content = as_csv(content) if isinstance(content, str) else content
    return read_sheet(builtin_pack(STANDARDS[standard]), sheet, content, Choices(**choices))


def rows_of(where, content, **choices):
    result = read(where, content, **choices)
    assert [problem.describe("en") for problem in result.findings.problems] == []
    return result.rows


def problems_of(where, content, **choices):
    problems = read(where, content, **choices).findings.problems
    assert problems
    return "\n".join(problem.describe("en") for problem in problems)


def table(text):
    """Rows from "pass cm; 1 12.3; 2 12.5". An underscore is an absent value."""
    names, *lines = (line.split() for line in text.split(";"))
    return [{name: _value(cell) for name, cell in zip(names, line, strict=True) if cell != "_"} for line in lines]


def _value(cell):
    return Decimal(cell) if re.fullmatch(r"-?[\d.]+", cell) else {"true": True, "false": False}.get(cell, cell)


def saved_by_libreoffice(folder, contents, suffix):
    """Each of the workbooks, opened and saved again."""
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice is not installed")
    paths = [folder / f"{number}.xlsx" for number in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", suffix, "--outdir", folder / "saved", *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return [(folder / "saved" / f"{path.stem}.{suffix}").read_bytes() for path in paths]
