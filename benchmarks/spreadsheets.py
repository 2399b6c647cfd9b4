"""A torque logger's synthetic series, at two sizes: ten times the rows may cost twelve times the time and memory."""

import io
import random
import time
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

from benchmarks.figures import Figure
from standards.engine.pack.loading import builtin_pack
from stations.models import Job, Station
from stations.operation import jobs
from tests.support.inspections import blank_record
from tests.support.people import make_user
from trials.entry import inspections
from trials.importing import imports
from trials.importing.spreadsheets import writing
from trials.importing.spreadsheets.reader import read_sheet

FEW, MANY = 10_000, 100_000
MOST_TIMES = 12
HEADINGS = ["时间(s)", "行程", "扭矩(N·m)", "转速(r/min)"]


def measure() -> Iterator[Figure]:
    for kind, save in (("CSV", writing.csv_table), ("xlsx", writing.xlsx_table)):
        small, large = (partial(_read, save(HEADINGS, _series(count)), count) for count in (FEW, MANY))
        small()
        yield from _scaling(f"Read a logger's {kind}", _least_cpu_ms(small), _least_cpu_ms(large), "ms")
        yield from _scaling(f"Memory to read a logger's {kind}", _peak_mb(small), _peak_mb(large), "MB")
    yield from _scaling("Preview and import a logger's CSV", _import_ms(FEW), _import_ms(MANY), "ms", target_b=300)


def _scaling(work: str, few: float, many: float, unit: str, target_b: float | None = None) -> Iterator[Figure]:
    yield Figure(f"{work}, {MANY:,} rows", many, unit, target_b=target_b)
    yield Figure(f"{work}, ten times the rows", many / few, "×", MOST_TIMES, note=f"{few:.0f} {unit} for {FEW:,} rows")


def logger_csv(count: int) -> bytes:
    return writing.csv_table(HEADINGS, _series(count))


def _series(count: int) -> list[list[float]]:
    chance = random.Random(count)
    return [
        [row / 100, 1 + 3 * row // count, round(chance.gauss(420, 40), 2), round(chance.gauss(540, 4), 1)]
        for row in range(count)
    ]


def _read(content: bytes, count: int) -> None:
    read = read_sheet(builtin_pack("rotary-tiller"), "pto", content)
    assert (read.findings.problems, len(read.rows)) == ([], count)


def _import_ms(count: int) -> float:
    """Until the readings are stored and audited. Judging them is another job."""
    user = make_user(Station.objects.create(name=f"{count} rows"), f"logger{count}", is_technician=True)
    inspection = inspections.create(user, blank_record())
    content = logger_csv(count)
    jobs.run_waiting()
    began = time.perf_counter()
    pending = imports.upload(user, inspection.pk, "torque.csv", io.BytesIO(content), sheet="pto", sample=1)
    imports.work_on(pending.pk, pending.turn)
    pending = imports.confirm(user, pending.pk)
    imports.work_on(pending.pk, pending.turn)
    took_ms = 1000 * (time.perf_counter() - began)
    assert inspection.readings.count() == 2 * count
    Job.objects.filter(station=user.station).delete()
    return took_ms


def _least_cpu_ms(work: Callable[[], None]) -> float:
    return 1000 * min(timeit.repeat(work, "gc.enable()", time.process_time, repeat=3, number=1))


def _peak_mb(work: Callable[[], None]) -> float:
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()
