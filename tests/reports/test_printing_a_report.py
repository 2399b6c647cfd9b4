import re
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from django.utils import timezone, translation
from django.utils.html import escape
from hypothesis import given, settings
from hypothesis import strategies as st

from config.demo import equipment
from reports import documents, letterheads
from reports.pdf import fonts
from reports.pdf import report as report_pdf
from reports.pdf.pages import Stationery, build, subsection
from reports.pdf.tables import Box, grid
from reports.pdf.text import Words
from reports.snapshots import Snapshot
from standards.engine.explaining.table import item_rows
from standards.engine.numbers import exactjson
from standards.engine.pack.loading import builtin_pack, builtin_sources
from standards.models import Edition
from stations import printable
from tests.reports.support import (
    images_on,
    issued,
    page_texts,
    picture,
    poppler,
    sign_through,
    small_record,
    squeezed,
    text_of,
    words_outside_the_margins,
)
from tests.support.inspections import approved, blank_record, draft, failing_record, record_of
from tests.support.people import api, pages
from trials.entry import attachments, inspections
from trials.entry.setup import DETAIL_FIELDS
from trials.judging import results

pytestmark = pytest.mark.any_database

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
# Remarks on the copy that a pack was written from, with no spaces.
OF_OUR_COPY = "缺失|所据|文本|“2O”|重建|误排|未经核对|[Oo]urcopy|[Ww]ehavenot|rebuiltfrom|transcription|[Tt]hetext"
HOSTILE = "<b>&"
SUBCONTRACTED = {"subcontracted_items": "A1"}
FREE_TEXTS = [name for name, field in DETAIL_FIELDS.items() if field.type == "text" and name not in SUBCONTRACTED]


def preview(people, inspection, language="zh-hans"):
    return documents.preview(people.technician, inspection, language)


@pytest.mark.parametrize("standard", builtin_sources())
def test_every_page_is_numbered_and_every_item_and_interpretation_is_printed(people, standard):
    inspection = approved(people, failing_record(standard))
    report, result = inspection.reports.get(), results.fresh(inspection)
    for language, count, end in (("zh-hans", "第{}页共{}页", "报告结束"), ("en", "Page{}of{}", "Endofthereport")):
        pdf = issued(inspection, language=language)
        texts = page_texts(pdf)
        for number, page in enumerate(texts, 1):
            assert report.number in page and count.format(number, len(texts)) in page
        assert end in texts[-1] and not words_outside_the_margins(pdf)
        text = "".join(texts)
        assert "[U+" not in text and squeezed(inspection.pack.citation(language)) in text
        for item in item_rows(inspection.pack, result, language, Snapshot.of(report).parsed):
            assert squeezed(item.label) in text
            dash = "～" if language == "zh-hans" else "–"
            figures = [figure.text for row in item.criteria for cell in row.cells for figure in cell.figures]
            assert all(squeezed(figure.replace(" – ", dash)) in text for figure in figures)
            assert all(squeezed(row.limit.replace(" – ", dash)) in text for row in item.criteria)
        for key in result["interpretations"]:
            assert squeezed(inspection.pack.interpretations[key].choice.pick(language)) in text
            assert squeezed(inspection.pack.interpretations[key].reason.pick(language)) not in text
        assert not re.search(OF_OUR_COPY, text) and not re.search(r"=0(?![.\d])|符合\d|Toclause|置信|confidence", text)


@pytest.mark.parametrize("standard", builtin_sources())
def test_only_reasons_and_notes_on_the_text_speak_of_our_copy_of_it(standard):
    """Any other words of a pack may reach a report or a certificate, given the right readings."""
    kept_back = {"status": True, "published_as": True, "interpretations": {"__all__": {"reason"}}}
    assert not re.findall(OF_OUR_COPY, squeezed(str(builtin_pack(standard).model_dump(exclude=kept_back))))


def test_every_font_is_embedded(people):
    inspection = approved(people)
    forms = documents.raw_records(people.technician, inspection, "zh-hans", filled=False)
    for pdf in (issued(inspection), issued(inspection, "certificate"), forms):
        listed = poppler("pdffonts", "-", pdf=pdf).decode().splitlines()[2:]
        assert listed and all("NotoSansSC" in line and line.split()[-5] == "yes" for line in listed)


