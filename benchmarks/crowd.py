"""Many technicians at once, each on an inspection of their own."""

import statistics
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import NamedTuple

import requests

from benchmarks.figures import Figure
from benchmarks.province import Province
from tests.support.clients import depth_writes
from tests.support.processes import Api
from trials.models import Inspection, Reading

PAUSE_S = 2
READINGS_A_SAVE = 5


class Save(NamedTuple):
    took_ms: float
    acknowledged: list[str]


def measure(address: str, province: Province, drafts: Sequence[Inspection], duration_s: int) -> Iterator[Figure]:
    tokens = [province.token(province.person(f"crowd-{n}", is_technician=True)) for n in range(len(drafts))]
    began = time.perf_counter() + 1

    def work(index: int) -> list[Save]:
        with Api(address, tokens[index]) as client:
            first_due = began + PAUSE_S * index / len(drafts)
            turns = range(duration_s // PAUSE_S)
            return [_save(client, drafts[index], turn, first_due + turn * PAUSE_S) for turn in turns]

    with ThreadPoolExecutor(len(drafts)) as technicians:
        saves = [save for own in technicians.map(work, range(len(drafts))) for save in own]
    ended = time.perf_counter()
    pending = Inspection.objects.filter(pk__in=[draft.pk for draft in drafts])
    while not all(each.has_fresh_result for each in pending.all()) and time.perf_counter() < ended + 120:
        time.sleep(0.1)
    caught_up_s = time.perf_counter() - ended

    times_ms = [save.took_ms for save in saves]
    stored = {str(each) for each in Reading.objects.filter(inspection__in=drafts).values_list("write_id", flat=True)}
    acknowledged = {write_id for save in saves for write_id in save.acknowledged}
    yield Figure(
        f"{len(drafts)} technicians each saving every {PAUSE_S} s for {duration_s} s: p95",
        statistics.quantiles(times_ms, n=20)[-1],
        target_b=20,
        note=f"{len(saves):,} saves of {READINGS_A_SAVE} readings; median {statistics.median(times_ms):.0f} ms, "
        f"slowest {max(times_ms):.0f} ms; every result fresh {caught_up_s:.1f} s after the last",
    )
    failed = sum(len(save.acknowledged) < READINGS_A_SAVE for save in saves)
    yield Figure("… saves that failed", failed, "", target=0)
    yield Figure("… acknowledged readings lost", len(acknowledged - stored), "", target=0)


def _save(client: Api, draft: Inspection, turn: int, due: float) -> Save:
    """Timed from when it was due, so that a slow answer also counts against the saves that it holds up."""
    writes = depth_writes(range(turn * READINGS_A_SAVE, (turn + 1) * READINGS_A_SAVE), draft.revision)
    time.sleep(max(0, due - time.perf_counter()))
    outcomes = []
    with suppress(requests.RequestException):
        outcomes = client.post(f"inspections/{draft.pk}/readings/", json={"writes": writes}).json().get("outcomes", [])
    return Save(1000 * (time.perf_counter() - due), [each["id"] for each in outcomes if each["outcome"] == "saved"])
