"""What whoever seals a report would send back: a misplaced blame, a broken name, a grade as a bare number."""

from io import BytesIO

import pytest
from PIL import Image

from reports import documents, signature_pictures
from reports.models import CHINESE, ENGLISH
from reports.pdf import fonts
from reports.pdf.front import ruled
from reports.pdf.text import Style, Words, width_of
from stations import files
from tests.reports.support import issued, page_texts, squeezed, text_of
from tests.support.inspections import approved, draft, record_of
from tests.support.people import PASSWORD, pages

pytestmark = pytest.mark.any_database


def test_a_failed_spot_check_reads_alike_in_the_report_the_raw_records_and_the_margins(people):
    record = record_of()
    sample = record["samples"][0]
    record["site"]["length_m"] = 15
    record["details"] = {"category": "supervision", "client": "某市场监督管理局", "tractor": "某牌拖拉机"}
    sample["sheets"]["adhesion"] = [{"grade": grade} for grade in (1, 4, 2)]
    sample["sheets"]["bolt_torque"][0]["nm"], sample["checks"]["6.6"] = 30, False
    sample["details"] = {"remarks": {"6.6": "左侧护板上缺少防止飞出物伤人的警告标志，说明书中也没有图样。"}}
    inspection = approved(people, record)

    _cover, notices, conclusion, *rest = page_texts(issued(inspection))
    assert "其真实性由生产企业负责" in notices and "其中1项为严重偏离" in conclusion
    assert "测点实测值B8" in "".join(rest) and "样机不符合情况A1" in "".join(rest)

    raw = text_of(documents.raw_records(people.technician, inspection, "zh-hans", filled=True))
    told = ("检查结果不符合情况或备注", "附着力等级Ⅰ级Ⅳ级Ⅱ级", "某牌拖拉机", "试验日期2026-09-07至2026-09-21")
    assert [words for words in told if words not in raw] == []

    margins = squeezed(pages(people.supervisor, "zh-hans").get(f"/inspections/{inspection.pk}/margins/").text)
    assert all(words in margins for words in ("不低于Ⅱ级", "Ⅳ级", "须为0")) and ">=0" not in margins


def test_the_totals_of_timed_shifts_are_not_taken_for_the_run(people):
    preview = documents.preview(people.technician, draft(people, record_of("paddy-harrow")), "zh-hans")
    assert "生产率和燃油消耗·累计作业时间" in text_of(preview)


@pytest.mark.parametrize("together", ["12 mm", "GB/T 10395.1", "20～30", "8.8 级", "A 类", "1.5°"])
def test_no_line_ends_within_a_quantity_or_a_standards_number(together):
    words = Words(f"公称直径不小于 {together.replace('°', ' °')} 的螺栓", Style())
    for room in range(int(width_of(together, fonts.REGULAR, 9, 0)) + 1, 160):
        words.wrap(room, 1000)
        assert any(together in line for line in words.lines), room


@pytest.mark.parametrize(
    "lines",
    [
        ["某某维吾尔自治区天山丰收现代农业机械装备制造股份有限公司"],
        ["某某壮族自治区市场监督管理局", "农业机械产品质量安全监督管理处第二检查组"],
    ],
)
def test_a_company_on_a_cover_is_set_smaller_or_broken_between_words(lines):
    table = ruled([("生产企业", "".join(lines))])
    table.wrap(500, 500)
    [name] = table._cellvalues[0][1]
    assert list(name.lines) == lines


def test_a_signature_photographed_on_grey_paper_is_cropped_and_printed_on_white(people):
    photo, content = Image.new("RGB", (300, 200), (180, 175, 165)), BytesIO()
    for stroke in ((100, 50, 110, 80), (180, 50, 190, 80)):
        photo.paste("navy", stroke)
    photo.save(content, "PNG")
    signature_pictures.put(people.technician, PASSWORD, content.getvalue())
    kept = Image.open(BytesIO(files.read(people.technician.signature_picture))).convert("RGB")
    assert (kept.size, kept.getpixel((45, 15)), kept.getpixel((5, 15))) == ((90, 30), (255, 255, 255), (0, 0, 128))


def test_a_site_outside_its_range_is_marked_and_ranges_are_written_as_each_language_does(people):
    record = record_of()
    record["sheets"]["soil_moisture"] = [row | {"wet_g": 90, "dry_g": 50} for row in record["sheets"]["soil_moisture"]]
    inspection = approved(people, record)
    chinese, english = (text_of(issued(inspection, language=language)) for language in (CHINESE, ENGLISH))
    assert "15–25Seethedeviations" in english
    assert "15～25" in chinese and "–" not in chinese
    forms = text_of(pages(people.technician).get(f"/api/v1/inspections/{inspection.pk}/blank-forms.pdf").getvalue())
    assert "土层0～5cm" in forms
