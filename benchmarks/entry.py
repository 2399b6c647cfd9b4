"""The entry page on a slow phone: how much it downloads, how soon it shows a key press, how many taps it takes."""

import statistics
import tempfile
from collections.abc import Iterator, Mapping
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks import taps
from benchmarks.figures import Figure
from standards.engine.calculating.examples import example_record
from standards.engine.numbers import exactjson
from tests.entry.driving import depth, focus, open_entry, wait_until_sent
from tests.support.browser import DESK, FLAGS, PHONE, sign_in
from tests.support.processes import Api, Installation
from tests.support.services import find_program

SLOWDOWN = 4
PAUSE_MS = 60
# A browser asks for Brotli only where it trusts the link. The name is mapped to loopback.
HOSTS = {"https or localhost": "127.0.0.1", "plain http": "station.lan"}
_MAPPED = ["--no-proxy-server", "--host-resolver-rules=MAP station.lan 127.0.0.1"]

# From the key's own time stamp to the first task after the frame that shows it.
_WATCH = """() => {
  window.shown = { digit: [], enter: [] };
  addEventListener("keydown", ({ key, timeStamp }) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => shown[key === "Enter" ? "enter" : "digit"].push(performance.now() - timeStamp);
    port2.postMessage(null);
  }), true);
}"""


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as server, sync_playwright() as playwright:
        api = server.api("technician")
        server.environment["TILTH_ALLOWED_HOSTS"] = ",".join(HOSTS.values())
        server.serve()
        inspection = _imported(api, example_record("rotary-tiller"))
        browser = playwright.chromium.launch(executable_path=find_program("chromium"), args=[*FLAGS, *_MAPPED])
        for link, host in HOSTS.items():
            address = server.address.replace("127.0.0.1", host)
            yield _download(_signed_in(browser, server, PHONE, address=address), address, inspection, link)
        record = example_record("rotary-tiller")
        for machine in record["samples"]:
            del machine["sheets"]["depth"]
        inspection = _imported(api, record)
        for sample, (name, viewport) in enumerate({"phone": PHONE, "desk": DESK}.items(), 1):
            page = _signed_in(browser, server, viewport)
            open_entry(page, server.address, inspection)
            yield from _key_presses(page, name, sample)
        yield from _taps(_signed_in(browser, server, PHONE, has_touch=True), server, api)


def _imported(api: Api, record: Mapping[str, Any]) -> str:
    body = exactjson.dumps(record).encode()
    return api.post("inspections/import/", data=body, headers={"Content-Type": "application/json"}).json()["id"]


def _signed_in(
    browser: Browser, server: Installation, viewport: dict[str, int], has_touch: bool = False, address: str = ""
) -> Page:
    page = browser.new_page(viewport=viewport, locale="zh-CN", service_workers="block", has_touch=has_touch)
    account = server.accounts["technician"]
    sign_in(page, address or server.address, account["username"], account["password"])
    return page


def _download(page: Page, address: str, inspection_id: str, link: str) -> Figure:
    sizes = []
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.clearBrowserCache")
    session.on("Network.loadingFinished", lambda loaded: sizes.append(loaded["encodedDataLength"]))
    open_entry(page, address, inspection_id)
    page.wait_for_load_state("networkidle")
    page.close()
    note = f"a full type inspection, empty cache, {len(sizes)} responses with their headers"
    return Figure(f"Entry page on the wire, {link}", sum(sizes) / 1000, "KB", target=150, note=note)


def _key_presses(page: Page, name: str, sample: int) -> Iterator[Figure]:
    """A whole depth sheet is typed into an otherwise full inspection, while the outbox is being sent."""
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    page.evaluate(_WATCH)
    for run in (1, 2, 3):
        focus(page, depth(1, run, sample))
        page.wait_for_timeout(500)
        page.keyboard.type("".join(f"1{run}.{(point + sample) % 10}\n" for point in range(20)), delay=PAUSE_MS)
    wait_until_sent(page)
    for key, times in page.evaluate("shown").items():
        slow = statistics.quantiles(times, n=20)[-1]
        note = f"CPU slowed {SLOWDOWN}×; median of {len(times)}; 95th percentile {slow:.0f} ms"
        yield Figure(f"Key press shown, {name}: {key}", statistics.median(times), target=50, note=note)
    page.close()


def _taps(page: Page, server: Installation, api: Api) -> Iterator[Figure]:
    record = example_record("rotary-tiller")
    inspection = _imported(api, taps.blank(record))
    open_entry(page, server.address, inspection)
    thumb, values = taps.enter(page, record, lambda: exactjson.loads(api.get(f"inspections/{inspection}/record/").text))
    note = f"{values} values, {thumb.taps.total():,} taps in all; {thumb.tally()}"
    yield Figure(
        "A whole rotary tiller: taps beyond digits and a key for each value", thumb.beyond(values), "", 170, note=note
    )
    yield Figure("… its scrolls", thumb.scrolls, "", note="each of at most half the screen")
