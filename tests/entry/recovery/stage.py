"""A real server that goes back, and the phones around it."""

import json
import re
import shutil
import uuid
from urllib.parse import urlsplit

import psycopg
from playwright.sync_api import expect

from standards.engine.numbers import exactjson
from tests.entry import driving
from tests.support import inspections
from tests.support.browser import PHONE
from tests.support.clients import succeeded
from tests.support.people import PASSWORD

_ADD_TECHNICIAN = """
from stations.models import ApiToken, User
user = User(station=User.objects.get(username="technician").station, username={0!r}, name={0!r}, is_technician=True)
user.pk = {1!r}
user.set_password({2!r})
user.save()
"""


class Stage:
    def __init__(self, installation, browser):
        self.installation, self.browser, self.address = installation, browser, installation.address
        self.phones, self.errors, self.sessions = [], [], {}
        installation.make_people()
        self.add_technician("Colleague")
        installation.serve()
        self.api = installation.api("technician")
        self.name = succeeded(self.api.get("account/")).json()["name"]

    def add_technician(self, username, pk=None):
        self.installation.manage("shell", "-c", _ADD_TECHNICIAN.format(username, pk, PASSWORD))

    def client(self, username):
        """Signed in as a browser is."""
        if username not in self.sessions:
            client = self.installation.api()
            password = self.installation.accounts.get(username, {}).get("password", PASSWORD)
            client.get("/login/")
            form = {"username": username, "password": password, "csrfmiddlewaretoken": client.cookies["csrftoken"]}
            assert client.post("/login/", data=form, allow_redirects=False).status_code == 302
            client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
            self.sessions[username] = client
        return self.sessions[username]

    def draft(self):
        body, headers = exactjson.dumps(inspections.blank_record()).encode(), {"Content-Type": "application/json"}
        return succeeded(self.api.post("inspections/import/", data=body, headers=headers)).json()["id"]

    def snapshot(self, pk):
        return succeeded(self.api.get(f"inspections/{pk}/readings/")).json()

    def write(self, username, pk, values):
        base, keys = self.snapshot(pk)["revision"], ("sample", "sheet", "row", "column")
        writes = [
            {"id": str(uuid.uuid4()), **dict(zip(keys, driving.depth(point), strict=True)), "value": text, "base": base}
            for point, text in values.items()
        ]
        succeeded(self.client(username).post(f"inspections/{pk}/readings/", json={"writes": writes}))

    def depths(self, pk, part="value"):
        return {
            int(one["row"].split("/")[2]): one[part] for one in self.snapshot(pk)["cells"] if one["sheet"] == "depth"
        }

    def copied_from(self, pk):
        entries = succeeded(self.api.get(f"inspections/{pk}/audit/")).json()["results"]
        logged = [json.loads(entry["payload"]) for entry in entries]
        return {data["copied_from"]["name"] for data in logged if "copied_from" in data}

    def phone(self, pk, username="technician", service_workers="block"):
        context = self.browser.new_context(viewport=PHONE, locale="en-GB", service_workers=service_workers)
        context.on("weberror", lambda error: self.errors.append(error.error.stack))
        context.on("dialog", lambda dialog: dialog.accept())
        self.phones.append(context)
        page = context.new_page()
        self.sign_in(page, username)
        self.open(page, pk)
        return page

    def open(self, page, pk):
        driving.open_entry(page, self.address, pk, "#sample=1&sheet=depth")

    def sign_in(self, page, username="technician"):
        """And with a signal."""
        session = self.client(username).cookies["sessionid"]
        page.context.add_cookies([{"name": "sessionid", "value": session, "url": self.address}])
        page.context.set_offline(False)

    def resume(self, page, username="technician"):
        self.sign_in(page, username)
        driving.catch_up(page)

    def back_up(self):
        self.installation.manage("backup", self.installation.folder / "backup.zip")

    def restore(self):
        self._stop()
        self.installation.manage("restore", "--force", self.installation.folder / "backup.zip")
        self._start()

    def copy_machine(self):
        """As a virtual machine's snapshot does. Returns what goes back to it."""
        self._stop()
        environment, folder = self.installation.environment, self.installation.folder / "copied"
        copied = {"TILTH_DATA_DIR": str(shutil.copytree(environment["TILTH_DATA_DIR"], folder))}
        if url := environment["DATABASE_URL"]:
            name = urlsplit(url).path[1:]
            self._execute(url, f"CREATE DATABASE {name}_copy TEMPLATE {name}")
            self.installation.callback(self._execute, url, f"DROP DATABASE {name}_copy WITH (FORCE)")
            copied["DATABASE_URL"] = url.replace(name, f"{name}_copy")
        self.installation.serve()

        def go_back():
            self._stop()
            environment.update(copied)
            self._start()

        return go_back

    @staticmethod
    def _execute(url, statement):
        with psycopg.connect(url, autocommit=True) as connection:
            connection.execute(statement)

    def _stop(self):
        for context in self.phones:
            context.set_offline(True)
        self.installation.server.stop()

    def _start(self):
        self.sessions.clear()
        self.installation.serve()


def press(page, name):
    page.get_by_role("button", name=re.compile(f"^{name}$")).first.click()


def put(page, values):
    for point, text in values.items():
        driving.focus(page, driving.depth(point))
        driving.cell(page, driving.depth(point)).fill(text)
        driving.press_enter(page)


def send(page, values):
    put(page, values)
    driving.wait_until_sent(page)


def expect_lost(page, count):
    expect(page.get_by_text(f"Entries lost: {count}.").first).to_be_visible()
    expect(page.get_by_text(re.compile("All sent|all sent|Everything from this device"))).to_have_count(0)
