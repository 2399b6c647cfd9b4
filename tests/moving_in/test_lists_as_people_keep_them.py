"""Synthetic lists of manufacturers and of staff, each with its author's habits."""

import pytest

from stations import likeness
from stations.identity import people as accounts
from tests.moving_in.lists import Listed, book


def taken(user, kind, text):
    """Each entry's new values, from a list that draws no question."""
    listed = Listed(user, kind, text)
    assert listed.asked == []
    return {entry.title: [str(change.new) for change in entry.changes] for entry in listed.plan.entries}


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("生产者名称|生产者注册地址\n甲种机械厂|一号路", ["一号路"]),
        ("企业|省份|地市|区县|地址\n甲种机械厂|河北省|保定市|清苑区|清苑区一号路", ["河北省保定市清苑区一号路"]),
        (
            "企业|联系人\n甲种机械厂|张三（13800000001）；李四 0312-5550001",
            ["张三、李四", "13800000001 / 0312-5550001"],
        ),
        ("企业|联系人/电话\n甲种机械厂|张三/13800000001", ["张三", "13800000001"]),
        ("企业|注册地址|生产地址\n甲种机械厂|一号路|一号路", ["一号路"]),
        ("企业|电话\n甲种机械厂|办公室 5550001", ["办公室 5550001"]),
        ("企业|传真|怎么找\n甲种机械厂|0312-5550002|0312-5550001", ["0312-5550001"]),
        ("企业|配套机具|弹齿耙\n甲种机械厂|1GKN-200|１ＢＴ－３", ["1BT-3 (Spring-tooth harrow)"]),
        ("企业|产品名称|型号\n甲种机械厂（原乙类农具厂）|播种机|2BX-9", []),
        ("会员单位|销售经理\n3.甲种机械厂（电话：0312-5550001）|张三", ["张三", "0312-5550001"]),
        ("企业|型号\n甲种机械厂|1GKN—250（涵盖1GKN-230）", ["1GKN-250 (Rotary tiller)", "1GKN-230 (Rotary tiller)"]),
        ("企业|县区|地址\n甲种机械厂|清苑区|保定市一号路", ["保定市一号路"]),
        ("厂家|电话|经销商电话\n甲种机械厂|5550001|13800000001", ["5550001"]),
        ("企业|产品名称|型号\n甲种机械厂|1GKN-200|旋耕机", ["1GKN-200 (Rotary tiller)"]),
        ("名称|型号\n甲种机械厂|\n旋耕机|1GKN-200", ["1GKN-200 (Rotary tiller)"]),
        ("委托方|地址|制造商\n甲种机械厂|一号路|同委托方", ["一号路"]),
        ("委托方|地址|制造商|电话|委托方联系人\n某推广中心|一号路|甲种机械厂|5550001|张三", ["5550001"]),
        ("名称|类型|联系人|职务|电话\n甲种机械厂|企业|张三|经理|13800000001", ["张三", "13800000001"]),
    ],
)
def test_a_companys_details_are_found_wherever_they_stand(people, text, values):
    assert taken(people.admin, "manufacturers", text) == {"甲种机械厂": values}


def test_a_designation_with_words_left_in_it_is_asked_about(people):
    listed = Listed(people.admin, "manufacturers", "企业|产品名称|型号\n甲种机械厂|旋耕机|1GKN-200改为1GKN-230")
    assert listed.answer("model", text="1GKN-230").changes["甲种机械厂"] == {
        "New model": ("", "1GKN-230 (Rotary tiller)")
    }


def test_a_former_name_that_tilth_knows_is_asked_about(people):
    listed = Listed(people.admin, "manufacturers", "企业\n甲种机械厂（原测试农机有限公司）")
    assert listed.answer("near", "is 测试农机有限公司").confirm() == (0, 0, 1)


def test_companies_of_two_towns_are_two_but_a_mistyped_town_is_near():
    names = ["定州市丰源农机有限公司", "潍坊金禾农机有限公司", "保定市春耕机械厂"]
    typed = ["沧州市丰源农机有限公司", "廊坊金禾农机有限公司", "宝定市春耕机械厂"]
    assert [likeness.near(name, names) for name in typed] == [[], [], ["保定市春耕机械厂"]]


@pytest.mark.parametrize(
    ("text", "roles"),
    [
        ("授权签字人一览表\n姓名|职务\n张三|站长", {"张三": "Supervisor"}),
        ("检验人员名单\n姓名|岗位|备注\n张三||\n李四|司机|\n王五|检验员|已退休", {"张三": "Technician"}),
        ("姓名|职务|备注\n张三（女）|站长|授权签字人", {"张三": "Supervisor"}),
        ("姓名|职称|在体系中\n张三|技术员|报告审核人", {"张三": "Supervisor"}),
        ("岗位|人员\n批准人|张三\n检验员|张三、李四", {"张三": "Technician · Supervisor", "李四": "Technician"}),
        ("授权签字人汇总表\n机构名称：某站\n机构地址：一号路\n姓名|职务\n张三|站长", {"张三": "Supervisor"}),
        ("姓名|检测|报告批准\n检测一室||\n张三|√|√", {"张三": "Technician · Supervisor"}),
        ("姓名|检测|审核\n张三|√|√", {"张三": "Technician · Supervisor"}),
        ("序号|姓名\n一、授权签字人\n1|张三\n2|李四\n退休人员：\n3|王五", {"张三": "Supervisor", "李四": "Supervisor"}),
        ("任职人|主岗|兼岗|是否离职\n张三|站长|批准人|否\n李四|检验员||是", {"张三": "Supervisor"}),
        ("First name|Last name|Role\nWei|Zhang|Lab Technician", {"Wei Zhang": "Technician"}),
    ],
)
def test_posts_are_found_wherever_they_stand(people, text, roles):
    assert {name: values[-1] for name, values in taken(people.admin, "staff", text).items()} == roles


