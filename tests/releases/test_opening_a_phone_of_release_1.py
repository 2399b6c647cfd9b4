"""What release 1's pages left on a phone opens in today's, with no signal, and is sent whole."""

import json
import lzma

import pytest
from playwright.sync_api import expect

from tests.entry.driving import cell, depth, go, open_entry, type_readings, wait_until_installed, wait_until_sent
from tests.releases import stored
from tests.releases.stored import RELEASE_1, exactly
from tests.support.browser import PHONE, sign_in
from tests.support.clients import succeeded

pytestmark = [pytest.mark.system, pytest.mark.browser, pytest.mark.any_database]

CONTENTS = stored.contents(RELEASE_1)
DRAFT = CONTENTS["inspections"]["draft"]
PUT_BACK = """async ({ name, version, stores, localStorage: notes }) => {
  Object.assign(localStorage, notes);
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const [store, items] of Object.entries(stores)) {
      const made = opening.result.createObjectStore(store, { keyPath: "id" });
      for (const { blob, ...item } of items)
        made.put(blob ? { ...item, blob: new Blob([new Uint8Array(blob.bytes)], { type: blob.type }) } : item);
    }
  };
  await new Promise((done) => (opening.onsuccess = done));
  opening.result.close();
}"""


def test_the_copy_opens_offline_and_the_outbox_is_sent(browser, installation):
    installation.accounts = CONTENTS["accounts"]
    installation.manage("restore", stored.backup_with_fresh_keys(RELEASE_1, installation.folder / "backup.zip"))
    installation.serve()
    page, errors = browser.new_page(viewport=PHONE, locale="en-GB"), []
    page.on("pageerror", errors.append)
    page.goto(f"{installation.address}/login/")
    page.evaluate(PUT_BACK, json.loads(lzma.decompress((RELEASE_1 / "device.json.xz").read_bytes())))
    # The new version arrives, but the signal goes before the device has sent or fetched anything else.
    page.evaluate("navigator.serviceWorker.register('/service-worker.js').then(() => null)")
    wait_until_installed(page)
    page.context.set_offline(True)

    open_entry(page, installation.address, DRAFT.split("/")[1], "#sample=1&sheet=depth&row=1/9/1&column=cm")
    expect(cell(page, depth(1, 9))).to_have_value("13.1")
    type_readings(page, depth(4, 9), ["12.6"])
    views = ["@leave", "@items", "@setup", "@files", "@unsent"]
    for view in [*views, "@checks", "@measures", "@site", "shifts", "failures", "torque"]:
        go(page, f"#sample=1&sheet={view}")

    page.context.set_offline(False)
    account = CONTENTS["accounts"]["technician"]
    sign_in(page, installation.address, account["username"], account["password"])
    open_entry(page, installation.address, DRAFT.split("/")[1])
    wait_until_sent(page)
    technician = installation.api("technician")
    rows = exactly(succeeded(technician.get(f"{DRAFT}record/")).text)["samples"][0]["sheets"]["depth"]
    assert [str(row["cm"]) for row in rows if row["pass"] == 9] == ["13.1", "12.40", "12.5", "12.6"]
    assert str(rows[0]["cm"]) == "14.7"
    files = succeeded(technician.get(f"{DRAFT}attachments/")).json()["results"]
    assert {(file["name"], file["caption"]) for file in files} >= {("铭牌.jpg", "nameplate"), ("unanswered.jpg", "")}
    installation.manage("verify_audit")
    assert errors == []