def test_whatever_may_be_typed_can_be_drawn_and_the_rest_is_named_when_typed(people):
    typeable = "".join(printable.characters() - set("\r\t"))
    assert fonts.drawable(typeable) == typeable
    response = api(people.technician).post("/api/v1/inspections/import/", small_record(manufacturer="𠮷田农机"))
    assert response.status_code == 400 and "U+20BB7" in response.json()["problems"][0]["message"]
    assert fonts.drawable("CO₂ 𠮷") == "CO2 [U+20BB7]"


def test_a_rare_character_is_drawn_in_the_face_that_has_it():
    assert (fonts.face("合格", bold=True), fonts.face("镕喆", bold=True)) == (fonts.BOLD, fonts.REGULAR)


@pytest.mark.parametrize(
    ("reading", "shown"), [("2.675", "2.68"), ("2.665", "2.66"), ("2.5", "2.50"), ("0.35", "0.4"), ("0.45", "0.4")]
)
def test_figures_are_rounded_half_to_even_from_their_decimal_digits(people, reading, shown):
    record = blank_record()
    if len(shown) == 4:
        record["sheets"], line = {"soil_firmness": [{"layer": "0-5", "mpa": reading}]}, "土壤坚实度MPa—"
    else:
        record["sheets"], line = {"vegetation_before": [{"g": reading}]}, "耕前植被平均值g—"
    assert line + shown * 2 in text_of(preview(people, draft(people, record)))


@pytest.mark.parametrize(
    ("depth", "shown", "outcome"), [("7.995", "7.995", "fail"), ("8", "8.0", "pass"), ("8.001", "8.0", "pass")]
)
def test_page_api_and_pdf_agree_on_a_limit_and_to_each_side(people, depth, shown, outcome):
    record = blank_record()
    for sample in record["samples"]:
        sample["sheets"] = {"depth": [{"cm": depth}, {"cm": depth}]}
    inspection = draft(people, record)
    assert (
        api(people.technician).get(f"/api/v1/inspections/{inspection.pk}/result/").json()["items"]["A3"][0] == outcome
    )
    page = pages(people.technician).get(f"/inspections/{inspection.pk}/result/").text
    item = page.partition('id="A3"')[2].partition("</tbody>")[0]
    assert f">{shown}<" in item and f"outcome-{outcome}" in item
    assert f"≥8{shown}{shown}{'合格' if outcome == 'pass' else '不合格'}B1" in text_of(preview(people, inspection))


def test_markup_in_every_text_field_stays_text_and_a_long_company_name_is_whole(people):
    company = "内蒙古自治区呼伦贝尔" * 5 + "农业机械制造有限公司"
    assert len(company) == 60
    marked = []

    def text(name):
        marked.append(f"{HOSTILE}{name}")
        return marked[-1]

    station = people.station
    station.name, station.name_en, station.address, station.phone = map(text, ("name", "en", "address", "phone"))
    people.technician.name, people.supervisor.name = text("tester"), text("approver")
    people.company.name, people.company.address = company, text("works")
    for row in (station, people.technician, people.supervisor, people.company):
        row.save()
    settings = {"notices": text("notice"), "accreditation_number": text("cma")}
    letterheads.change(people.admin, settings | {"number_pattern": text("no") + "{year}{serial}"})
    details = {name: text(name) for name in FREE_TEXTS if not name.endswith("_en")} | SUBCONTRACTED
    record = record_of(manufacturer=company, details=details)
    record["product"]["model"], record["site"]["soil_type"] = text("model"), text("soil")
    sample = record["samples"][0]
    sample["serial"], sample["details"] = text("serial"), {"remarks": {"6.2": text("remark")}}
    sample["sheets"]["failures"][0] |= {"part": text("part"), "description": text("story")}
    inspection = draft(people, record)
    attachments.add(people.technician, inspection.pk, uuid.uuid4(), picture(), name="a", caption=text("photo"))
    sign_through(people, inspection)

    report, certificate = issued(inspection), issued(inspection, "certificate")
    printed = text_of(report)
    assert [name for name in marked if name not in printed] == [] and "A1*安全要求" in printed
    assert all(company in page for page in (page_texts(report)[0], page_texts(report)[2], *page_texts(certificate)))
    assert not words_outside_the_margins(report) and not words_outside_the_margins(certificate)
    assert f"{HOSTILE}story" in text_of(documents.raw_records(people.technician, inspection, "en", filled=True))
    row = inspection.reports.get()
    for address in ("/reports/", f"/reports/{row.pk}/", f"/verify/{row.token}/"):
        page = pages(people.supervisor).get(address).text
        assert escape(f"{HOSTILE}model") in page and HOSTILE not in page


