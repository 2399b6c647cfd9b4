"""What the cover, the conclusion page and the certificate say of the client, the samples and subcontracting."""

import pytest

from reports.models import ENGLISH
from reports.snapshots import Snapshot
from tests.reports.support import issued, page_texts, sign_through, small_record, squeezed, text_of
from tests.support import inspections as make
from tests.support.people import COMPANY, api
from trials.entry import inspections
from trials.signing import workflow

pytestmark = pytest.mark.any_database
DETAILS = {
    "trade_mark": "丰收牌",
    "category": "commissioned",
    "product_name": "双轴旋耕机",
    "product_name_en": "Twin-shaft tiller",
    "received_on": "2026-05-02",
    "received_by": "收样人甲",
    "sample_condition": "封条完整",
    "subcontracted_items": "f2",
    "subcontractor": "某材料检测中心",
    "consented_on": "2026-05-03",
}


def holds(text, *parts):
    return [part for part in parts if squeezed(part) not in text] == []


def test_the_facts_are_printed_in_both_languages_and_an_amendment_lists_their_changes(people):
    admin = api(people.admin)
    english = {"address": "工业园 2 号", "name_en": "Test Machinery Ltd", "address_en": "2 Works Road"}
    admin.patch(f"/api/v1/manufacturers/{people.company.pk}/", english)
    admin.patch(f"/api/v1/people/{people.supervisor.pk}/", {"name_en": "Wang Fang"})
    admin.patch("/api/v1/station/", {"address": "站前路 1 号", "address_en": "1 Station Road"})
    people.supervisor.refresh_from_db()
    record = small_record(details=DETAILS)
    days = {"bolt_torque": {"date": "2026-05-06"}, "@checks": {"date": "2026-05-08"}}
    record["samples"][0]["details"] = {"about": days}
    inspection = make.approved(people, record)
    assert api(people.technician).get(f"/api/v1/inspections/{inspection.pk}/record/").json()["details"] == DETAILS

    cover, _notices, conclusion, *rest = page_texts(issued(inspection))
    assert holds(cover, f"委托单位{COMPANY}", "委托检验")
    assert holds(conclusion, "丰收牌", "委托单位地址工业园 2 号", "收样日期2026-05-02", "收样人甲", "封条完整")
    assert holds(conclusion, "2026-05-06 至 2026-05-08", "F2", "某材料检测中心", "2026-05-03")
    assert holds("".join(rest), "F2*", "标 * 的项目为分包项目")
    cover, notices, conclusion, *_rest = page_texts(issued(inspection, language=ENGLISH))
    assert holds(cover, "Twin-shaft tiller", "Client Test Machinery Ltd", "Commissioned")
    assert holds(notices, "1 Station Road")
    assert holds(conclusion, "address 2 Works Road", "Wang Fang", "丰收牌", "某材料检测中心")
    assert not any(chinese in cover + conclusion for chinese in (COMPANY, "工业园"))

    returned = {"returned_on": "2026-06-01", "returned_to": "企业领回"}
    api(people.technician).post(f"/api/v1/inspections/{inspection.pk}/sample-return/", returned)
    workflow.open_amendment(people.supervisor, inspection.pk, "商标有误")
    changed = {"details": DETAILS | {"trade_mark": "丰产牌", "category": "retest"}}
    inspections.change_setup(people.technician, inspection.pk, changed, reason="商标有误")
    changes = Snapshot.of(sign_through(people, inspection).reports.first()).amends["changes"]["zh-hans"]
    assert changes == [
        ["商标", "丰收牌", "丰产牌"],
        ["检验性质", "委托检验", "复检"],
        ["退样日期", "", "2026-06-01"],
        ["退样去向", "", "企业领回"],
    ]


def test_a_certificate_without_a_manufacturer_says_so(people):
    inspection = make.approved(people, small_record(manufacturer=None))
    assert ("missing_fact", "manufacturer") in {(one["code"], one["subject"]) for one in inspection.accepted_deviations}
    assert "生产企业未注明" in text_of(issued(inspection, "certificate"))
