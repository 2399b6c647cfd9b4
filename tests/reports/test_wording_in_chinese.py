"""Numbers, names, spaces and file names, as a Chinese reader sees them."""

import re
from urllib.parse import unquote

import pytest
from django.utils.translation import override

from frontend.downloads import disposition
from reports import documents, letterheads
from reports.pdf import fonts
from reports.pdf.names import set_in
from reports.pdf.text import Words, width_of
from stations.models import Notice
from tests.reports.support import issued, sign_through, text_of
from tests.support.inspections import approved, record_of, write
from tests.support.people import api, pages
from trials.signing import workflow

pytestmark = pytest.mark.any_database
MARKS = "，。、；：（）《》"
STRAY_SPACE = re.compile(f"[一-鿿{MARKS}] +[一-鿿{MARKS}]")


def names_of(response):
    plain, full = re.fullmatch(
        r"""attachment; filename="([ -~]+?)"(?:; filename\*=utf-8''(\S+))?""", response["Content-Disposition"]
    ).groups()
    return plain, full and unquote(full)


def test_an_amended_report_with_a_chinese_number_reads_well_everywhere(people, monkeypatch):
    drawn, draw = [], Words.draw
    monkeypatch.setattr(Words, "draw", lambda words: (drawn.append(words.text), draw(words)))
    letterheads.change(people.admin, {"number_pattern": "农检/{year}第{serial}号"})
    inspection = approved(people, record_of("paddy-harrow", lot={"size": 20, "drawn_at": "factory"}))
    first, technician = inspection.reports.get(), api(people.technician, "zh-hans")

    def raw_records():
        return text_of(documents.raw_records(people.technician, inspection, "zh-hans", filled=True))

    assert f"·报告编号：{first.number}" in raw_records()
    inspection = workflow.open_amendment(people.supervisor, inspection.pk, "录入有误")
    write(people.technician, inspection, (1, "depth", "1/1/1", "cm"), "12.6", reason="录入有误")
    text = raw_records()
    assert f"更正中，原报告编号：{first.number}" in text and "可能与该报告不一致" in text and "·报告编号" not in text
    second = sign_through(people, inspection).reports.first()
    text = raw_records()
    assert f"·报告编号：{second.number}" in text and f"替代原报告（编号：{first.number}）" in text

    report = text_of(issued(inspection))
    said = [report, text_of(issued(inspection, "certificate")), *(n.texts["zh-hans"] for n in Notice.objects.all())]
    for address in (f"/verify/{first.token}/", f"/reports/{first.pk}/"):
        said.append(pages(people.technician, "zh-hans").get(address).text)
    assert not [text for text in said if re.search(r"号\s*号|第\s*农检", text)]
    assert len(drawn) > 1000 and not [text for text in drawn if STRAY_SPACE.search(text)]

    screen = "".join(
        pages(people.technician, "zh-hans").get(f"/inspections/{inspection.pk}/{tab}").text for tab in ("", "result/")
    )
    for term in (
        "产品型号",
        "生产企业",
        "检验依据",
        "批量",
        "抽样场所",
        "出厂编号",
        "样本量",
        "技术要求",
        "主检",
        "批准",
    ):
        assert f">{term}<" in screen and term in report, term

    year, here = first.year, f"/api/v1/inspections/{inspection.pk}"
    assert names_of(technician.get(f"/api/v1/reports/{first.pk}/report.pdf")) == (
        f"{year}0001-report-superseded.pdf",
        f"农检_{year}第0001号-检验报告-已被替代.pdf",
    )
    assert names_of(technician.get(f"{here}/certificate.pdf"))[1] == f"农检_{year}第0002号-型式检验证书.pdf"
    assert names_of(technician.get(f"{here}/raw-records.pdf")) == ("JY-00001-raw-records.pdf", "JY-00001-原始记录.pdf")
    assert names_of(technician.get(f"{here}/raw-records.pdf?language=en")) == ("JY-00001-raw-records.pdf", None)


@pytest.mark.parametrize(
    ("name", "plain"),
    [
        ('.．／a＂;%\r\n"第1号.pdf', "a___1.pdf"),
        ("检验报告.xlsx", "tilth.xlsx"),
        ("耕" * 200 + "x.csv", "tilth.csv"),
    ],
)
def test_any_name_makes_a_safe_header(name, plain):
    with override("zh-hans"):
        fallback, full = names_of({"Content-Disposition": disposition(name)})
    assert fallback == plain and len(full.encode()) < 255 and not re.search(r'^\.|[/"\r\n]', full)


@pytest.mark.parametrize(
    "lines",
    [
        ["河北省农业机械产品质量监督检验站"],
        ["新疆维吾尔自治区农牧业机械产品质量监督管理站", "（国家棉花机械质量检验检测中心）"],
        ["黔东南苗族侗族自治州农业机械化", "技术推广服务中心农机产品质量检验站"],
        ["Xinjiang Agricultural Machinery Product", "Quality Supervision and Inspection Station"],
    ],
)
def test_a_long_name_is_set_smaller_or_broken_between_words(lines):
    name = (" " if lines[0].isascii() else "").join(lines)
    found, size = set_in(name, fonts.REGULAR, 17, 317)
    assert found == lines and size > 12 and all(width_of(line, fonts.REGULAR, size, 0) <= 317 for line in found)