def test_the_longest_texts_allowed_still_print_and_the_conclusion_keeps_to_its_page(people):
    details = dict.fromkeys(FREE_TEXTS, "长" * 500) | SUBCONTRACTED
    record = small_record(manufacturer="厂" * 200, details=details)
    record["product"]["model"], record["samples"][0]["serial"] = "W" * 200, "9" * 200
    record["samples"][0]["details"] = {"remarks": dict.fromkeys(record["samples"][0]["checks"], "注\n" * 250)}
    inspection = approved(people, record)
    report = issued(inspection)
    assert not words_outside_the_margins(report) and "批准supervisor" in page_texts(report)[2]
    assert len(page_texts(issued(inspection, "certificate"))) == 1


def test_rows_that_a_span_ties_together_may_be_taller_than_a_page():
    rows = [["head", "head"], [Box("item", rows=12), "长" * 400], *[["长" * 400]] * 10, ["长" * 1600]]
    pdf = build([subsection("heading", grid(rows, [3, 1]))], Stationery("title", "station", "number"))
    assert text_of(pdf).count("长") == 11 * 400 + 1600 and not words_outside_the_margins(pdf)


@pytest.mark.parametrize("count", range(40, 45))
def test_a_page_neither_begins_nor_ends_with_a_lone_row_or_heading(count):
    def table(name, rows):
        return grid([["head"], *([f"{name}{n}."] for n in range(rows))], [1])

    for story in ([table("row", count)], [table("filler", count - 6), subsection("heading", table("row", 12))]):
        texts = page_texts(build(story, Stationery("title", "station", "number")))
        assert all(page.count("row") not in (1, 2) for page in texts)
        assert all("row0." in page for page in texts if "heading" in page)


def test_a_figure_is_set_smaller_rather_than_cut_in_two():
    pdf = build([grid([["123456.7", ""]], [12, 162])], Stationery("title", "station", "number"))
    assert b"123456.7" in poppler("pdftotext", "-", "-", pdf=pdf)


def test_the_wear_of_each_part_stands_beside_its_weighings(people):
    record = blank_record()
    record["samples"][1]["sheets"] = {"wear": [{"part": "刀", "before_g": "610.5", "after_g": g} for g in (600, 590)]}
    assert "刀610.560010.52号样机刀610.559020.5" in text_of(preview(people, draft(people, record)))


def test_forty_failures_are_all_listed_under_a_repeated_head(people):
    record = record_of()
    failure = {"phase": "reliability", "severity": 3, "cause": "machine", "repair_min": 20}
    record["samples"][0]["sheets"]["failures"] = [
        {**failure, "at_min": 170 * n, "description": f"第{n}次故障：" + "刀轴轴承异响，更换后恢复正常。" * 2}
        for n in range(1, 41)
    ]
    pdf = issued(approved(people, record))
    listing = [page for page in page_texts(pdf) if "次故障：" in page]
    assert len(listing) > 1 and all("故障类别故障原因" in page for page in listing)
    assert re.findall(r"第(\d+)次故障：", "".join(listing)) == [str(n) for n in range(1, 41)]
    assert not words_outside_the_margins(pdf)


def test_instruments_deviations_audit_head_demo_mark_and_margins_are_printed(people):
    people.station.is_demo = True
    people.station.save()
    equipment.add_instruments(vars(people))
    letterheads.change(people.admin, {"prints_margins": True})
    inspection = approved(people, equipment.with_instruments(record_of(lot={"size": 3})))
    texts, snapshot = page_texts(issued(inspection)), Snapshot.of(inspection.reports.get())
    text = "".join(texts)
    assert all("演示数据" in page for page in (*texts, *page_texts(issued(inspection, "certificate"))))
    assert "数显深度尺" in text and "DEMO-2026-CD-01" in text and "不影响检验结果" in text
    assert snapshot.audit_head in texts[1] and len(snapshot.audit_head) == 64
    assert all(squeezed(method["zh"]) in text for method in snapshot.margins["method"])
    first, second = ("{low}～{high}".format(**f["interval"]) for f in snapshot.margins["figures"] if f["item"] == "A3")
    assert "单侧置信下限（供参考）" in text and "超差的螺栓数" not in text
    assert "A类：0、B类：2、C类：3" in text and f"≥813.3+5.3{first}13.1+5.1{second}" in text


