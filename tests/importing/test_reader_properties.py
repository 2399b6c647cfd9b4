"""However a sheet is laid out and saved, it gives the readings that were put in, or is refused. Nothing crashes."""

import copy
import csv
import io
import random
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.engine.problems import Invalid
from tests.importing.files import as_csv, read, rows_of, workbook
from tests.importing.test_reading_layouts import LAYOUTS
from trials.importing.spreadsheets import units
from trials.importing.spreadsheets.reader import read_sheet

FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")
NAMED = ["行程{}", "第{}行程", "Pass {}", "PASS{}"]
ODD_CELLS = [
    *(
        "",
        "0",
        "-1",
        "1e400",
        "9" * 400,
        "²",
        "٣",
        "１",
        "十",
        "二十",
        "1,",
        ",",
        "1:",
        "0:00",
        "7h",
        "1-0",
        "0-10",
        "=",
        "#",
    ),
    *(
        "单位：",
        "单位",
        "mm",
        "%",
        "工况0",
        "行程99999",
        "样机2",
        "测点",
        "行程\\测点",
        "平均",
        "耙前",
        "左",
        "项目",
        "注",
        "()",
        "：",
        "\x01",
    ),
]

passes = st.lists(st.lists(st.decimals(5, 30, places=1), min_size=4, max_size=6), min_size=2, max_size=3)


def laid_out(depths, chance, cell):
    """A form of the depths, one list for each pass."""
    name, unit = chance.choice(NAMED), chance.choice(["cm", "mm", "毫米"])
    cells = [[cell(depth * (1 if unit == "cm" else 10)) for depth in row] for row in depths]
    longest, numbers = max(map(len, cells)), range(1, len(cells) + 1)
    padded = [row + [None] * (longest - len(row)) for row in cells]
    across = [[point, *row] for point, row in enumerate(zip(*padded, strict=True), 1)]
    body = chance.choice(
        [
            [["行程", "测点", "耙深"], *([n, p, c] for n in numbers for p, c in enumerate(cells[n - 1], 1))],
            [["Depth", "Pass"], *([c, n] for n in numbers for c in cells[n - 1])],
            [["测点", *map(name.format, numbers)], *across],
            [["测点", "测定行程"], [None, *numbers], *across],
            [["行程", "测点"], [None, *range(1, longest + 1)], *([n, *padded[n - 1]] for n in numbers)],
            [["测点", *range(1, longest + 1)], *([name.format(n), *padded[n - 1]] for n in numbers)],
        ]
    )
    head = chance.sample([["耙深测定表"], ["机组编号：01", None, "试验日期：2026年10月9日"], []], chance.randrange(4))
    mean = round(sum(map(sum, depths)) / sum(map(len, depths)) * (1 if unit == "cm" else 10), 1)
    foot = chance.sample([["平均值", cell(mean)], ["测定人：", "张"], []], chance.randrange(4))
    indent = [None] * chance.randrange(3)
    return [indent + row for row in (*head, [None, f"单位：{unit}"], *body, *foot)]


def as_text(rows, chance, delimiter):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, quoting=chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])).writerows(rows)
    return text.getvalue().encode(chance.choice(["utf-8", "utf-8-sig", "gbk", "utf-16"]))


@settings(max_examples=150)
@given(passes, st.integers())
def test_any_layout_and_encoding_gives_the_readings_put_in(depths, seed):
    chance = random.Random(seed)
    if seed % 5:
        cell = chance.choice([str, lambda n: str(n).translate(FULL_WIDTH), lambda n: str(n).replace(".", ",")])
        content = as_text(laid_out(depths, chance, cell), chance, chance.choice(",;\t"))
    else:
        content = workbook({"Sheet1": laid_out(depths, chance, chance.choice([float, str]))})
    assert rows_of("paddy depth", content) == [{"pass": n, "cm": cm} for n, row in enumerate(depths, 1) for cm in row]


@settings(max_examples=150)
@given(
    passes, st.integers(), st.sampled_from(["l2.5", "12.5.", "1 2.5", "12,5", "12.5x", "O", "-3", "12/5", "#REF!", "?"])
)
def test_one_spoilt_reading_is_always_named(depths, seed, slip):
    chance = random.Random(seed)
    row = chance.choice(depths)
    row[chance.randrange(len(row))] = Decimal(77)
    rows = laid_out(depths, chance, lambda number: slip if number in (77, 770) else str(number))
    problems = read("paddy depth", as_text(rows, chance, chance.choice(",;\t"))).findings.problems
    assert any(slip in problem.message.en for problem in problems)


