"""With a hundredth of the memory, a file of a hundredth of the size must meet the same answer."""

import io
import tracemalloc

import pytest

from tests.bounds.spreadsheets import wide_table, xls, xlsx
from tests.importing.files import problems_of, rows_of
from tests.support.inspections import draft, record_of
from trials.importing import exports, imports
from trials.importing.spreadsheets import room

TOO_MUCH = "more than can be read at once"
ROW = "<row><c><v>12</v></c></row>"


@pytest.fixture(autouse=True)
def hundredth(settings):
    settings.SPREADSHEET_MEMORY_BYTES //= 100


COSTLY = {
    "long": lambda: b"cm\n" + b"12\n" * 2900,
    "wide": lambda: wide_table(1000, 20),
    "wide characters": lambda: "😀".encode() + b"a" * 300_000,
    "shared strings": lambda: xlsx(ROW, f"<si><t>😀{'a' * 100}</t></si>" * 10_000),
    "formulas": lambda: xlsx(f"<row><c><f>{'+'.join(f'B{n + 1}' for n in range(50))}</f><v>12</v></c></row>" * 300),
    "struck cells": lambda: xlsx(("<row>" + '<c s="1"><v>1</v></c>' * 100 + "</row>") * 200),
    "merged cells": lambda: xlsx(ROW, after="".join(f'<mergeCell ref="B{n}:C{n}"/>' for n in range(1, 6000))),
    "xls": lambda: xls(200, 250),
    "sparse xls": lambda: xls(2000, 1, left=255),
    "web archive": lambda: b"MIME-Version: 1.0\nContent-Type: multipart/related; boundary=a\n\n" + b"ab\n" * 100_000,
}


@pytest.mark.parametrize("kind", COSTLY)
def test_a_costly_file_is_refused_before_it_takes_the_memory(kind, settings):
    content = COSTLY[kind]()
    # Once before, so that what is loaded on first use is not counted.
    assert TOO_MUCH not in problems_of("digging depth", xls(1, 1))
    tracemalloc.start()
    try:
        assert TOO_MUCH in problems_of("digging depth", content)
        # The buffers that unpack and parse it are not a hundredth of their size.
        assert tracemalloc.get_traced_memory()[1] < settings.SPREADSHEET_MEMORY_BYTES + 5 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("rows", "others"), [(1950, 0), (1000, 8)])
def test_a_loggers_file_is_within_the_limit(rows, others):
    heading = "Time (s),Pass,Torque (Nm),Speed (rpm)"
    lines = (
        f"{n / 100:.2f},1,{400 + n % 97 / 10:.1f},540" + "".join(f",{n}.{k}" for k in range(others))
        for n in range(rows)
    )
    ignored = dict.fromkeys("EFGHIJKL"[:others], "ignore")
    assert len(rows_of("rotary pto", "\n".join([heading, *lines]).encode(), columns=ignored)) == rows


def test_a_workbook_that_opens_but_has_too_many_rows_makes_no_inspection(people, monkeypatch):
    content = exports.workbook(draft(people, record_of()), blank=False)
    monkeypatch.setattr(room, "_ROW_BYTES", 60_000)
    refused = imports.start_inspection(people.technician, "book.xlsx", io.BytesIO(content))
    assert refused.inspection is None and TOO_MUCH in refused.preview["problems"][0]["message"]["en"]
