"""A whole record entered on a phone with no signal, sheet after sheet, by someone who takes what the page offers."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import groupby
from typing import Any
from urllib.parse import parse_qsl

from playwright.sync_api import Locator, Page

from benchmarks.thumb import VALUE_KEYS, Thumb
from config.demo.equipment import with_instruments
from standards.engine.calculating.record import parse_record
from standards.engine.pack.loading import builtin_pack
from stations.instruments import codes_in
from tests.entry.driving import cell, wait_until_sent
from trials.entry import cells, records
from trials.entry.cells import Cell

Record = Mapping[str, Any]
Texts = dict[Cell, str]
MEASURER = "王建国"
SECTIONS = ("site", "field", "bench", "reliability")


def blank(record: Record) -> dict[str, Any]:
    return {**record, "site": {}, "sheets": {}, "samples": [{"serial": one["serial"]} for one in record["samples"]]}


def enter(page: Page, record: Record, fetch_record: Callable[[], Record]) -> tuple[Thumb, int]:
    """From the list of sheets of a blank inspection. Returns the thumb and the number of values, heads aside."""
    layout = page.evaluate("JSON.parse(document.getElementById('held').textContent).layout")
    wanted = _with_heads(record, layout)
    page.context.set_offline(True)
    technician = _Technician(Thumb(page), layout)
    technician.enter(wanted)
    page.context.set_offline(False)
    wait_until_sent(page)
    held = _texts(fetch_record())
    assert held == wanted, f"the server's record differs: {sorted(held.items() ^ wanted.items())[:20]}"
    return technician.thumb, sum(at.sheet != cells.ABOUT for at in wanted)


def _texts(record: Record) -> Texts:
    pack = builtin_pack(record["standard"])
    found = records.cells_of_record(pack, parse_record(pack, record).data)
    return {
        at: ", ".join(sorted(codes_in(value))) if at.column == "instruments" else cells.as_text(value)
        for at, value in found.items()
    }


def _with_heads(record: Record, layout: Record) -> Texts:
    """A colleague measures today with the demo's instruments. Rows that all have dates leave the head without one."""
    texts = _texts(with_instruments(record))
    given = {"measured_by": MEASURER, "recorded_by": layout["user"]["name"], "date": layout["servedOn"]}

    def is_dated(head: Cell) -> bool:
        rows = {at.row for at in texts if at[:2] == (head.sample, head.row.partition("/")[0])}
        return bool(rows) and all((head.sample, head.row.partition("/")[0], row, "date") in texts for row in rows)

    heads = [at for at in texts if at.sheet == cells.ABOUT and at.column in given]
    texts |= {at: given[at.column] for at in heads}
    return {at: text for at, text in texts.items() if not (at in heads and at.column == "date" and is_dated(at))}


