"""What holds for every kind of list: finding its table, and correcting how it is read."""

import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from stations.errors import BadInput, TooLarge
from stations.models import Manufacturer
from tests.importing.files import saved
from tests.moving_in.lists import Listed, book
from trials.moving_in import previews
from trials.moving_in.reading import worksheets


def fields(listed):
    return {use.heading: use.field for use in listed.preview.reading.uses}


def test_titles_sections_repeated_headings_and_signatures_are_no_rows(people):
    text = """
        生产企业名录
        填表日期：2026年3月5日
        序号|企业 名称|统一社会信用代码|联系人|
        |||姓名|电话
        一、本省
        1|甲种机械厂|9113|张三|0311-1
        序号|企业 名称|统一社会信用代码|联系人
        2|乙类农具公司|9114|同上
        3|/||/
        合计|2 家
        制表人：王五||审核：赵六
    """
    listed = Listed(people.admin, "manufacturers", book(text, "A1:E1", "A3:A4", "B3:B4", "C3:C4", "D3:E3"))
    assert listed.changes["甲种机械厂"] == {"Contact person": ("", "张三"), "Telephone": ("", "0311-1")}
    assert list(listed.changes) == ["甲种机械厂", "乙类农具公司"]
    assert fields(listed)["统一社会信用代码"] == ""
    assert listed.asked == []


def test_a_gbk_csv_has_headings_in_two_rows_without_merged_cells(people):
    text = "名称,编号,技术参数,,检定/校准,,,\n,,量程,精度,日期,有效期,证书号,单位\n"
    text += "台秤,A1,0-9kg,1g,2025.3.5,一年,X1,计量所"
    listed = Listed(people.admin, "instruments", text.encode("gbk"))
    assert listed.changes["A1 台秤"]["New certificate"][1] == "X1 · 计量所 · 2025-03-05～2026-03-04"


def test_of_several_worksheets_those_of_another_kind_and_hidden_ones_wait_to_be_asked_for(people):
    workbook = Workbook()
    for name, rows in {
        "仪器": [["设备名称", "编号", "规格型号", "生产厂家"], ["台秤", "A1", "TCS", "衡器厂"]],
        "企业": [["企业名称", "地址"], ["甲种机械厂", "一号路"]],
        "旧表": [["企业名称", "地址"], ["乙类农具公司", "二号路"]],
    }.items():
        page = workbook.create_sheet(name)
        for row in rows:
            page.append(row)
    page.sheet_state = "hidden"
    listed = Listed(people.admin, "manufacturers", saved(workbook))
    assert list(listed.changes) == ["甲种机械厂"]
    assert [spot.worksheet for spot in listed.plan.notes["These worksheets are not read."]] == ["仪器", "旧表"]
    assert list(listed.mark("", "read", "旧表").mark("", "ignore", "企业").changes) == ["乙类农具公司"]


def test_struck_and_hidden_rows_and_struck_cells_are_asked_about(people):
    def edit(page):
        page["A2"].font = page["B4"].font = Font(strike=True)
        page.row_dimensions[3].hidden = True

    text = "企业名称|电话\n甲种机械厂|1\n乙类农具公司|2\n丙号装备集团|3"
    listed = Listed(people.admin, "manufacturers", book(text, edit=edit))
    assert listed.asked == [("struck", "A2:B2"), ("hidden", "A3:B3"), ("struck cell", "B4")]
    listed.answer("struck", "leave_out").answer("hidden", "read").answer("struck cell", "ignore")
    assert listed.changes == {"乙类农具公司": {"Telephone": ("", "2")}, "丙号装备集团": {}}


def test_a_list_with_unknown_headings_is_read_by_pointing(people):
    listed = Listed(people.admin, "manufacturers", "户头|在哪\n甲种机械厂|一号路\n乙类农具公司|二号路")
    assert "No such list was found" in listed.plan.obstacle
    listed.mark("A", "name").mark("B", "address").mark("1", "headings").mark("3", "ignore")
    assert listed.confirm() == (1, 0, 0)
    assert Manufacturer.objects.get(name="甲种机械厂").address == "一号路"


def test_a_row_that_was_taken_for_a_note_can_be_read(people):
    listed = Listed(people.admin, "manufacturers", "企业名称|地址\n甲种机械厂|一号路\n（一）分厂")
    assert list(listed.changes) == ["甲种机械厂"]
    assert list(listed.mark("A3:B3", "read").changes) == ["甲种机械厂", "（一）分厂"]


def test_two_columns_of_one_meaning_are_asked_about(people):
    listed = Listed(people.admin, "manufacturers", "企业名称|地址|地址\n甲种机械厂|旧址|新址")
    assert listed.answer("column", "C").changes == {"甲种机械厂": {"Address": ("", "新址")}}


def test_leaving_out_a_merged_company_leaves_out_all_its_rows(people):
    text = "企业名称|型号\n测试农机有限责任公司|1GKN-200\n|1GKN-230\n甲种机械厂|1JH-150"
    listed = Listed(people.admin, "manufacturers", book(text, "A2:A3")).answer("near", "leave_out")
    assert (listed.asked, list(listed.changes)) == ([], ["甲种机械厂"])


@pytest.mark.parametrize("cells", ["A:3", "0", "Z", "99", "一"])
def test_pointing_at_nothing_is_refused(people, cells):
    with pytest.raises(BadInput):
        Listed(people.admin, "manufacturers", "企业名称\n甲种机械厂").mark(cells, "ignore")


def test_the_limits_are_stated(people, monkeypatch):
    with pytest.raises(TooLarge, match="5000 rows"):
        Listed(people.admin, "staff", b"name\n" * (worksheets.MAX_ROWS + 1))
    with pytest.raises(BadInput, match="file"):
        Listed(people.admin, "staff", b"%PDF-1.7")
    monkeypatch.setattr(previews, "MAX_RECORDS", 1)
    assert "At most 1 rows" in Listed(people.admin, "staff", "姓名\n张三\n李四").plan.obstacle


def test_parts_side_by_side_are_all_read_and_share_nothing(people):
    text = """
        通讯录
        序号|企业名称|电话|序号|企业名称|电话
        1|甲种机械厂|101|3|丙级农机公司|103
        2|乙类农具公司|102|4|#REF!|104
    """
    found = Listed(people.admin, "manufacturers", book(text, "A1:F1"))
    assert found.asked == [("value", "E4")]
    assert found.answer("value", "leave_out").confirm() == (3, 0, 0)
    phones = dict(Manufacturer.objects.filter(phone__startswith="10").values_list("name", "phone"))
    assert phones == {"甲种机械厂": "101", "乙类农具公司": "102", "丙级农机公司": "103"}
