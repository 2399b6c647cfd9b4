"""From the cells that a device holds to its provisional result, and what it must leave to the server."""

import json

import pytest
from django.utils import translation

from frontend.entry import layout, rules
from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.pack.fields import Field, parse_cell
from standards.engine.pack.loading import builtin_pack
from standards.engine.problems import Invalid
from tests.engine.records import STANDARDS, change, record, rows
from tests.entry.judging.comparing import of_device, of_engine, stored
from tests.support import inspections
from trials.entry import device_copies, records
from trials.entry.cells import as_text

pytestmark = pytest.mark.browser

TILLER = builtin_pack("rotary-tiller")
MODULES = ["book", "copies", "engine/book", "engine/record"]
DEPTH = {"sample": 1, "sheet": "depth", "condition": 1}


@pytest.fixture
def ask(device, people):
    """An expression of a real `book` of the inspection, with unsent writes given as (cell, value, status)."""

    def ask(inspection, expression, unsent=()):
        inspection.refresh_from_db()
        snapshot = device_copies.take(inspection)._asdict() | {"revision": inspection.revision}
        items = [
            dict(zip(("sample", "sheet", "row", "column"), cell, strict=True))
            | {"kind": "reading", "inspection": str(inspection.pk), "value": value, "status": status}
            for cell, value, status in unsent
        ]
        function = f"""({{ Book, copyOf, figuresOf, recordOf, resultOf }}, layout, snapshot, items) => {{
            const outbox = Object.assign(new EventTarget(), {{ items, isAtRisk: () => false }});
            const book = new Book(copyOf(layout, snapshot), outbox);
            return {expression};
        }}"""
        drawn = json.loads(json.dumps(layout.of(inspection, people.technician), default=str))
        return device.run(MODULES, function, drawn, snapshot, items)

    return ask


def readings_of(data):
    """Without the order of rows, on which no figure depends, and what is said only by default."""

    def rows_of(owner):
        sheets = {name: [{"condition": "1"} | row for row in rows] for name, rows in owner["sheets"].items() if rows}
        return {name: sorted(sorted(row.items()) for row in rows) for name, rows in sheets.items()}

    return data["site"], rows_of(data), [(rows_of(s), s["measures"], s["checks"]) for s in data["samples"]]


@pytest.mark.parametrize("standard", STANDARDS)
def test_the_cells_make_the_record_and_the_result_that_they_make_on_the_server(ask, people, standard):
    inspection = inspections.draft(people, inspections.record_of(standard))
    found, result = ask(inspection, "[recordOf(book), resultOf(book)]")
    assembled = records.assemble(inspection).record
    assert readings_of(found) == readings_of(stored(assembled))
    assert of_device(result) == of_engine(inspection.pack, parse_record(inspection.pack, assembled))


def test_unsent_writes_count_as_they_will_once_sent_and_unfinished_rows_do_not(ask, people):
    inspection = inspections.draft(people)
    writes = {
        (1, "depth", "2/1/1", "cm"): "6.60",
        (1, "depth", "1/1/2", "cm"): "",
        (1, "depth", "1/1/90", "bottom_cm"): "20",
        (1, "depth", "1/1/91", "bottom_cm"): "<20",
        (1, "depth", "1/1/91", "surface_cm"): "20",
        (1, "depth", "1/1/92", "bottom_cm"): "≤20",
        (1, "depth", "1/1/92", "surface_cm"): "20",
        (2, "soil_moisture", "1/0/5/1", "pct"): ">30",
        (2, "failures", "k1", "severity"): "1",
        (2, "@checks", "", "6.2"): "false",
    }
    unsent = [(cell, value, "waiting") for cell, value in writes.items()]
    unsent += [((1, "depth", "1/1/3", "cm"), "1,2", "invalid"), ((1, "depth", "1/1/4", "cm"), "-3", "refused")]
    found, result = ask(inspection, "[recordOf(book), resultOf(book)]", unsent)
    assert {inspections.write(people.technician, inspection, *write).status for write in writes.items()} == {"saved"}
    inspection.refresh_from_db()
    assembled = records.assemble(inspection)
    assert len(assembled.unfinished) == 3
    assert readings_of(found) == readings_of(stored(assembled.record))
    assert of_device(result) == of_engine(TILLER, parse_record(TILLER, assembled.record))


def test_a_sheets_figures_are_those_of_the_result_and_read_no_other_sheet(ask, people):
    data = change(inspections.record_of(), depth=rows("cm", 6.5, 6.6, 6.7))
    expression = f"""(() => {{
        const [read, table] = [new Set(), book.table.bind(book)];
        book.table = (sample, sheet) => read.add(sheet) && table(sample, sheet);
        const depth = figuresOf(book, {json.dumps(DEPTH)});
        const first = [...read].filter((sheet) => !sheet.startsWith("@"));
        const places = [0, 1, 2].flatMap((sample) => layout.sheets.map(({{ name }}) => ({{ sample, sheet: name }})));
        return [depth, first, places.flatMap((place) => figuresOf(book, place)), resultOf(book)];
    }})()"""
    depth, read, every, result = ask(inspections.draft(people, data), expression)
    assert read == ["depth"]
    mean = next(figure for figure in depth if figure["name"] == "depth_mean_cm")
    assert (mean["display"], mean["outcome"], mean["near"]) == ("6.6", "fail", False)
    assert {figure["name"] for figure in depth if not figure["limit"]} >= {"depth_sd_cm"}

    def told(item, name, found):
        return item, name, *(found.get(key) for key in ("sample", "condition", "display", "outcome", "near"))

    assert {told(f["item"], f["name"], f) for f in every if f["item"] and f["outcome"] != "n/a"} == {
        told(item, criterion["name"], found)
        for item, criteria in result["criteria"].items()
        for criterion in criteria
        for found in criterion["results"]
        if criterion["type"] != "check" and "check" not in criterion and found["outcome"] != "n/a"
    }