class _Technician:
    def __init__(self, thumb: Thumb, layout: Record) -> None:
        self.thumb, self.page = thumb, thumb.page
        in_order = sorted(layout["sheets"], key=lambda sheet: SECTIONS.index(sheet["section"]))
        self.sheets = {sheet["name"]: sheet for sheet in in_order}

    def enter(self, wanted: Texts) -> None:
        tables: dict[tuple[int, str], Texts] = defaultdict(dict)
        for at, text in wanted.items():
            tables[at.sample, at.row.partition("/")[0] if at.sheet == cells.ABOUT else at.sheet][at] = text
        for sample, name in sorted(tables, key=lambda table: (table[0], list(self.sheets).index(table[1]))):
            texts, sheet = tables[sample, name], self.sheets[name]
            self._open(sample, name)
            columns = [column["name"] for column in sheet["columns"]]
            for _row, line in groupby((at for at in texts if at.sheet == name), key=lambda at: at.row):
                values = {at: texts[at] for at in sorted(line, key=lambda at: columns.index(at.column))}
                for at, text in (self._new_line(values) if sheet["kind"] == "log" else values).items():
                    self._give(at, text)
            self._confirm_head({at.column: (at, text) for at, text in texts.items() if at.sheet == cells.ABOUT})

    def _open(self, sample: int, name: str) -> None:
        def is_there(address: str) -> bool:
            place = dict(parse_qsl(address.partition("#")[2]))
            return (int(place.get("sample", 0)), place.get("sheet")) == (sample, name)

        self.thumb.in_hand()
        if is_there(self.page.evaluate("location.hash")):
            return
        onward = self.page.locator(".onward")
        if onward.count() and is_there(onward.get_attribute("href") or ""):
            self.thumb.tap(onward, "finding a sheet")
            return
        if self.page.locator(".bar .back").is_visible():
            self.thumb.tap(self.page.locator(".bar .back"), "finding a sheet")
        machine = self.page.locator(f".machines a[href='#sample={sample}']:not([aria-current])")
        if machine.count():
            self.thumb.tap(machine, "finding a sheet")
            self.thumb.in_hand()
        links = self.page.locator(".contents li a").all()
        self.thumb.tap(next(a for a in links if is_there(a.get_attribute("href") or "")), "finding a sheet")

    def _new_line(self, values: Texts) -> Texts:
        """Returns what is left to give, under the key that the device made."""
        self.thumb.in_hand()
        shift = self.page.locator(".next-shift")
        day = next((text for at, text in values.items() if at.column == "date"), None)
        is_offered = bool(day and shift.count() and day in shift.inner_text())
        self.thumb.tap(
            shift if is_offered else self.page.locator(".add-line"), "next shift" if is_offered else "new line"
        )
        row = (self.page.locator(".line [data-cell]").first.get_attribute("data-cell") or "").split("|")[2]
        return {at._replace(row=row): text for at, text in values.items() if not (is_offered and at.column == "date")}

    def _give(self, at: Cell, text: str) -> None:
        thumb, control = self.thumb, cell(self.page, at)
        if not self._holds(at):
            self._bring_up(at, control)
            if control.evaluate("(control) => control.matches('.options')"):
                thumb.tap(control.locator(f"[value='{text}']"), "choices")
                return
            if not self._holds(at):
                thumb.tap(control, "reaching a cell")
                assert self._holds(at), f"a tap did not reach {at}"
        if thumb.keypad or not control.evaluate("(control) => control.matches('select')"):
            thumb.type(text)
            thumb.next(VALUE_KEYS)
        else:
            control.select_option(text)
            # One opens the list, and one picks from it.
            thumb.taps["choices"] += 2

    def _holds(self, at: Cell) -> bool:
        return self.thumb.in_hand()[0] == "|".join(map(str, at))

    def _bring_up(self, at: Cell, control: Locator) -> None:
        """A cell that is not on the page is in another pass, or folded away."""
        if control.is_visible():
            return
        if self.sheets.get(at.sheet, {}).get("group"):
            self._end("next pass", control.is_visible)
        else:
            self.thumb.tap(self.page.locator(".optional summary"), "unfolding")

    def _end(self, purpose: str, is_over: Callable[[], bool]) -> None:
        """Next on the empty cells that follow the last reading."""
        for _press in range(5):
            if self.thumb.in_hand()[1] != "" or is_over():
                return
            self.thumb.next(purpose)

    def _confirm_head(self, head: dict[str, tuple[Cell, str]]) -> None:
        thumb, foot = self.thumb, self.page.locator(".at-foot")
        confirm = foot.locator(".primary")
        # The sheet's figures come 150 ms after the last key and push the foot down. No person is quicker than that.
        self.page.wait_for_timeout(200)
        thumb.in_hand()
        if self.page.locator(".grid").count():
            self._end("ending a sheet", lambda: thumb.sees(confirm))
        if MEASURER not in foot.inner_text():
            thumb.tap(foot.locator(".actions button").first, "naming the measurer")
            self._give(*head["measured_by"])
        codes = codes_in(head["instruments"][1]) if "instruments" in head else []
        for chip in foot.locator(".chips button").all():
            code = chip.locator("small").inner_text().partition(" ")[0]
            if (code in codes) != (chip.get_attribute("aria-pressed") == "true"):
                thumb.tap(chip, "instruments")
        thumb.tap(confirm, "confirming a head and going on")
