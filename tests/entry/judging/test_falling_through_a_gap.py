"""The device tells of an item that its `when`s leave out exactly where the engine does."""

import pytest

from standards.engine.pack.loading import load_pack
from tests.engine.roller import roller_record
from tests.engine.test_warning_of_a_pack import SECOND, SPIKED, edited, on_a2, split

pytestmark = pytest.mark.browser


def test_gaps_and_items_that_say_whom_they_are_for(device):
    cases = [
        ([SPIKED], [False, True]),
        ([SPIKED, (SECOND, SECOND + '      - {check: "4.1"}\n')], [False, True]),
        ([SPIKED, on_a2("gaps_intended: true")], [False, False]),
        ([SPIKED, on_a2("when: surface != 'smooth'")], [False, True]),
        ([SPIKED, on_a2("when: surface != 'spiked' and power_kw > 1")], [False, False]),
        ([SPIKED, *split("mass_kg < 749", "mass_kg > 749")], [True, True]),
        ([SPIKED, *split("sinkage_cv_pct > 90", "surface == 'smooth'")], [False, True]),
    ]
    records = [roller_record(), roller_record()]
    records[0]["product"]["surface"], records[1]["product"]["surface"] = "smooth", "spiked"
    for changes, told in cases:
        results = device.agrees(load_pack(edited(*changes), "roller.yaml"), records)
        assert [("unjudged", "A2") in result["deviations"] for result in results] == told
