"""A real server at scale, timed from outside over HTTP."""

import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import suppress

import psutil
from django.db import connection
from django.http import HttpResponseBase
from django.test.utils import CaptureQueriesContext

from benchmarks import backups, crowd, long_log
from benchmarks.baseline.models import Row
from benchmarks.figures import BASELINE, Figure, elapsed_ms, median_ms
from benchmarks.province import Province
from standards.engine.calculating.record import parse_record
from standards.engine.judging.judge import evaluate
from tests.support import inspections as make
from tests.support import people
from tests.support.clients import depth_writes, succeeded, when_ready
from tests.support.processes import Api, Installation
from tests.support.services import Process, wait_for
from trials.models import Inspection

SAVES = 31
WARM_UP = 6
PAUSE_S = 0.25
LISTS = {
    "list page": "/inspections/",
    "search page": "/inspections/?q=1GKN-200",
    "list in the API": "/api/v1/inspections/",
}


def measure(installation: Installation, small: bool) -> Iterator[Figure]:
    is_full = connection.vendor == "postgresql"
    counts = (100, 200) if small else (1000, 10_000)
    with connection.schema_editor() as editor:
        editor.create_model(Row)
    province = Province()
    province.grow_to(counts[0])
    if is_full:
        installation.environment["WEB_CONCURRENCY"] = "2"
        processes = {"a web process": installation.gunicorn(), "a worker": installation.worker(2)}
    else:
        processes = {"the one process": installation.serve()}
    server = _Server(installation, province)
    earlier = {name: server.listing(path) for name, path in LISTS.items()} if is_full else {}
    if is_full:
        province.grow_to(counts[1])

    yield from server.saving()
    yield _evaluating(province)
    for name, tab in (("entry page", "entry"), ("result page", "result")):
        yield Figure(name, server.page_ms(f"/inspections/{province.original.pk}/{tab}/"), target_b=4)
    for name, path in LISTS.items():
        took_ms, queries = server.listing(path)
        yield Figure(f"{name}, 50 rows", took_ms, target_b=3, note=f"{queries} queries")
        if name in earlier:
            note = f"{earlier[name][0]:.1f} ms and {earlier[name][1]} queries then"
            yield Figure(f"… against {counts[0]:,} inspections", took_ms / earlier[name][0], "×", 1.5, note=note)
    technicians, duration_s = (10, 6) if small else (50, 60)
    yield from crowd.measure(installation.address, province, province.drafts[-technicians:], duration_s)
    server.issue_a_report()
    for name, process in processes.items():
        yield Figure(f"memory of {name}", _largest_mb(process), "MB", 200, note="resident, after the load and a report")
    if not is_full:
        yield _starting(installation)
        yield from backups.measure(installation, province, server.program, province.drafts[-technicians - 1], small)
    yield from long_log.measure(server.program, province.drafts[-technicians - 2], small)


class _Server:
    def __init__(self, installation: Installation, province: Province) -> None:
        self.province, technician = province, province.technician
        self.program = installation.enter_context(Api(installation.address, province.token(technician)))
        self.browser = installation.enter_context(Api(installation.address))
        self.browser.headers["Accept-Language"] = "zh-CN"
        # In this process too, where the queries can be counted.
        self.inside, self.inside_api = people.pages(technician), people.api(technician)
        self.browser.cookies["sessionid"] = self.inside.cookies["sessionid"].value

    def page_ms(self, path: str) -> float:
        def load() -> None:
            assert self.browser.get(path, allow_redirects=False).status_code == 200

        return median_ms(load, 41)

    def listing(self, path: str) -> tuple[float, int]:
        self.inside.get(path)  # the first request also loads the packs
        return self.page_ms(path), _queries(lambda: self.inside.get(path))

    def saving(self) -> Iterator[Figure]:
        """The baseline and the save take turns, so that both meet the same state of the machine."""
        *timed, counted = self.province.drafts[: WARM_UP + SAVES + 1]
        rounds = [self._round(draft, range(100)) for draft in timed][WARM_UP:]
        baseline_ms, save_ms, fresh_ms = map(statistics.median, zip(*rounds, strict=True))
        rounds = [self._round(draft, range(100, 200), PAUSE_S) for draft in timed[WARM_UP:]]
        idle_baseline_ms, idle_save_ms, _fresh_ms = map(statistics.median, zip(*rounds, strict=True))
        target_b = 1.5 if connection.vendor == "postgresql" else 2
        scale = (
            f"among {Inspection.objects.count():,} inspections of {self.province.original.readings.count()} readings"
        )
        yield Figure(BASELINE, baseline_ms)
        yield Figure("save 100 readings, audit included", save_ms, target_b=target_b, note=scale)
        note = f"the bare view takes {idle_baseline_ms:.1f} ms after the same pause"
        yield Figure(f"… after a pause of {PAUSE_S} s", idle_save_ms, target_b=target_b, note=note)
        body = {"writes": depth_writes(range(100), counted.revision)}
        queries = _queries(lambda: self.inside_api.post(f"/api/v1/inspections/{counted.pk}/readings/", body))
        yield Figure("… its queries", queries, "", target=15, note="BEGIN and COMMIT included")
        yield Figure(
            "last save to a fresh result", fresh_ms, target_b=4, note="from sending the save; asked every 10 ms"
        )

    def _round(self, draft: Inspection, points: range, pause_s: float = 0) -> tuple[float, float, float]:
        body, address = {"writes": depth_writes(points, draft.revision)}, f"inspections/{draft.pk}/"
        time.sleep(pause_s)
        baseline_ms = elapsed_ms(lambda: succeeded(self.program.post("/baseline/", json=body)))
        time.sleep(pause_s)
        began = time.perf_counter()
        answer = succeeded(self.program.post(f"{address}readings/", json=body))
        saved = time.perf_counter()
        wait_for(lambda: self.program.get(f"{address}result/").status_code == 200, "the result", pause_s=0.01)
        fresh = time.perf_counter()
        assert {outcome["outcome"] for outcome in answer.json()["outcomes"]} == {"saved"}
        return baseline_ms, 1000 * (saved - began), 1000 * (fresh - began)

    def issue_a_report(self) -> None:
        """Through the server, so that its memory includes what rendering and signing load."""
        inspection = self.province.original
        succeeded(self.program.post(f"inspections/{inspection.pk}/submit/", json={"revision": inspection.revision}))
        with Api(self.program.address, self.province.token(self.province.person("boss", is_supervisor=True))) as boss:
            approval = {"revision": inspection.revision, "deviations": make.acceptances(inspection)}
            succeeded(boss.post(f"inspections/{inspection.pk}/approve/", json=approval))
            when_ready(boss, f"inspections/{inspection.pk}/report.pdf")


def _evaluating(province: Province) -> Figure:
    pack = province.original.pack
    took_ms = median_ms(lambda: evaluate(pack, parse_record(pack, province.record)))
    return Figure("evaluate one whole record, no database", took_ms, target_b=0.5, note="checking its input included")


def _starting(installation: Installation) -> Figure:
    def restart_s() -> float:
        installation.server.stop()
        return elapsed_ms(installation.serve) / 1000

    return Figure("`serve` to ready, after the first start", statistics.median(restart_s() for _ in range(3)), "s", 3)


def _queries(request: Callable[[], HttpResponseBase]) -> int:
    with CaptureQueriesContext(connection) as queries:
        assert request().status_code == 200
    return len(queries)


def _largest_mb(process: Process) -> float:
    sizes = [0]
    for member in process.family():
        with suppress(psutil.NoSuchProcess):
            sizes.append(member.memory_info().rss)
    return max(sizes) / 1e6
