"""A real server that goes back, and the phones around it."""

import json
import re
import shutil
import subprocess
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest
from playwright.sync_api import expect

from standards.engine.numbers import exactjson
from tests.entry import driving
from tests.support import inspections
from tests.support.browser import PHONE
from tests.support.clients import succeeded

# One process does the chores, since each start of Django takes a second or two. It answers each line with a line.
_CHORES = """
import io, json, sys
from django.core.management import call_command
from django.db import connections, transaction
from django.test import Client
from config.demo import equipment, stations
from config.upgrading import bring_up_to_date
from stations.models import User

def command(*arguments):
    call_command(*arguments, stdout=(said := io.StringIO()))
    return said.getvalue()

def make_people():
    bring_up_to_date()
    with transaction.atomic():
        equipment.add_instruments(stations._make_people())
    return json.loads(command("demo", "--json"))

def add_technician(name, pk):
    model = User.objects.get(username="technician")
    User(pk=pk, station=model.station, username=name, name=name, is_technician=True, password=model.password).save()

def session(username):
    (client := Client()).force_login(User.objects.get(username=username))
    return client.cookies["sessionid"].value

answers, sys.stdout = sys.stdout, sys.stderr
for line in sys.stdin:
    name, *arguments = json.loads(line)
    answer = globals()[name](*arguments)
    connections.close_all()
    print(json.dumps(answer), file=answers, flush=True)
"""


class Stage:
    def __init__(self, installation, browser):
        self.installation, self.browser, self.address = installation, browser, installation.address
        self.phones, self.errors, self.sessions = [], [], {}
        command = [*installation.program, "shell", "--verbosity", "0", "-c", f"exec({_CHORES!r}, {{}})"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        self.chores = installation.enter_context(subprocess.Popen(command, env=installation.environment, **pipes))
        installation.accounts = self._do("make_people")
        self.add_technician("Colleague")
        installation.serve()
        self.api = installation.api("technician")
        self.name = succeeded(self.api.get("account/")).json()["name"]

    def _do(self, *chore):
        print(json.dumps(chore), file=self.chores.stdin, flush=True)
        return json.loads(self.chores.stdout.readline() or pytest.fail(f"{chore} failed: see the captured stderr"))

    def add_technician(self, username, pk=None):
        self._do("add_technician", username, pk)

    def client(self, username):
        """Signed in as a browser is."""
        if username not in self.sessions:
            client = self.installation.api()
            client.cookies["sessionid"] = self._do("session", username)
            client.cookies["csrftoken"] = client.headers["X-CSRFToken"] = "x" * 32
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
        self._do("command", "backup", str(self.installation.folder / "backup.zip"))

    def restore(self, *, and_copy=False):
        self._stop()
        self.installation.manage("restore", "--force", self.installation.folder / "backup.zip")
        self.sessions.clear()
        if and_copy:
            self._copy_machine()
        self.installation.serve()

    def go_back(self):
        """To the copy, as a virtual machine goes back to its snapshot."""
        self._stop()
        self.installation.environment.update(self.copied)
        self.installation.serve()

    def _copy_machine(self):
        """With the sessions of those who will go back to it, since the chores are done on the original."""
        for username in ("technician", "Colleague"):
            self.client(username)
        folder = shutil.copytree(self.installation.data, self.installation.folder / "copied")
        self.copied = {"TILTH_DATA_DIR": str(folder)}
        if url := self.installation.environment["DATABASE_URL"]:
            name = urlsplit(url).path[1:]
            self._execute(url, f"CREATE DATABASE {name}_copy TEMPLATE {name}")
            self.installation.callback(self._execute, url, f"DROP DATABASE {name}_copy WITH (FORCE)")
            self.copied["DATABASE_URL"] = url.replace(name, f"{name}_copy")

    @staticmethod
    def _execute(url, statement):
        with psycopg.connect(url, autocommit=True) as connection:
            connection.execute(statement)

    def _stop(self):
        for context in self.phones:
            context.set_offline(True)
        self.installation.server.stop()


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
