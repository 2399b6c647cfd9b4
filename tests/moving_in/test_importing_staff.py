import json
from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from stations.errors import Forbidden
from stations.identity import invitations
from stations.identity import people as accounts
from stations.models import PasswordLink, User
from tests.moving_in.lists import Listed, book
from tests.support.people import api, make_user, pages


def test_staff_are_invited_under_their_own_names_with_the_roles_of_their_posts(people):
    make_user(people.outsider.station, "王明", is_technician=True)
    text = """
        序号|姓 名|职务|岗位|是否授权签字人|备注
        1|王  明|站长||是
        2|李红|副站长|样品室管理员
        3|张伟||检测室检测员兼设备管理员
        4|刘老||检验员||年底退休
    """
    listed = Listed(people.admin, "staff", text)
    assert listed.asked == [("role", "C3"), ("gone", "F5")]
    assert "“站长 / 是否授权签字人 ✓” gets these roles: Supervisor." in listed.plan.assumptions
    assert listed.answer("role", "admin").answer("gone", "none").confirm() == (3, 0, 0)
    invited = [link.user for link in invitations.open_links(people.admin)]
    assert [(one.name, one.username, one.roles, one.has_usable_password()) for one in invited] == [
        ("王明", "王明2", ["supervisor"], False),
        ("李红", "李红", ["admin"], False),
        ("张伟", "张伟", ["technician"], False),
    ]
    links = set(PasswordLink.objects.all())
    assert Listed(people.admin, "staff", text).confirm() == (0, 0, 3)
    assert set(PasswordLink.objects.all()) == links


@pytest.mark.parametrize(
    "text",
    [
        "姓名|岗位|初始密码\n张三|检验员|hunter22",
        "姓名|岗位|密 码（默认 hunter22）\n张三|检验员|hunter22",
        "姓名|岗位|登录密码必填\n张三|检验员|hunter22",
        "Name|Role|Initial Password\n张三|Technician|hunter22",
        "姓名|岗位|账号/密码\n张三|检验员|zs/hunter22",
        "姓名|岗位|备注\n张三|检验员|密码：hunter22\n注：初始密码统一为hunter22",
        "初始密码：|hunter22\n姓名||岗位\n张三||检验员",
        "姓名|岗位|身份证号\n张三|检验员|hunter22",
    ],
)
def test_a_password_is_neither_stored_nor_shown(people, text):
    files = set(Path(settings.MEDIA_ROOT).rglob("*"))
    listed = Listed(people.admin, "staff", text)
    assert "hunter" not in json.dumps(listed.pending.worksheets)
    assert set(Path(settings.MEDIA_ROOT).rglob("*")) == files
    assert listed.confirm() == (1, 0, 0)
    listed.pending.refresh_from_db()
    assert listed.pending.worksheets == []


def test_roles_change_only_when_a_person_says_so_and_never_ones_own(people):
    text = """
        姓名|角色
        technician|Supervisor
        colleague|Technician · Station admin · Operator
        admin|Technician
        operator|Technician
    """
    listed = Listed(people.admin, "staff", text)
    assert listed.asked == [("roles", "B2"), ("roles", "B3")]
    assert listed.answer("roles", "keep").answer("roles", "admin technician").confirm() == (0, 1, 3)
    roles = {one.username: one.roles for one in User.objects.all()}
    assert [roles[name] for name in ("technician", "colleague", "admin", "operator")] == [
        ["technician"],
        ["technician", "admin"],
        ["admin"],
        ["admin", "operator"],
    ]


def test_a_post_takes_no_role_away_and_no_account_is_opened_or_closed(people):
    accounts.change(people.admin, people.supervisor.pk, roles=["technician", "supervisor"])
    accounts.deactivate(people.admin, people.colleague.pk)
    text = "姓名|岗位|状态\nsupervisor|检验员|在职\ncolleague|审核人|在职\ntechnician|检验员|离职"
    listed = Listed(people.admin, "staff", text)
    assert len(listed.plan.notes) == 2
    assert listed.confirm() == (0, 0, 3)


def test_an_account_is_not_handed_to_a_namesake_or_to_another_name_unasked(people):
    accounts.change(people.admin, people.colleague.pk, email="own@example.com")
    text = """
        姓名|用户名|邮箱|岗位
        张三|technician||检验员
        colleague||other@example.com|检验员
        李四|outsider||检验员
        王五|||检验员
        王五|||检验员
    """
    listed = Listed(people.admin, "staff", text)
    assert listed.asked == [("twice", "A6"), ("holder", "B2"), ("namesake", "A3"), ("value", "B4")]
    listed.answer("holder", text="zs").answer("namesake", "another").answer("value", "empty").answer("twice", "another")
    assert listed.confirm() == (5, 0, 0)
    names = [link.user.username for link in invitations.open_links(people.admin)]
    assert names == ["zs", "colleague2", "李四", "王五", "王五2"]


def test_an_admin_who_has_lost_the_role_cannot_finish(people):
    listed = Listed(people.admin, "staff", "姓名|岗位\n张三|检验员")
    accounts.change(people.operator, people.admin.pk, roles=["technician"])
    with pytest.raises(Forbidden):
        listed.confirm()


def test_one_page_hands_out_an_admins_own_links_and_renews_the_expired(people):
    Listed(people.admin, "staff", "姓名|岗位\n张三|检验员\n李四|检验员").confirm()
    accounts.issue_link(people.admin, people.technician.pk)
    address, client = reverse("invitations"), pages(people.admin)
    assert client.get(address).text.count("token=") == 2
    assert client.get(address, {"format": "csv"}).text.count("token=") == 2
    assert "token=" not in pages(people.operator).get(address).text
    kept = PasswordLink.objects.get(user__name="李四")
    PasswordLink.objects.filter(user__name="张三").update(expires_at=timezone.now())
    assert "no invitation that still works: 张三" in client.get(address).text
    client.post(address)
    listed = api(people.admin).get(reverse("api:invitations")).json()["results"]
    assert [one["person"]["username"] for one in listed] == ["张三", "李四"]
    assert PasswordLink.objects.get(user__name="李四") == kept


@pytest.mark.parametrize("name", ["柏青、窦文等五人", "窦文 章明", "丁四（大）", "待定"])
def test_what_is_not_one_name_gets_no_account_unasked(people, name):
    found = Listed(people.admin, "staff", f"岗位|人员\n授权签字人|{name}\n检验员|欧 阳 春")
    assert (found.asked, list(found.changes)) == ([("names", "B2")], ["欧阳春"])


def test_duties_may_be_ticked_under_one_heading(people):
    text = "姓名|电子信箱|授权岗位|||审核\n||抽样|检验|批准\n金永福|jin@example.org|√|√||√\n魏淑芬||||√|√"
    assert Listed(people.admin, "staff", book(text, "A1:A2", "B1:B2", "C1:E1", "F1:F2")).confirm() == (2, 0, 0)
    jin, wei = (User.objects.get(name=name) for name in ("金永福", "魏淑芬"))
    assert (jin.email, {*jin.roles}, {*wei.roles}) == ("jin@example.org", {"technician"}, {"supervisor"})
