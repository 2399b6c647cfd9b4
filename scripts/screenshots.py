#!/usr/bin/env python3
"""Take the manual's pictures, in both languages, from a demo server of its own. Needs Chromium."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from openpyxl import Workbook
from openpyxl.styles import Font
from PIL import Image, ImageOps
from playwright.sync_api import Browser, FilePayload, Page, ViewportSize, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
FOLDER = ROOT / "docs" / "pictures"
LOCALES = {"en": "en", "zh": "zh-CN"}
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
DESK, PHONE = ViewportSize(width=1080, height=790), ViewportSize(width=390, height=790)
NARROW = ViewportSize(width=800, height=790)
SCALE, GAP_PX, MARGIN_PX, KEPT_COLOURS = 1.5, 24, 10, 32
PATIENCE_MS = 90_000
# The reports' own font, so that on Linux no Chinese font need be installed.
FONTS = """<fontconfig><dir>{folder}</dir><include ignore_missing="yes">/etc/fonts/fonts.conf</include>
<match><edit name="family" mode="prepend" binding="strong">
<string>{first}</string><string>Noto Sans SC</string></edit></match></fontconfig>"""
# A Chinese font's apostrophe is as wide as a character.
FIRST_FONTS = {"en": "Liberation Sans", "zh": "Noto Sans SC"}


class Demo:
    """A running demo, as seen in one language."""

    def __init__(self, browser: Browser, address: str, accounts: dict[str, Any], language: str) -> None:
        self.browser, self.address, self.accounts, self.language = browser, address, accounts, language
        self.faults: list[str] = []
        self.sessions: dict[str, Any] = {}

    def open(self, role: str | None, path: str, size: ViewportSize = DESK) -> Page:
        context = self.browser.new_context(
            base_url=self.address,
            locale=LOCALES[self.language],
            viewport=size,
            device_scale_factor=SCALE,
            has_touch=size is PHONE,
            is_mobile=size is PHONE,
        )
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("response", lambda got: self.faults.append(f"{got.status} {got.url}") if got.status >= 400 else None)
        if role in self.sessions:
            context.add_cookies(self.sessions[role])
        elif role:
            page.goto("/login/")
            page.fill("[name=username]", self.accounts[role]["username"])
            page.fill("[name=password]", self.accounts[role]["password"])
            send(page)
            self.sessions[role] = context.cookies()
        page.goto(path)
        self.check()
        return page

    def api(self, role: str, path: str, body: Any = None) -> Any:
        answer = self.browser.new_context().request.fetch(
            f"{self.address}/api/v1/{path}",
            method="GET" if body is None else "POST",
            headers={"Authorization": f"Token {self.accounts[role]['token']}"},
            data=body,
            timeout=PATIENCE_MS,
        )
        if not answer.ok:
            raise RuntimeError(f"{path} answered {answer.status}: {answer.text()}")
        return answer.json()

    def inspection(self, query: str) -> str:
        """The page of the newest that fits the list's filters."""
        return f"/inspections/{self.api('supervisor', f'inspections/?{query}')['results'][0]['id']}/"

    def check(self) -> None:
        if self.faults:
            raise RuntimeError("A page went wrong: " + "; ".join(self.faults))


def send(page: Page, button: str = "main button.primary") -> None:
    with page.expect_navigation():
        page.locator(button).first.click()


def screen(page: Page) -> Image.Image:
    return Image.open(BytesIO(page.screenshot(animations="disabled"))).convert("RGB")


def crop(page: Page, first: str, last: str = "", most_px: int = 760) -> Image.Image:
    """From the top of one element to the foot of another, as wide as both."""
    page.evaluate("scrollTo(0, 0)")
    boxes = [box for one in (first, last or first) if (box := page.locator(one).first.bounding_box())]
    if len(boxes) < 2:
        raise RuntimeError(f"{page.url} does not show {first} {last}")
    left, top = (max(min(box[edge] for box in boxes) - MARGIN_PX, 0) for edge in ("x", "y"))
    width = max(box["x"] + box["width"] for box in boxes) + MARGIN_PX - left
    height = min(max(box["y"] + box["height"] for box in boxes) + MARGIN_PX - top, most_px)
    taken = page.screenshot(full_page=True, clip={"x": left, "y": top, "width": width, "height": height})
    return Image.open(BytesIO(taken)).convert("RGB")


