"""People and devices at work on a running installation, over HTTP."""

import io
import threading
import time
import uuid
from contextlib import suppress

import requests
from pypdf import PdfReader

from standards.engine.calculating.examples import example_record
from standards.engine.numbers import exactjson
from tests.support.services import wait_for

POINTS_A_PASS = 100
BATCH, MOST_READINGS, PATIENCE_S = 5, 10_000, 300


def succeeded(response):
    assert response.ok, f"{response.request.method} {response.url}: {response.status_code} {response.text[:500]}"
    return response


def when_ready(client, path, *, through_an_outage=False):
    def ready():
        response = client.get(path)
        if response.status_code == 503 and through_an_outage:
            return None
        return response if succeeded(response).status_code == 200 else None

    return wait_for(ready, path)


def imported(installation, *, blank=False):
    """The address of a new draft."""
    record = example_record("rotary-tiller", "type") | {
        "manufacturer": installation.accounts["manufacturer"]["company"]
    }
    if blank:
        record["samples"] = [{"serial": sample["serial"]} for sample in record["samples"]]
    body = {"data": exactjson.dumps(record).encode(), "headers": {"Content-Type": "application/json"}}
    return f"inspections/{succeeded(installation.api('technician').post('inspections/import/', **body)).json()['id']}/"


def submitted(installation):
    """The address of a submitted inspection, and what approves it."""
    address, technician = imported(installation), installation.api("technician")
    result = when_ready(technician, f"{address}result/").json()
    succeeded(technician.post(f"{address}submit/", json={"revision": result["revision"]}))
    accepted = [{"code": d["code"], "subject": d["subject"], "reason": "不影响检验结果"} for d in result["deviations"]]
    return address, {"revision": result["revision"], "deviations": accepted}


def approved(installation):
    address, approval = submitted(installation)
    succeeded(installation.api("supervisor").post(f"{address}approve/", json=approval))
    return address


def report_of(installation, address, **patience):
    return when_ready(installation.api("manufacturer"), f"{address}report.pdf", **patience).content


def assert_main_job_runs(installation):
    text = "".join(
        page.extract_text() for page in PdfReader(io.BytesIO(report_of(installation, approved(installation)))).pages
    )
    assert example_record("rotary-tiller", "type")["product"]["model"] in text
    assert "耕深" in text
    assert f"{installation.address}/verify/" in "".join(text.split())


def depth_writes(numbers, base=0):
    """Each number has a cell and a value of its own."""
    return [
        {
            "id": str(uuid.uuid4()),
            "sample": 1,
            "sheet": "depth",
            "row": f"1/{number // POINTS_A_PASS + 1}/{number % POINTS_A_PASS + 1}",
            "column": "cm",
            "value": f"12.{number:05d}",
            "base": base,
        }
        for number in numbers
    ]


class Phone(threading.Thread):
    """Saves batch after batch, as the entry page does: each is sent until it is acknowledged, and then never again."""

    def __init__(self, installation, pause_s=0.2):
        super().__init__(daemon=True)
        self.client, self.address = installation.api("technician"), imported(installation, blank=True)
        self.pause_s = pause_s
        self.acknowledged, self.failures, self.finishing = [], [], threading.Event()

    def __enter__(self):
        self.start()
        self.keep_saving()
        return self

    def __exit__(self, *_error):
        self.finishing.set()
        self.join()

    def run(self):
        deadline = time.monotonic() + PATIENCE_S
        for first in range(0, MOST_READINGS, BATCH):
            writes = depth_writes(range(first, first + BATCH))
            while not self.send(writes):
                if time.monotonic() > deadline:
                    return
                time.sleep(0.2)
            if self.finishing.wait(self.pause_s):
                return

    def send(self, writes):
        outcome = "no answer"
        with suppress(requests.RequestException):
            response = self.client.post(f"{self.address}readings/", json={"writes": writes})
            outcome = response.status_code
            if response.ok and all(each["outcome"] == "saved" for each in response.json()["outcomes"]):
                self.acknowledged += [write["value"] for write in writes]
                return True
        self.failures.append(outcome)
        return False

    def keep_saving(self):
        before = len(self.acknowledged)
        wait_for(lambda: len(self.acknowledged) > before + BATCH, "two more batches to be acknowledged")

    def stored(self, client=None):
        record = exactjson.loads(succeeded((client or self.client).get(f"{self.address}record/")).text)
        return [str(row["cm"]) for row in record["samples"][0]["sheets"].get("depth", [])]
