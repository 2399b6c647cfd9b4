import pytest

from tests.support.inspections import record_of, submitted
from tests.support.people import api, pages
from trials.judging import gravity, results


@pytest.mark.parametrize(
    ("code", "subject", "is_grave"),
    [
        ("instrument_uncalibrated", "CD-01", True),
        ("instrument_retired", "CD-01", True),
        ("instrument_range", "CD-01", True),
        ("site", "water_cm", True),
        ("omitted", "draft", True),
        ("method", "conditions", True),
        ("method", "speed_m_s", True),
        ("method", "bolt_torque", False),
        ("instrument_missing", "sheets", False),
        ("instrument_coarse", "site", False),
        ("lot", "size", False),
        ("too_few", "depth", False),
    ],
)
def test_what_is_grave(code, subject, is_grave):
    assert bool(gravity.why_grave(code, subject)) == is_grave


@pytest.mark.any_database
def test_the_signer_sees_a_site_out_of_range_first_and_the_stored_result_is_as_it_was(people):
    record = record_of("paddy-harrow")
    record["site"]["water_cm"], record["lot"]["size"] = 40, 3
    inspection = submitted(people, record)
    stored = results.fresh(inspection)["deviations"]
    assert [(one["code"], "grave" in one) for one in stored[:2]] == [("lot", False), ("site", False)]
    given = api(people.supervisor).get(f"/api/v1/inspections/{inspection.pk}/result/").json()["deviations"]
    assert [one["code"] for one in given if one.get("grave")] == ["site"]
    page = pages(people.supervisor).get(f"/inspections/{inspection.pk}/result/").text
    assert page.count("Grave deviation") == page.count("A key test condition") == 2
    assert page.index('name="deviations.site.water_cm"') < page.index('name="deviations.lot.size"')