def spreadsheet(name: str, rows: list[list[Any]], struck: str = "") -> FilePayload:
    book, content = Workbook(), BytesIO()
    for row in rows:
        book.active.append(row)
    if struck:
        book.active[struck].font = Font(strike=True)
    book.save(content)
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content.getvalue()}


# Each scene gives the screens that stand side by side in its picture.
Scene = Callable[[Demo], list[Image.Image]]


def new_inspection(demo: Demo) -> list[Image.Image]:
    page = demo.open("technician", "/inspections/new/?standard=rotary-tiller&kind=type")
    page.fill("[name=manufacturer]", demo.accounts["manufacturer"]["company"])
    with page.expect_response("**/designation/"):
        page.fill("[name='product.model']", "1GKN-200")
        page.keyboard.press("Tab")
    page.wait_for_load_state("networkidle")
    return [crop(page, "main .page-head", "main .card")]


def summary(demo: Demo) -> list[Image.Image]:
    return [
        crop(
            demo.open("technician", demo.inspection("state=draft")),
            "main .page-head",
            ".with-aside .card:nth-of-type(2)",
        )
    ]


def result(demo: Demo) -> list[Image.Image]:
    page = demo.open("supervisor", demo.inspection("verdict=fail&standard=rotary-tiller") + "result/")
    return [crop(page, "main .page-head", "[data-inspection]")]


def signing(demo: Demo) -> list[Image.Image]:
    return [crop(demo.open("supervisor", demo.inspection("state=submitted") + "result/"), "#sign")]


def portal(demo: Demo) -> list[Image.Image]:
    return [crop(demo.open("manufacturer", "/"), "main .page-head", "main .card")]


def verification(demo: Demo) -> list[Image.Image]:
    withdrawn, valid = demo.api("manufacturer", "reports/?kind=type")["results"][:2]
    demo.api("supervisor", f"reports/{withdrawn['id']}/withdraw/", {"reason": "演示：样机与批量产品不一致。"})
    screens = []
    for report in (valid, withdrawn):
        link = demo.open("manufacturer", f"/reports/{report['id']}/").locator("a[href*='/verify/']").first
        public = demo.open(None, urlsplit(link.get_attribute("href") or "").path, PHONE)
        screens.append(crop(public, "main .card"))
    return screens


def import_preview(demo: Demo) -> list[Image.Image]:
    page = demo.open("technician", demo.inspection("state=draft") + "files/")
    depths_mm = [[1, 133, 128, 135], [2, 129, 131, 130], [3, 136, 182, 127], [4, 131, 134, 132], [5, 126, 130, 131]]
    rows: list[list[Any]] = [["耕深测定记录表"], ["单位：mm"], ["测点", "行程1", "行程2", "行程3"], *depths_mm]
    rows += [["平均", 131, None, 131], ["测定人：演示检验员"]]
    page.set_input_files("[name=file]", spreadsheet("耕深.xlsx", rows, struck="C6"))
    page.select_option("[name=sheet]", "depth")
    page.select_option("[name=sample]", "2")
    send(page)
    return [crop(page, "#preview > .card-head", "[data-section=adjusting]")]


def typing(demo: Demo) -> Page:
    """A phone part-way through a pass, whose signal has just gone."""
    page = demo.open(
        "technician", f"{demo.inspection('state=draft')}entry/#sample=2&sheet=depth&row=1/1/1&column=cm", PHONE
    )
    page.wait_for_selector("#app[data-held]", state="attached")
    page.wait_for_load_state("networkidle")
    page.context.set_offline(True)
    page.locator("[data-cell='2|depth|1/1/1|cm']").tap()
    page.keyboard.type("12.6\n13.1\n12.9\n13.4\n12.8\n13.", delay=120)
    return page


