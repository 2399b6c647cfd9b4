"""Typing into the entry page. A cell is (sample, sheet, row, column), such as (1, "depth", "1/2/17", "cm")."""

import time
from urllib.parse import urlencode

from playwright.sync_api import expect

from standards.engine.calculating.record import parse_record
from standards.engine.pack.loading import builtin_pack
from trials.entry import cells, records

READINGS = "**/readings/"
PATIENCE_MS = 30_000
_NAMED_KEYS = {
    "Enter": {"text": "\r", "windowsVirtualKeyCode": 13},
    "Tab": {"windowsVirtualKeyCode": 9},
    "Control+j": {},
}
expect.set_options(timeout=PATIENCE_MS)

# The app listened first, so it has drawn the view by the time that this hears of the change.
_GO = """(hash) => {
  const before = location.href;
  location.hash = hash;
  return location.href !== before && new Promise((arrived) => {
    addEventListener("hashchange", () => arrived(), { once: true });
  });
}"""

# After a key that moves on, the page draws marks and counts a frame late.
_DRAWN = "new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))"

_COUNT_KEPT = """async ([store, key]) => {
  const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  const name = `tilth-${JSON.parse(localStorage.getItem("tilth.user"))}`;
  if (!(await indexedDB.databases()).some((found) => found.name === name)) return 0;
  const database = await answer(indexedDB.open(name));
  const count = await answer(database.transaction(store).objectStore(store).count(key ?? undefined));
  database.close();
  return count;
}"""

# Runs in the page: a whole record is some 900 cells, and a round trip for each would take minutes.
_FILL = """async (entries) => {
  const find = (key) => document.querySelector(`[data-cell="${CSS.escape(key)}"]`);
  const go = GO;
  const lines = new Map();
  for (let { sample, sheet, row, column, text, isLog, hash } of entries) {
    if (isLog) {
      const line = `${sample}|${sheet}|${row}`;
      if (!lines.has(line)) {
        await go(hash);
        document.querySelector(".add-line")?.click();
        const last = [...document.querySelectorAll(`[data-cell^="${sample}|${sheet}|"]`)].at(-1);
        lines.set(line, last.dataset.cell.split("|")[2]);
      }
      row = lines.get(line);
    }
    const key = [sample, sheet, row, column].join("|");
    // The page redraws as soon as it is let, which may bring the next row.
    if (!find(key)) await null;
    if (!find(key)) await go(hash);
    const control = find(key);
    if (!control) throw new Error(`the page has no cell ${key}`);
    if (control.matches(".options")) control.querySelector(`[value="${text}"]`).click();
    else {
      control.value = text;
      control.dispatchEvent(new Event(control.matches("select") ? "change" : "input"));
      control.dispatchEvent(new FocusEvent("focusout", { bubbles: true }));
    }
  }
}""".replace("GO", _GO)


def cell(page, address):
    return page.locator(f'[data-cell="{"|".join(map(str, address))}"]')


def hash_of(address):
    sample, sheet, row, column = address
    if sheet == cells.ABOUT:
        sheet, _slash, condition = row.partition("/")
        return "#" + urlencode({"sample": sample, "sheet": sheet, "condition": condition, "column": "@head"})
    return "#" + urlencode({"sample": sample, "sheet": sheet, "row": row, "column": column})


def open_entry(page, address, inspection_id, place=""):
    page.goto(f"{address}/inspections/{inspection_id}/entry/{place}")
    wait_until_open(page)


def reload(page):
    page.reload()
    wait_until_open(page)


def wait_until_open(page):
    page.wait_for_selector("#app[data-held]", state="attached")


def go(page, place):
    page.evaluate(_GO, place)


def focus(page, address):
    go(page, hash_of(address))
    cell(page, address).focus()


def type_readings(page, first, values):
    """From one cell on, by keyboard alone: each value, then Enter. An empty value is a bare Enter."""
    focus(page, first)
    for value in values:
        if value == "":
            press_enter(page)
        else:
            page.keyboard.type(f"{value}\n")


def press_enter(page):
    """A person's Enter, which comes well after any that an instrument sent."""
    _press(page, ["Enter"], time.time() + 60)


def send(page, text, *ending):
    """As an instrument that acts as a keyboard does: a key every 5 ms, however busy the page is."""
    _press(page, [*text, *ending], time.time())


def _press(page, keys, at):
    session = page.context.new_cdp_session(page)
    for number, name in enumerate(keys):
        key = name.removeprefix("Control+")
        event = {"key": key, "modifiers": 2 * (key != name), "timestamp": at + number * 0.005}
        event |= _NAMED_KEYS.get(name, {"text": key})
        for kind in ("keyDown", "keyUp"):
            session.send("Input.dispatchKeyEvent", event | {"type": kind})
    session.detach()


def type_many(page, first, values):
    """As `type_readings`, but from within the page: a real key press costs a round trip and a frame."""
    if first:
        focus(page, first)
    page.evaluate(
        """(values) => values.forEach((value) => {
          document.execCommand("insertText", false, value);
          document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
        })""",
        list(values),
    )


def paste(page, first, text):
    focus(page, first)
    cell(page, first).evaluate(
        """(input, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
        }""",
        text,
    )


def enter_record(page, record):
    """Every reading of a record, through the controls of the open entry page."""
    pack = builtin_pack(record["standard"])
    entries = []
    for address, value in records.cells_of_record(pack, parse_record(pack, record).data).items():
        is_log = address.sheet in pack.sheets and pack.sheets[address.sheet].log
        place = hash_of(address._replace(row="", column="") if is_log else address)
        entries.append({**address._asdict(), "text": cells.as_text(value), "isLog": is_log, "hash": place})
    page.evaluate(_FILL, entries)


def wait_until_sent(page):
    catch_up(page)
    page.evaluate(_DRAWN)
    expect(page.locator(".sync")).to_have_attribute("data-state", "saved")


def lose_signal(page):
    """A request that is under way outlives the signal, and would bring what the test changes next."""
    page.context.set_offline(True)
    expect(page.locator(".sync")).to_have_text("Offline · all sent")


def count_kept(page, store, key=None):
    """On the device's disk. A read waits for the writes that were begun before it."""
    return page.evaluate(_COUNT_KEPT, [store, key])


def run_with(page, modules, script, argument):
    """Calls `script` in the page, with the exports of the app's named modules and the argument."""
    return page.evaluate(
        f"""async ([names, argument]) => {{
          const load = (name) => import(new URL(`${{name}}.js`, document.getElementById("app-settings").src));
          return ({script})(Object.assign({{}}, ...(await Promise.all(names.map(load)))), argument);
        }}""",
        [modules, argument],
    )


def leaving(page):
    go(page, "#sheet=@leave")
    return page.locator(".leaving")


def choose(page, label, choice):
    page.get_by_role("group", name=label, exact=True).get_by_role("button", name=choice, exact=True).click()


def wait_until_installed(page):
    page.evaluate("navigator.serviceWorker.ready.then(() => null)")


def catch_up(page):
    """As when the person comes back to the window: the page sends and fetches at once."""
    page.evaluate("dispatchEvent(new Event('focus'))")


def mark(page, address):
    """The element whose `data-state` says where the value is stored."""
    return cell(page, address).locator("..")


def note(page, address):
    return page.locator(f"#{cell(page, address).get_attribute('aria-describedby')}")


def depth(point, run=1, sample=1):
    return (sample, "depth", f"1/{run}/{point}", "cm")


def stored(inspection):
    inspection.refresh_from_db()
    return records.current_cells(inspection)