def test_an_agreed_plan_is_named_and_all_its_machines_are_shown(people):
    record = record_of(plan={"lot": 100, "level": "S-3", "aql": {"A": "10", "B": "40", "C": "65"}})
    record["samples"] = [{**record["samples"][0], "serial": f"S{n}"} for n in range(5)]
    pdf = preview(people, draft(people, record))
    assert "按协议采用GB/T2828.1" in page_texts(pdf)[2] and "样机4至5" in text_of(pdf)
    assert not words_outside_the_margins(pdf)


def test_a_timeline_of_many_machines_still_fits_a_page(people):
    record = {**blank_record(), "plan": {"lot": 200, "level": "II", "aql": {"A": "10", "B": "25", "C": "40"}}}
    sheets = {name: record_of()["samples"][0]["sheets"][name][:1] for name in ("shifts", "failures")}
    record["samples"] = [{"serial": f"S{n}", "sheets": sheets} for n in range(32)]
    assert "Onlymachineswithfailuresaredrawn" in text_of(preview(people, draft(people, record), "en"))


def test_a_reinspection_cites_the_failed_report(people):
    failed = approved(people, failing_record(kind="factory"))
    again = inspections.reinspect(people.technician, failed.pk)
    assert f"{failed.number}（报告编号：{failed.reports.get().number}）返修后的复检" in text_of(preview(people, again))


def test_a_stations_own_standard_prints_and_is_called_its_own(people):
    source, record = (EXAMPLES / "field-roller.yaml").read_text("utf-8"), (EXAMPLES / "field-roller.json").read_bytes()
    edition = {"key": "field-roller", "source": source, "digest": Edition.digest_of(source)}
    Edition.objects.create(station=people.station, published_at=timezone.now(), **edition)
    inspection = approved(people, exactjson.loads(record))
    assert f"本站自定版本{edition['digest'][:8]}" in page_texts(issued(inspection))[2]
    for filled in (False, True):
        text = text_of(documents.raw_records(people.technician, inspection, "zh-hans", filled=filled))
        assert squeezed(next(iter(inspection.pack.sheets.values())).label.zh) in text


def test_a_preview_is_watermarked_and_has_no_number_seal_or_signature(people):
    letterheads.change(people.admin, {}, {"seal": picture()})
    inspection, client = draft(people, small_record()), api(people.technician)
    address = f"/api/v1/inspections/{inspection.pk}/preview.pdf"
    pdf = client.get(address).content
    assert all("预览未签发" in page and "尚未签发" in page for page in page_texts(pdf))
    assert b"/ByteRange" not in pdf and images_on(pdf, 1) == 0 and not inspection.reports.exists()
    sign_through(people, inspection)
    assert client.get(address).status_code == 409
    assert "预览" not in text_of(issued(inspection)) and images_on(issued(inspection), 1) == 1


def test_threads_that_render_at_once_do_not_mix_their_fonts_or_languages(people):
    snapshot = Snapshot.of(approved(people, small_record()).reports.get())
    assert snapshot.pack

    def render(language):
        with translation.override(language):
            return poppler("pdftoppm", "-r", 30, "-f", 3, "-l", 3, "-", pdf=report_pdf.render(snapshot, None))

    languages = ["zh-hans", "en"] * 2
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(render, languages)) == [render("zh-hans"), render("en")] * 2


@settings(max_examples=60)
@given(st.text("耕深（），。·“” ab-1.\n<&", max_size=120), st.integers(30, 300))
def test_breaking_lines_loses_no_character(text, width):
    words = Words(text)
    words.wrap(width, 1000)
    assert squeezed("".join(words.lines)) == squeezed(text)