def test_every_sheet_of_every_standard_is_read_by_its_keys_and_labels():
    chance = random.Random(1)
    for key in builtin_sources():
        pack, record = builtin_pack(key), example_record(key)
        for name, rows in (record["sheets"] | record["samples"][0]["sheets"]).items():
            sheet = pack.sheets[name]
            names = list(dict.fromkeys(column for row in rows for column in row))
            for language in ("", "zh", "en") if rows else ():
                chance.shuffle(names)
                written = [_written(sheet, column, rows, language, chance) for column in names]
                result = read_sheet(pack, name, as_text(zip(*written, strict=True), chance, ","))
                assert (result.findings.problems, result.rows) == ([], rows), (key, name, language)


def _written(sheet, column, rows, language, chance):
    field, cells = sheet.columns.get(column), [row.get(column) for row in rows]
    if not language or not field:
        return [column, *cells]
    sizes = {symbol: units.factor(field.unit, symbol) for symbol in units.alike(field.unit) if symbol.isascii()}
    unit, size = chance.choice([(field.unit, 1), *((u, size) for u, size in sizes.items() if size.denominator == 1)])
    labels = {key: label.pick(language) for key, label in field.choices.items()}
    cells = [labels.get(str(cell), cell if size == 1 or cell is None else cell * int(size)) for cell in cells]
    return [field.label.pick(language) + (f"（{unit.replace('²', '2')}）" if unit else ""), *cells]


def test_jumbled_sheets_give_valid_rows_or_a_refusal():
    chance = random.Random(2)
    for where, text, _rows in list(LAYOUTS.values()) * 8:
        rows = list(csv.reader(io.StringIO(as_csv(text).decode())))
        for _ in range(chance.randint(1, 4)):
            row = chance.choice(rows)
            odd = chance.choice([*ODD_CELLS, *chance.choice(rows)])
            at = chance.randrange(len(row) + 1)
            row[at : at + chance.randrange(2)] = [odd] * chance.randrange(3)
        lines = io.StringIO()
        csv.writer(lines).writerows(rows)
        result = read(where, lines.getvalue().encode())
        assert result.findings.problems or (result.rows and len(result.points) == len(result.rows))


def test_damaged_bytes_are_refused_or_read_right():
    chance = random.Random(3)
    content = workbook({"a": [["行程", "耙深"], [1, 12.3]]})
    for _ in range(200):
        damaged = bytearray(content)
        damaged[chance.randrange(4, len(content))] = chance.randrange(256)
        result = read("paddy depth", bytes(damaged[: chance.choice([None, None, chance.randrange(len(content))])]))
        assert result.findings.problems or result.rows == [{"pass": 1, "cm": Decimal("12.3")}]


@given(st.binary(max_size=200) | st.text('0123456789,;.:\t\n" 行程耙深cm单位', max_size=60).map(str.encode))
def test_any_bytes_give_rows_or_a_refusal(content):
    result = read("paddy depth", content)
    assert result.findings.problems or result.rows


JSON_VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.decimals(allow_nan=False, allow_infinity=False)
    | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["cm", "pass", "x"]), inner, max_size=2)
    ),
    max_leaves=3,
)
RECORD = example_record("paddy-harrow", "factory")


@settings(max_examples=150)
@given(st.integers(), JSON_VALUES)
def test_a_record_with_any_one_value_changed_is_refused_or_keeps_that_value(seed, value):
    chance, record = random.Random(seed), copy.deepcopy(RECORD)
    path, owner = [], record
    while True:
        path.append(chance.choice(list(owner) if isinstance(owner, dict) else range(len(owner))))
        if not (isinstance(owner[path[-1]], dict | list) and owner[path[-1]] and chance.random() < 0.9):
            break
        owner = owner[path[-1]]
    owner[path[-1]] = value
    try:
        kept = parse_record(builtin_pack("paddy-harrow"), exactjson.loads(exactjson.dumps(record))).data
    except Invalid as invalid:
        assert invalid.problems
        return
    for key in path:
        kept = kept.get(key) if isinstance(kept, dict) else kept[key]
    if isinstance(value, int | Decimal):
        assert Decimal(kept) == value
    elif value is None:
        assert kept is None