def entry(demo: Demo) -> list[Image.Image]:
    contents = demo.open("technician", demo.inspection("state=draft") + "entry/", PHONE)
    contents.wait_for_selector("#app[data-held]", state="attached")
    contents.wait_for_load_state("networkidle")
    return [screen(contents), screen(typing(demo))]


def overview(demo: Demo) -> list[Image.Image]:
    desk = demo.open("supervisor", demo.inspection("verdict=fail&standard=straw-chopper") + "result/")
    return [screen(desk), screen(typing(demo))]


def first_run(demo: Demo) -> list[Image.Image]:
    station = {"name": "演示新建检验站", "name_en": "New Demo Station", "address": "演示市示例路 3 号"}
    link = demo.api("admin", "stations/", {"station": station, "username": "director", "name": "演示站长"})["url"]
    page = demo.open(None, link[link.index("/password/") :])
    for box in page.locator("[type=password]").all():
        box.fill(demo.accounts["admin"]["password"])
    send(page)
    return [crop(page, "#first-run")]


def list_preview(demo: Demo) -> list[Image.Image]:
    page = demo.open("admin", "/manufacturers/import/")
    rows: list[list[Any]] = [
        ["生产企业名录（合成数据）"],
        ["企业名称", "地址", "联系人"],
        [demo.accounts["manufacturer"]["company"], "演示市示例工业园 18 号"],
        [demo.accounts["other_manufacturer"]["company"], "演示市示例工业园 2 号"],
        ["示例春耕机械厂", "演示市东风路 5 号", "演示联系人"],
        ["样例（河北）农机有限公司", "演示市西山路 9 号", "演示联系人"],
    ]
    page.set_input_files("[name=file]", spreadsheet("企业名录.xlsx", rows))
    send(page)
    return [crop(page, "main .page-head", "#changed", 900)]


def assignment(demo: Demo) -> list[Image.Image]:
    for number, name in enumerate(("演示检验员乙", "演示检验员丙"), 2):
        demo.api("admin", "people/", {"username": f"technician{number}", "name": name, "roles": ["technician"]})
    page = demo.open("supervisor", demo.inspection("state=draft") + "assign/", NARROW)
    page.get_by_label("演示检验员乙", exact=True).check()
    return [crop(page, "main .page-head", "main .card")]


def assigned_work(demo: Demo) -> list[Image.Image]:
    return [crop(demo.open("technician", "/"), "main .page-head", "main .card")]


def yearly_review(demo: Demo) -> list[Image.Image]:
    return [crop(demo.open("supervisor", "/statistics/review/"), "main .page-head", "main section.card")]


def editor(demo: Demo) -> list[Image.Image]:
    """Its limit is invented."""
    page = demo.open("technician", "/standards/rotary-tiller/")
    send(page, "a[href$='/ours/']")
    send(page, "button[name=go][value=items]")
    page.fill("[name='items/A3/criteria/0/min']", "9")
    page.keyboard.press("Tab")
    page.wait_for_selector(".parts [data-count=items]")
    page.locator("#items-A2").evaluate("card => card.scrollIntoView()")
    return [screen(page)]


SCENES: dict[str, Scene] = {
    scene.__name__.replace("_", "-"): scene
    for scene in (
        *(overview, new_inspection, summary, entry, import_preview, result, signing),
        *(portal, verification, first_run, list_preview, assignment, assigned_work, yearly_review, editor),
    )
}


def side_by_side(screens: list[Image.Image]) -> Image.Image:
    framed = [ImageOps.expand(one, 1, "#7f8c85") for one in screens]
    size = (sum(one.width + GAP_PX for one in framed) - GAP_PX, max(one.height for one in framed))
    picture, left = Image.new("RGB", size, "white"), 0
    for one in framed:
        picture.paste(one, (left, 0))
        left += one.width + GAP_PX
    return picture