@pytest.mark.parametrize(
    "text",
    [
        "姓名|岗位\n张三|授权签字人（已暂停）",
        "姓名|岗位|备注\n张三|科员|拟任授权签字人",
        "管理人员及授权签字人名单\n姓名|岗位\n张三|科员",
        "检验人员名单\n姓名|岗位\n张三|站长",
        "授权签字人一览表\n姓名|职务|备注\n张三|科长|已撤销",
    ],
)
def test_a_post_that_may_not_be_theirs_gives_no_role_unasked(people, text):
    assert [kind for kind, _cell in Listed(people.admin, "staff", text).asked] == ["role"]


def test_an_email_address_is_found_beside_a_telephone(people):
    text = "姓名|岗位|联系方式\n张三|检验员|13800000001 zs＠example。com\n李四|检验员|13800000002\n值班电话：5550000"
    assert taken(people.admin, "staff", text) == {
        "张三": ["zs@example.com", "张三", "Technician"],
        "李四": ["李四", "Technician"],
    }


def test_earlier_answers_stand_only_while_they_change_nothing(people):
    text = "姓名|角色\ntechnician|Supervisor\n张三|顾问"
    Listed(people.admin, "staff", text).answer("roles", "supervisor").answer("role", "none").confirm()
    assert Listed(people.admin, "staff", text).confirm() == (0, 0, 1)
    accounts.change(people.admin, people.technician.pk, roles=["technician"])
    assert Listed(people.admin, "staff", text).asked == [("roles", "B2"), ("role", "B3")]


@pytest.mark.parametrize(
    ("kind", "text", "asked"),
    [
        ("manufacturers", "企业|电话\n甲种机械厂|5550001\n省外企业|\n乙类农具厂|5550002", [("names", "A3")]),
        ("manufacturers", "企业|注册地址|生产地址\n甲种机械厂|一号路|二号路", [("column", "B1")]),
        ("staff", "姓名|职务/职称|人员类别\n张三|工程师|鉴定员", []),
        ("manufacturers", "企业\n春耕农机\n沃野机械", []),
        ("manufacturers", "企业\n甲种机械厂/乙类农具厂\n丙号装备厂（普通合伙）", [("names", "A2")]),
        ("manufacturers", "企业\n甲种机械有限公司 张经理", [("names", "A2")]),
        ("manufacturers", "企业|型号\n甲种机械厂|1GKN-200\n不详|1GKN-230", [("value", "A3")]),
        (
            "manufacturers",
            "企业|地址|电话\n甲种机械厂|13800000001|工业路5号",
            [("misplaced", "C2"), ("misplaced", "B2")],
        ),
        ("manufacturers", "企业|产品名称|型号\n甲种机械厂|旋耕机|1GKN-200 2台", [("model", "C2")]),
        ("staff", "姓名|岗位|离职日期\n张三|检验员|\n李四|检验员|2024.6.30", [("gone", "C3")]),
        ("staff", "姓名|岗位|是否启用\n张三|检验员|√\n李四|检验员（已辞职）|", [("gone", "B3")]),
        ("staff", "姓名|岗位|备注\n张三|授权签字人|暂停签字资格", [("role", "B2")]),
        ("staff", "姓名|岗位\n张三*|检验员\n待招聘|检验员\n古丽·买买提|检验员", [("names", "A2"), ("names", "A3")]),
    ],
)
def test_what_would_be_stored_wrongly_is_asked_about(people, kind, text, asked):
    assert Listed(people.admin, kind, text).asked == asked


@pytest.mark.parametrize(
    ("results", "asked"),
    [("合格|满足要求", []), ("合格|不满足要求", [("failed", "H2")]), ("不合格|已确认", [("failed", "G2")])],
)
def test_both_results_of_a_calibration_are_read(people, results, asked):
    headings = "编号|仪器名称|证书编号|检定单位|检定日期|有效期至|检定结论|确认结果"
    row = f"YQ-1|秒表|JZ1|某某计量院|2024.3.5|2025.3.4|{results}"
    assert Listed(people.admin, "instruments", f"{headings}\n{row}").asked == asked


def test_a_title_that_reads_like_a_heading_is_no_part_of_the_headings(people):
    content = book("生产厂家及机型\n序号|生产厂家|机具型号\n1|甲种机械厂|1GKN-200", "A1:C1")
    uses = Listed(people.admin, "manufacturers", content).preview.reading.uses
    assert [use.heading for use in uses] == ["序号", "生产厂家", "机具型号"]
