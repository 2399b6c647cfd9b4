"""One edit to a fresh result, in an inspection that holds a logger's whole series."""

import itertools
import uuid
from collections.abc import Iterator
from functools import partial

from benchmarks.figures import Figure, median_ms
from benchmarks.spreadsheets import MANY, logger_csv
from tests.support.clients import succeeded
from tests.support.processes import Api
from tests.support.services import wait_for
from trials.models import Inspection

EDITS = 5
PLACES = {"on another sheet": ("depth", "cm", "12"), "in the log": ("pto", "torque_nm", "420")}


def measure(client: Api, draft: Inspection, small: bool) -> Iterator[Figure]:
    address, rows, digits = f"inspections/{draft.pk}/", MANY // 100 if small else MANY, itertools.count(1)

    def await_result() -> None:
        wait_for(lambda: client.get(f"{address}result/").status_code == 200, "the result", pause_s=0.01)

    def edit(sheet: str, column: str, whole: str) -> None:
        draft.refresh_from_db(fields=["revision"])
        cell = {"sample": 1, "sheet": sheet, "row": "1/1/1", "column": column}
        write = cell | {"id": str(uuid.uuid4()), "value": f"{whole}.{next(digits):03d}", "base": draft.revision}
        answer = succeeded(client.post(f"{address}readings/", json={"writes": [write]})).json()
        assert answer["outcomes"][0]["outcome"] == "saved"
        await_result()

    _import(client, address, logger_csv(rows))
    await_result()
    note = f"{draft.readings.count():,} readings"
    for place, cell in PLACES.items():
        took_ms = median_ms(partial(edit, *cell), EDITS)
        yield Figure(f"one edit {place} to a fresh result, with {rows:,} logged rows", took_ms, target_b=15, note=note)


def _import(client: Api, address: str, content: bytes) -> None:
    def reaches(state: str) -> bool:
        return bool(succeeded(client.get(pending)).json()["state"] == state)

    upload = client.post(f"{address}imports/", {"sheet": "pto", "sample": 1}, files={"file": ("torque.csv", content)})
    pending = f"imports/{succeeded(upload).json()['id']}/"
    wait_for(partial(reaches, "ready"), "the preview")
    succeeded(client.post(f"{pending}confirm/", json={}))
    wait_for(partial(reaches, "done"), "the import")
