import pytest

from stations.models import MachineModel, Manufacturer
from tests.moving_in.lists import Listed, book
from trials.moving_in.manufacturers import designations


def models():
    return sorted(MachineModel.objects.values_list("manufacturer__name", "designation", "standard"))


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("1GKN-200、1GKN-230", "1GKN-200|1GKN-230"),
        ("1GKN-200 1JH-150/1BSQ-70", "1GKN-200|1JH-150|1BSQ-70"),
        ("1GKN-200/230/250型旋耕机", "1GKN-200旋耕机|1GKN-230旋耕机|1GKN-250旋耕机"),
        ("旋耕机：1GQN-180、200\n播种机：2BX-9", "1GQN-180旋耕机|1GQN-200旋耕机|2BX-9播种机"),
        ("微耕机(1WG-4)，1GKN-300（旋耕机）", "1WG-4微耕机|1GKN-300旋耕机"),
        ("1JH-180型秸秆还田机（双轴）、旋耕机 1GKN-160等", "1JH-180秸秆还田机|1GKN-160旋耕机"),
        ("1GKN-200(A) (Rotary tiller); 1BT-3.0", "1GKN-200(A)Rotary tiller|1BT-3.0"),
        ("1GKN-200/230, old (Rotary tiller)", "1GKN-200/230, oldRotary tiller"),
    ],
)
def test_a_cell_may_name_several_models(text, named):
    found = designations.named_in(text, ["1GKN-200/230, old"], ["Rotary tiller"])
    assert "|".join(one.designation + one.machine for one in found if one.designation) == named


def test_a_company_runs_down_over_its_models_and_is_added_once(people):
    text = """
        生产企业|地址|电话|手机|产品名称|规格型号
        甲种机械厂|一号路|0311-1|138|旋耕机|1GKN-200
        ||||秸秆还田机|1JH-150
        乙类农具公司|||||1BSQ-70
        ||||GB/T 24675.3-2009|TC-3
    """
    content = book(text, "A2:A3", "B2:B3")
    listed = Listed(people.technician, "manufacturers", content)
    assert list(listed.plan.assumptions) == [
        "These rows name no company, and are taken to belong to the one above.",
        "“秸秆还田机” is taken to be: Straw chopper.",
        "By their designations, these models are taken to be: Powered paddy harrow.",
    ]
    assert listed.confirm() == (2, 0, 0)
    assert models() == [
        ("乙类农具公司", "1BSQ-70", "paddy-harrow"),
        ("乙类农具公司", "TC-3", "spring-tooth-harrow"),
        ("甲种机械厂", "1GKN-200", "rotary-tiller"),
        ("甲种机械厂", "1JH-150", "straw-chopper"),
    ]
    assert Manufacturer.objects.get(name="甲种机械厂").phone == "0311-1 / 138"
    assert Listed(people.technician, "manufacturers", content).confirm() == (0, 0, 2)


def test_a_machine_with_no_standard_or_against_its_designation_is_asked_about(people):
    text = "企业名称|产品名称|型号\n甲种机械厂|秸秆切碎机|4Q-9、4Q-12\n甲种机械厂|旋耕机|1JH-200\n甲种机械厂||1JQ-180"
    listed = Listed(people.admin, "manufacturers", text)
    assert listed.asked == [("machine", "C2"), ("machine", "C3"), ("machine", "C4")]
    listed.answer("machine", "without").answer("machine", "straw-chopper", for_all=True).confirm()
    assert models() == [("甲种机械厂", "1JH-200", "straw-chopper"), ("甲种机械厂", "1JQ-180", "straw-chopper")]


def test_another_spelling_is_the_same_company_and_a_near_name_is_asked_about(people):
    text = "企业名称|联系人\n测试 农机有限公司|张三\n另一农机有限责任公司|李四\n山东大华机械有限公司\n山东大华机械公司"
    listed = Listed(people.admin, "manufacturers", text)
    assert listed.asked == [("near", "A3"), ("near", "A5")]
    assert listed.answer("near", "is 另一农机有限公司").answer("near", "is 山东大华机械有限公司").confirm() == (1, 2, 0)
    assert dict(Manufacturer.objects.values_list("name", "contact")) == {
        "测试农机有限公司": "张三",
        "另一农机有限公司": "李四",
        "山东大华机械有限公司": "",
    }


def test_a_contact_and_a_telephone_in_one_column_are_parted(people):
    listed = Listed(people.admin, "manufacturers", "企业名称|联系人及电话\n甲种机械厂|张三 0311-5550001")
    assert listed.changes == {"甲种机械厂": {"Contact person": ("", "张三"), "Telephone": ("", "0311-5550001")}}


def test_another_stations_companies_are_neither_matched_nor_offered(people):
    listed = Listed(people.outsider, "manufacturers", "企业名称\n测试农机有限责任公司\n另一农机有限公司")
    assert listed.confirm() == (2, 0, 0)


def test_a_number_that_the_spreadsheet_spoilt_and_an_unprintable_character_are_asked_about(people):
    listed = Listed(people.admin, "manufacturers", "企业名称,电话,地址\n甲种机械厂,1.38E+10,一号路😀".encode())
    assert listed.asked == [("value", "B2"), ("value", "C2")]
    listed.answer("value", text="13800000000").answer("value", "empty")
    assert listed.changes == {"甲种机械厂": {"Telephone": ("", "13800000000")}}


def test_a_whole_series_is_no_model(people):
    found = Listed(
        people.admin, "manufacturers", "企业名称|申报机型\n甲厂|1GKN系列旋耕机；1GQN-140～250型旋耕机；1JH-150"
    )
    assert list(found.plan.notes) == ["These cells name a whole series, which is not added as a model."]
    found.confirm()
    assert models() == [("甲厂", "1JH-150", "straw-chopper")]