def test_what_rests_on_a_loggers_series_is_unknown(ask, people):
    inspection = inspections.draft(people, change(inspections.record_of(), depth=[{"cm": 1}] * 501))
    figures, result = ask(inspection, f"[figuresOf(book, {json.dumps(DEPTH)}), resultOf(book)]")
    assert {figure["outcome"] for figure in figures} == {"unknown"}
    assert (result["verdict"], result["unknown"], result["missing"], result["deviations"]) == ("unknown", True, [], [])
    assert {key for key, outcomes in result["items"].items() if outcomes == ["unknown", "pass"]} == {
        figure["item"] for figure in figures
    }


@pytest.mark.parametrize("standard", STANDARDS)
def test_no_sheet_that_is_out_of_sight_leads_to_a_wrong_outcome(device, standard):
    pack = builtin_pack(standard)
    whole = parse_record(pack, example_record(standard, "type"))
    [truth] = device.judge(pack, [whole])
    for name in pack.sheets:
        data = example_record(standard, "type")
        owners = [at for at, owner in enumerate([data, *data["samples"]]) if owner["sheets"].pop(name, None)] or [1]
        unread = [
            {"sample": at, "sheet": name, "condition": number} for at in owners for number in conditions_in(truth)
        ]
        [result] = device.judge(pack, [parse_record(pack, data)], unread=unread)
        for key, item in pack.items.items():
            rests = any(name in pack.sheets_behind(c["name"]) for c in truth["criteria"].get(key, ()) if c["limit"])
            if item.belongs_to("type"):
                assert all(
                    now in (was, "unknown") for was, now in zip(truth["items"][key], result["items"][key], strict=True)
                )
                assert "unknown" in result["items"][key] or not rests
        assert result["deviations"] == []


def conditions_in(result):
    return {value["condition"] for value in result["values"] if "condition" in value}


def test_a_known_failure_stands_beside_what_is_unknown(device):
    failing = parse_record(TILLER, inspections.failing_record())
    [result] = device.judge(TILLER, [failing], unread=[DEPTH])
    assert (result["verdict"], result["unknown"]) == ("fail", True)


def test_an_agreed_plan_that_the_server_has_not_worked_out_gives_no_verdict(device):
    agreed = record("rotary-tiller", plan={"lot": 9, "level": "I", "aql": {"A": "6.5", "B": "25", "C": "40"}})
    [result] = device.judge(TILLER, [parse_record(TILLER, agreed)], plans=None)
    assert (result["verdict"], result["classes"]) == ("unknown", {})


def test_a_copy_from_before_there_were_rules_has_no_result(ask, inspection):
    expression = f"(delete book.layout.rules, [resultOf(book), figuresOf(book, {json.dumps(DEPTH)})])"
    assert ask(inspection, expression) == [None, None]


def test_a_cell_is_read_or_refused_as_the_engine_reads_it(device):
    texts = [
        *("0", "-0", "0.00", "2.50", "+007", ".5", "5.", "-3", "1e3", "1.50e-2", "1e12", "1000000000000.1", "1e-31"),
        *("8.8", "8.80", f"0.{'1' * 30}", f"1.{'1' * 30}", ">0", "<0", "≥0", "<-4", "≤2.50", ">2", "1,5", "x", " "),
        *("true", "yes", "2026-02-28", "2026-02-30", "2026-2-3", "字" * 500, "字" * 501),
    ]
    options = [
        *({}, {"positive": True}, {"signed": True}, {"type": "whole"}, {"choices": {"8.8": "甲 | A"}}),
        *({"takes_bounds": True, key: True} for key in ("required", "positive", "signed")),
        *({"type": kind} for kind in ("text", "flag", "date")),
        {"type": "choice", "choices": {"yes": "是 | Yes"}},
    ]
    fields = {f"f{at}": Field.model_validate({"label": "词 | Word", **own}) for at, own in enumerate(options)}

    def read(field, text):
        try:
            return as_text(parse_cell(field, text))
        except Invalid:
            return None

    function = """({ packOf, readCell }, rules, texts) =>
        [...packOf(rules).site.values()].map((field) => texts.map((text) => readCell(field, text).value ?? null))"""
    found = device.run(
        ["engine/pack", "engine/cells"], function, rules.of(TILLER.model_copy(update={"site": fields})), texts
    )
    assert found == [[read(field, text) for text in texts] for field in fields.values()]


def test_the_rules_are_in_the_pages_language_and_made_once_for_each():
    with translation.override("zh-hans"):
        chinese = rules.of(TILLER)
    english, item = rules.of(TILLER), TILLER.items["A1"]
    assert (chinese["items"][0]["label"], english["items"][0]["label"]) == (item.label.zh, item.label.en)
    assert rules.of(TILLER) is english