def with_palette(picture: Image.Image) -> Image.Image:
    """For fewer bytes. The commonest colours get places of their own, or the pale backgrounds would change."""
    counted: list[Any] = picture.getcolors(picture.width * picture.height) or []
    commonest = [part for _count, colour in sorted(counted, reverse=True)[:KEPT_COLOURS] for part in colour]
    others = picture.quantize(256 - KEPT_COLOURS, Image.Quantize.MAXCOVERAGE).getpalette() or []
    palette = Image.new("P", (1, 1))
    palette.putpalette(commonest + others)
    return picture.quantize(palette=palette, dither=Image.Dither.NONE)


def manage(data: Path, *arguments: str) -> subprocess.Popen[str]:
    """With none of the caller's settings, so that no real database is touched and no mail is sent."""
    own = ("TILTH_", "DATABASE_URL", "REDIS_URL", "DJANGO_")
    settings = {name: value for name, value in os.environ.items() if not name.startswith(own)}
    settings |= {"TILTH_DATA_DIR": str(data), "PYTHONUNBUFFERED": "1", "PYTHONUTF8": "1"}
    command = [sys.executable, str(ROOT / "manage.py"), *arguments]
    return subprocess.Popen(command, env=settings, stdout=subprocess.PIPE, encoding="utf-8")


@contextmanager
def serving(data: Path) -> Iterator[str]:
    with manage(data, "serve", "--port", "0") as server:
        try:
            ready = (re.match(r"Tilth is ready at (\S+)/", line) for line in server.stdout or ())
            if not (found := next(filter(None, ready), None)):
                raise RuntimeError("The server did not start.")
            yield found[1]
        finally:
            server.terminate()


@contextmanager
def chromium(scratch: Path, language: str) -> Iterator[Browser]:
    fonts = scratch / "fonts.conf"
    fonts.write_text(FONTS.format(folder=ROOT / "reports" / "fonts", first=FIRST_FONTS[language]), encoding="utf-8")
    program = os.environ.get("TILTH_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    flags = ["--disable-background-networking", "--disable-lcd-text", "--font-render-hinting=none"]
    with sync_playwright() as playwright:
        # A date field follows the browser's own language, not the page's. Linux takes that from LANGUAGE.
        spoken = LOCALES[language]
        flags.append(f"--lang={spoken}")
        settings: dict[str, Any] = {**os.environ, "FONTCONFIG_FILE": str(fonts), "LANGUAGE": spoken.replace("-", "_")}
        yield playwright.chromium.launch(executable_path=program, args=flags, env=settings)


def take(names: list[str], scratch: Path) -> None:
    maker = manage(scratch / "demo", "demo", "--json")
    printed = maker.communicate()[0]
    if maker.returncode:
        raise RuntimeError("The demo could not be made.")
    for language in LOCALES:
        (folder := scratch / "pictures" / language).mkdir(parents=True)
        # Scenes change the data, so each language begins with a copy.
        with (
            serving(shutil.copytree(scratch / "demo", scratch / language)) as address,
            chromium(scratch, language) as browser,
        ):
            demo = Demo(browser, address, json.loads(printed), language)
            for name in names:
                print(f"{language}/{name}.png", flush=True)
                with_palette(side_by_side(SCENES[name](demo))).save(folder / f"{name}.png", optimize=True)
                demo.check()
                for context in browser.contexts:
                    context.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"only these, of: {', '.join(SCENES)}")
    wanted = parser.parse_args().names
    if unknown := set(wanted) - set(SCENES):
        parser.error(f"no such picture: {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        take([name for name in SCENES if name in wanted or not wanted], Path(scratch))
        # Only now, so that a run that fails leaves the manual as it was.
        shutil.copytree(Path(scratch, "pictures"), FOLDER, dirs_exist_ok=True)


if __name__ == "__main__":
    main()
