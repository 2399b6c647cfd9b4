"""The short ways of reading a write, and what is stored around it, are held to the long ones."""

import random
import uuid
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rest_framework import serializers

from frontend.api.entry.shapes import WriteSerializer
from tests.support import inspections as make
from trials.entry import lookups, readings

ID = uuid.UUID(int=7)
WRITE = {"id": str(ID), "sample": 1, "sheet": "depth", "row": "1/2/3", "column": "cm", "value": "12.5", "base": 2}
ODD = [
    *(None, True, 0, -1, 9999, 10_000, 2**31 - 1, 2**31, Decimal("1.0"), Decimal("1.5"), [], {}),
    *("", " ", " a ", "1", "耕深", "a\0", "\ud800", "x" * 64, "x" * 65, "x" * 240, "x" * 241, "x" * 20_001),
    *(str(ID), ID.hex, ID.urn, str(ID)[1:]),
]
SHAPE = WriteSerializer()
NAMES = st.sampled_from([*SHAPE.fields, "unknown"])


def answer(read, data):
    try:
        return repr(dict(read(SHAPE, data)))
    except serializers.ValidationError as refusal:
        return refusal.detail


def assert_read_alike(data):
    assert answer(WriteSerializer.run_validation, data) == answer(serializers.Serializer.run_validation, data)


def test_any_value_of_any_field_is_taken_or_refused_as_its_field_would():
    for odd in ODD:
        assert_read_alike(odd)
        for name in SHAPE.fields:
            assert_read_alike(WRITE | {name: odd})


@settings(max_examples=100)
@given(st.dictionaries(NAMES, st.sampled_from(ODD), max_size=3), st.sets(NAMES, max_size=3))
def test_so_are_writes_with_several_faults_or_with_fields_left_out(changed, absent):
    assert_read_alike({name: value for name, value in (WRITE | changed).items() if name not in absent})


def test_plain_values_are_not_put_to_their_fields(monkeypatch):
    for kind in (serializers.CharField, serializers.IntegerField, serializers.UUIDField):
        monkeypatch.setattr(kind, "run_validation", None)
    assert SHAPE.run_validation(WRITE) == WRITE | {"id": ID, "after": None, "reason": "", "follows": None}


@pytest.mark.parametrize("most_places", [0, 1000])
def test_a_save_finds_the_readings_of_its_cells_and_of_its_writes_as_django_would(people, monkeypatch, most_places):
    monkeypatch.setattr(lookups, "_MOST_PLACES", most_places)
    inspection, _other = make.draft(people), make.draft(people)
    stored, chance = readings.stored_in(inspection.readings.all()), random.Random(20)
    for count in (0, 1, 5):
        cells, ids = {s.cell for s in chance.sample(stored, count)}, {s.write_id for s in chance.sample(stored, count)}
        found = readings._as_stored(lookups.readings(inspection, cells, ids))
        assert found == [one for one in stored if one in found]
        assert {one for one in stored if one.cell in cells or one.write_id in ids} <= set(found)
        assert len(found) <= 40 * count or not most_places
