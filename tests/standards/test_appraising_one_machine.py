"""The guide's second invented example, from its upload to what its documents say."""

import re
import uuid
from io import BytesIO
from urllib.parse import unquote
from zipfile import ZipFile

import pytest
from django.core.management import call_command
from django.urls import reverse

from standards.engine.calculating.record import parse_record
from standards.engine.pack.loading import load_pack
from standards.engine.problems import PackError
from tests.reports.support import issued, page_texts, sign_through, squeezed, text_of, words_outside_the_margins
from tests.standards.appraisal import PACK, appraisal_record, appraisal_text, publish_appraisal
from tests.standards.touring import words_on
from tests.support.inspections import draft, settle, write
from tests.support.people import PASSWORD, api, pages
from trials.entry import cells, records
from trials.signing import workflow

NOT_ITS_OWN = re.compile(r"型式检验|出厂检验|AQL|\bAc\b|\bRe\b|不合格项次|[Tt]ype inspection|[Nn]onconformit|幅宽")


def lacking(text, *printed):
    return [words for words in printed if squeezed(words) not in text]


def entered(people, record):
    """Begun with no readings, which are then sent cell by cell, as a phone sends them."""
    inspection = draft(people, record | {"site": {}, "samples": [{"serial": "SYN-01"}]})
    assert inspection.verdict == "incomplete"
    readings = records.cells_of_record(inspection.pack, parse_record(inspection.pack, record).data)
    writes = [
        {"id": str(uuid.uuid4()), **cell._asdict(), "value": cells.as_text(value), "base": inspection.revision}
        for cell, value in readings.items()
    ]
    sent = api(people.technician).post(reverse("api:readings", args=[inspection.pk]), {"writes": writes}, format="json")
    assert {each["outcome"] for each in sent.json()["outcomes"]} == {"saved"}
    return inspection


def test_it_goes_from_upload_to_a_report_a_certificate_and_a_dossier(people, client, tmp_path):
    with PACK.open("rb") as file:
        uploaded = pages(people.admin).post(reverse("edition-upload"), {"file": file}, follow=True)
    signed = {"reason": "虚构的示例", "password": PASSWORD}
    pages(people.supervisor).post(reverse("edition-publish", args=[uploaded.context["edition"].pk]), signed)
    inspection = sign_through(people, entered(people, appraisal_record()))

    pdf = issued(inspection)
    cover, _notices, conclusion, *rest = page_texts(pdf)
    assert lacking(cover, "推广鉴定报告", "检验类别 推广鉴定") == []
    assert lacking(conclusion, "所检项目全部符合要求。判定该产品推广鉴定合格。", "样机数量 1 台") == []
    body = "".join(rest)
    assert lacking(body, "按第 6 条，推广鉴定的项目全部符合要求", "用户满意度 分 > 80 91.0") == []
    assert re.search("整机长度.*1650.*±3%.*1662", body)
    assert re.search("结构型式.{0,6}滚筒式.{0,6}滚筒式", body)
    assert lacking(body, "用户乙 示例县西村 210 好 中 一般故障 传动带松过一次，自行调好。 85") == []
    assert "000-0002" not in body
    assert words_outside_the_margins(pdf) == []

    certificate, english = text_of(issued(inspection, "certificate")), text_of(issued(inspection, language="en"))
    assert lacking(certificate, "推广鉴定证书", "该产品的样机经推广鉴定合格") == []
    assert lacking(english, "The product passes the 推广鉴定.", "only the machine tested") == []
    supervisor, report = pages(people.supervisor, "zh-hans"), inspection.reports.get()
    raw = text_of(supervisor.get(reverse("inspection-raw-records", args=[inspection.pk])).getvalue())
    assert lacking(raw, "检验类别 推广鉴定", "000-0002") == []
    public = words_on(client.get(reverse("verify", args=[report.token]), headers={"Accept-Language": "zh-hans"}))
    assert "检验类别 推广鉴定" in public
    name = supervisor.get(reverse("issued-certificate", args=[report.pk]))["Content-Disposition"]
    assert unquote(name).endswith(f"{report.number}-推广鉴定证书.pdf")

    dossier = tmp_path / "dossier.zip"
    dossier.write_bytes(supervisor.get(reverse("inspection-dossier", args=[inspection.pk])).getvalue())
    call_command("verify_dossier", dossier)
    with ZipFile(BytesIO(dossier.read_bytes())) as archive:
        index = next(archive.read(name).decode() for name in archive.namelist() if name.endswith("index.html"))
    assert "推广鉴定报告" in index
    assert NOT_ITS_OWN.findall(" ".join([text_of(pdf), certificate, english, raw, public, index])) == []


