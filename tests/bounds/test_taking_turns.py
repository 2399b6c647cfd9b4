import threading
from contextlib import contextmanager

import pytest

from standards.engine.numbers import exactjson
from stations import memory, watchdog
from stations.operation.lanes import Lane
from tests.support import inspections
from tests.support.people import api
from tests.support.services import wait_for

IMPORT, LARGE = "/api/v1/inspections/import/", memory.SMALL_BYTES + 1


def padded(record):
    return {"data": exactjson.dumps(record) + " " * 2**19, "content_type": "application/json"}


@contextmanager
def another_has_the_turn(longest_silence_s=3600):
    lane, has_it, ends = Lane("test"), threading.Event(), threading.Event()

    def hold():
        with memory.room_for(LARGE):
            has_it.set()
            ends.wait()

    lane.submit(1, lambda: watchdog.Watch(longest_silence_s, lambda _cause: None).run(hold))
    wait_for(has_it.is_set, "the turn to be taken")
    yield
    ends.set()
    lane.close()
    lane.wait()


def test_a_large_request_waits_and_then_is_told_to_try_again_while_a_small_one_goes_ahead(people, monkeypatch):
    monkeypatch.setattr(memory, "LONGEST_WAIT_S", 0.01)
    with another_has_the_turn():
        busy = api(people.technician).post(IMPORT, **padded({}))
        assert (busy.status_code, busy["Retry-After"], busy.json()["code"]) == (503, "5", "unavailable")
        assert api(people.technician).post(IMPORT, {}).status_code == 400


def test_hung_work_loses_its_turn():
    with another_has_the_turn(longest_silence_s=0.3), memory.room_for(LARGE):
        assert memory._holder is threading.current_thread()


@pytest.mark.parametrize("server", [{}, {"gunicorn.socket": None}])
def test_a_large_request_arrives_whole(people, server):
    assert api(people.technician).post(IMPORT, **padded(inspections.blank_record()), **server).status_code == 201
