"""An inspection that was begun under a released pack gets today's wording in its report."""

import re

import pytest

from standards.engine.calculating.examples import example_record
from standards.engine.calculating.record import parse_record
from standards.engine.explaining.report_words import method
from standards.engine.explaining.table import item_rows
from standards.engine.judging.judge import evaluate
from standards.engine.pack.loading import load_pack
from tests.releases import stored

SOURCES = {
    f"{release.name}-{row['key']}": row["source"]
    for release in stored.RELEASES
    for row in stored.rows(release, "standards_edition")
    if row["station_id"] is None
}


@pytest.mark.parametrize("name", SOURCES)
def test_it_has_ranges_grades_and_requirements_and_no_remark_on_our_copy(name):
    pack = load_pack(SOURCES[name], "pack.yaml")
    methods = "".join(method(pack, key, is_own=False).choice.zh for key in pack.interpretations)
    assert not re.findall("缺失|文本|重建|借用|5.4.x", methods)
    product = example_record(pack.key, "type")["product"]
    sample = {"sheets": {"adhesion": [{"grade": 2}]} if "adhesion" in pack.sheets else {}}
    record = parse_record(
        pack,
        {"format": "tilth-record/1", "standard": pack.key, "kind": "type", "samples": [sample] * 2}
        | {"product": {field: value for field, value in product.items() if field in pack.product}},
    )
    rows = [row for item in item_rows(pack, evaluate(pack, record), "zh", record) for row in item.criteria]
    assert [row.limit for row in rows if re.search("^= 0|另行|目测|核对", row.limit)] == []
    assert all(row.cells[0].text == "Ⅱ级" for row in rows if row.name == "adhesion_grade")