def test_a_machine_that_differs_from_its_declaration_fails_and_gets_no_certificate(people):
    publish_appraisal(people)
    inspection = sign_through(people, draft(people, appraisal_record(found_structure="disc", found_mass_kg=190)))
    report = text_of(issued(inspection))
    assert lacking(report, "不合格项目：1 一致性检查（结构型式、整机质量）。判定该产品推广鉴定不合格。") == []
    assert re.search("结构型式.{0,6}滚筒式.{0,6}转盘式", report)
    assert not inspection.reports.get().has_certificate
    assert NOT_ITS_OWN.findall(report) == []


def test_a_kind_names_its_documents_in_english_and_may_speak_for_one_machine_only(people):
    own = "    label: 年度安全检查 | Yearly safety check\n    covers: machine\n"
    own += "    certificate_title: 安全合格证 | Safety pass\n"
    publish_appraisal(people, ("    label: 推广鉴定\n", own))
    inspection = sign_through(people, draft(people, appraisal_record()))
    assert (
        lacking(text_of(issued(inspection)), "年度安全检查报告 YEARLY SAFETY CHECK REPORT", "该台产品年度安全检查合格")
        == []
    )
    english = text_of(issued(inspection, "certificate", "en"))
    assert lacking(english, "SAFETY PASS", "This machine has passed the yearly safety check") == []


def test_an_amendment_says_that_a_telephone_number_changed_and_prints_neither(people):
    publish_appraisal(people)
    inspection = sign_through(people, draft(people, appraisal_record()))
    workflow.open_amendment(people.supervisor, inspection.pk, "电话有误")
    write(people.technician, settle(inspection), (1, "users", "2", "phone"), "000-0009", reason="抄错")
    report = text_of(issued(sign_through(people, inspection)))
    assert re.search("联系电话.{0,12}见原始记录见原始记录", report)
    assert "000-000" not in report


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("    log: true\n", "", r"sheets\.users\.section: .*needs log: true"),
        ("section: survey\n", "section: bench\n", r"sheets\.users\.columns\.phone\.printed: .*section: survey"),
        ("type: text, clause: 5.1", "type: text, printed: false", r"site\.variety\.printed: "),
    ],
)
def test_a_survey_is_a_log_and_only_its_columns_can_be_kept_out_of_the_report(old, new, said):
    with pytest.raises(PackError, match=said):
        load_pack(appraisal_text((old, new)), PACK.name)


def test_two_machines_share_one_survey_and_a_named_kind_may_be_judged_by_class(people):
    plan = "plan: {clause: 7, sample_size: 2, classes: {A: {aql: 6.5, ac: 0, re: 1}}}"
    publish_appraisal(
        people,
        ("    rule: all\n    clause: 6\n    sample_size: 1\n", f"    rule: classes\n    {plan}\n"),
        ("    log: true\n", "    log: true\n    shared: true\n"),
        *((f'  "{key}":\n', f'  "{key}":\n    grade: A\n') for key in "1234"),
    )
    record = appraisal_record()
    record["sheets"] = {"users": record["samples"][0]["sheets"].pop("users")[:4]}
    record["samples"].append(record["samples"][0] | {"serial": "SYN-02"})
    report = text_of(issued(sign_through(people, draft(people, record))))
    assert lacking(report, "判定该产品推广鉴定合格", "AQL", "“用户调查”调查了 4 户，要求至少 5 户") == []
    assert re.search("抽样方案.{0,4}7|7.{0,8}抽样方案", report)
    assert report.count("用户乙") == 1
    assert "型式检验" not in report
