import pytest

from trials.authority.names import found_in

STAFF = ("张三", "李四", "王和平", "欧阳明", "Li Wei", "Ann", "买买提·艾力", "赵六（大）", "赵六（小）")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((f"张三{between}李四", "张三|李四") for between in (*"、,，/／;； \u3000\u00a0\n\t&+和与.-", " 和 ", "")),
        ("张　三", "张三"),
        ("张 三  李 四", "张三|李四"),
        ("张\u200b三", "张三"),
        ("周五 张三 吴七", "张三"),
        ("张三（记录）", "张三"),
        ("记录：张三等", "张三"),
        ("王和平和李四工程师", "王和平|李四"),
        ("ＬＩ　ｗｅｉ and Ann", "Li Wei|Ann"),
        ("张三 Tom", "张三"),
        ("买买提•艾力", "买买提·艾力"),
        ("赵六(小)", "赵六（小）"),
        ("赵六", "赵六（大）|赵六（小）"),
        *((text, "") for text in ("张三丰", "张 三 丰", "小张三", "张三和", "张、三", "欧阳明华", "", "、")),
        *((text, "") for text in ("Li Weiming", "Li Wei Ming", "Ann Lee", "Anna", "买买提")),
        ("张三丰、李四", "李四"),
    ],
)
def test_a_name_is_found_whole_or_not_at_all(text, expected):
    assert found_in(text, STAFF) == set(filter(None, expected.split("|")))


def test_a_colleagues_longer_name_wins():
    assert found_in("张 三 丰 李 四", ("张三", "张三丰", "李四")) == {"张三丰", "李四"}
