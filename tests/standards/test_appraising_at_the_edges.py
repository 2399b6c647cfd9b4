"""An appraisal whose pack has a gap, a dated survey or classes, and an edition that drops its kind."""

import pytest
from django.urls import reverse

from standards import publishing
from standards.engine.calculating.record import parse_record
from standards.engine.explaining.describe import formula_text
from standards.engine.explaining.table import item_rows
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import load_pack
from stations.errors import BadInput
from tests.engine.roller import roller_record
from tests.engine.test_warning_of_a_pack import SPIKED, edited, split
from tests.reports.support import issued, sign_through, squeezed, text_of
from tests.standards.appraisal import appraisal_record, appraisal_text, publish_appraisal
from tests.support.inspections import draft
from tests.support.people import api, pages
from trials.analysis import impact
from trials.equipment.uses import uses

NOISE = "      - {value: noise_db, max: 88}\n"
NOISE_APART = """\
  "9":
    label: 噪声
    clause: 4.2.4
    instruction: 在操作位置测量。
    criteria:
      - {value: noise_db, max: 88, when: structure == 'disc'}
      - {value: noise_db, max: 90, when: structure == 'brush'}
"""


def test_the_result_and_the_report_name_an_item_that_was_not_judged_and_give_its_reading(people):
    publish_appraisal(people, (NOISE, NOISE_APART))
    inspection = sign_through(people, draft(people, appraisal_record(noise_db=97)))

    text = text_of(issued(inspection))
    assert squeezed("已判定的项目均符合要求。全部或部分指标未经判定的项目：9 噪声") in text
    assert "无适用的限值" in text and "97" in text and "未判定" in text
    assert "全部符合要求。" not in text and "不适用" not in text
    page = pages(people.supervisor).get(reverse("inspection-result", args=[inspection.pk])).content.decode()
    assert "in whole or in part: 9 噪声" in page and "Every item conforms" not in page


def test_only_the_machine_that_fell_through_is_shown_as_not_judged():
    pack = load_pack(edited(SPIKED, *split("mass_kg < 749", "mass_kg > 749")), "roller.yaml")
    record = parse_record(pack, roller_record())
    item = next(row for row in item_rows(pack, evaluate(pack, record), "en", record) if row.key == "A2")

    assert item.outcome_texts[1] == "Not judged" != item.outcome_texts[0]
    first, second = item.criteria[-1].cells
    assert (first.figures, [figure.note for figure in second.figures]) == ([], ["Not judged"])
    assert second.text != "—"


def test_a_day_of_purchase_is_not_the_day_of_the_survey(people):
    publish_appraisal(people, ("      place: {", "      bought: {label: 购机日期, type: date}\n      place: {"))
    record = appraisal_record()
    for user in record["samples"][0]["sheets"]["users"]:
        user["bought"] = "2021-03-04"
    inspection = draft(people, record)

    answer = pages(people.technician).get(reverse("inspection-raw-records", args=[inspection.pk]))
    assert text_of(answer.getvalue()).count("2021-03-04") == 5
    assert {first.year for use in uses(inspection.pack, record) for first, _ in use.days} == {2025}


def test_an_item_whose_number_does_not_tell_its_class_is_printed_with_it():
    pack = load_pack(edited(("  A2:", '  "2":')), "roller.yaml")
    rows = item_rows(pack, evaluate(pack, parse_record(pack, roller_record())), "en")
    assert {row.key: row.unnamed_grade for row in rows if row.unnamed_grade} == {"2": "A"}


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("knives > 1 and 2 < mass_kg <= 3 + 1", "[脱皮刀数量] > 1 且 2 < [整机质量] ≤ 3 + 1"),
        ("2 < mass_kg and knives < 3", "2 < [整机质量] 且 [脱皮刀数量] < 3"),
        ("2 < mass_kg and mass_kg > 3", "2 < [整机质量] 且 [整机质量] > 3"),
    ],
)
def test_a_stretch_of_one_figure_reads_as_a_chain(formula, words):
    assert formula_text(load_pack(appraisal_text(), "huller.yaml"), formula).zh == words


def test_dropping_a_kind_is_told_before_publishing_and_in_a_trial(people):
    publish_appraisal(people)
    inspection = draft(people, appraisal_record())
    asked = {"standard": "walnut-huller", "kind": "appraisal", "model": "SYNTHETIC-900"}
    assert api(people.manufacturer).post("/api/v1/requests/", asked, format="json").status_code == 201
    later = publishing.upload(people.admin, appraisal_text(("  appraisal:\n", "  promotion:\n")))

    page = pages(people.supervisor).get(reverse("edition-publish", args=[later.pk])).content.decode()
    assert "has the kind “推广鉴定”" in page and "to this edition: 1." in page and "or declined: 1." in page
    with pytest.raises(BadInput) as refused:
        impact.try_inspection(people.supervisor, later, inspection)
    assert "推广鉴定" in str(refused.value.problems)
