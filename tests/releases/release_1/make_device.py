"""How release 1's own pages left `device.json.xz`: a phone that worked with no signal on the backup's draft, and died.

`python -m tests.releases.release_1.make_device CHECKOUT`, where CHECKOUT holds commit 9608525.
"""

import io
import json
import lzma
import os
import shutil
import sys
import tempfile
from pathlib import Path

import django
from PIL import Image
from playwright.sync_api import sync_playwright

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from tests.releases import stored  # noqa: E402
from tests.releases.stored import RELEASE_1  # noqa: E402
from tests.support.browser import FLAGS, PHONE, sign_in  # noqa: E402
from tests.support.processes import Installation  # noqa: E402

CONTENTS = stored.contents(RELEASE_1)
DUMP = """async () => {
  const answer = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  const [{ name, version }] = await indexedDB.databases();
  const database = await answer(indexedDB.open(name));
  const stores = {};
  for (const store of database.objectStoreNames) {
    stores[store] = await answer(database.transaction(store).objectStore(store).getAll());
    for (const item of stores[store].filter(({ blob }) => blob))
      item.blob = { type: item.blob.type, bytes: [...new Uint8Array(await item.blob.arrayBuffer())] };
  }
  return { name, version, stores, localStorage: { ...localStorage } };
}"""


def work_offline(page):
    def type_at(row, keys):
        page.evaluate("(hash) => (location.hash = hash)", f"#sample=1&sheet=depth&row={row}&column=cm")
        page.wait_for_selector(f'[data-cell="1|depth|{row}|cm"]:focus')
        page.keyboard.type(keys)

    page.context.set_offline(True)
    type_at("1/9/1", "12.3\n12.40\n")
    # A correction of a value that the server has, and of a write that is itself unsent.
    type_at("1/1/1", "14.7\n")
    type_at("1/9/1", "13.1\n")
    page.evaluate("location.hash = '#sheet=@files'")
    Image.new("RGB", (80, 60), "green").save(photo := io.BytesIO(), "JPEG")
    files = [{"name": name, "mimeType": "", "buffer": photo.getvalue()} for name in ("铭牌.jpg", "unanswered.jpg")]
    page.set_input_files("[type=file]", files)
    page.get_by_role("dialog", name="铭牌.jpg").get_by_role("textbox").fill("nameplate")
    page.keyboard.press("Enter")
    page.get_by_role("dialog", name="unanswered.jpg").wait_for()
    # The second photo's question is never answered, and the last value is never entered.
    page.evaluate("document.querySelector('dialog').remove()")
    type_at("1/9/3", "12.5")


def main():
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as station, sync_playwright() as playwright:
        station.cwd = Path(sys.argv[1]).resolve()
        station.program = [sys.executable, station.cwd / "manage.py"]
        station.manage("restore", stored.backup_with_fresh_keys(RELEASE_1, station.folder / "backup.zip"))
        station.serve()
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=FLAGS)
        page = browser.new_page(viewport=PHONE, locale="en-GB")
        account = CONTENTS["accounts"]["technician"]
        sign_in(page, station.address, account["username"], account["password"])
        page.goto(f"{station.address}/{CONTENTS['inspections']['draft']}entry/")
        page.wait_for_selector("#app[data-held]", state="attached")
        work_offline(page)
        (RELEASE_1 / "device.json.xz").write_bytes(lzma.compress(json.dumps(page.evaluate(DUMP)).encode()))


if __name__ == "__main__":
    main()
