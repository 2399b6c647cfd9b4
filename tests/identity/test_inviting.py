import pytest

from stations.models import Manufacturer, User
from tests.identity.steps import NEW_PASSWORD, can_sign_in, choose_password, is_signed_in, later, link_in, places, post
from tests.support.people import api, pages

NEWCOMER = {"username": "newcomer", "name": "新检验员", "roles": ["technician"]}


def invite(admin, **changes):
    return post(api(admin), "people", **NEWCOMER | changes)


def test_the_invited_person_chooses_a_password_and_is_signed_in(people, visitor):
    link = link_in(pages(people.admin).post("/people/invite/", NEWCOMER, follow=True).text)
    assert "newcomer" in visitor.get(link).text
    assert choose_password(link, client=visitor).url == "/"
    assert is_signed_in(visitor)
    assert can_sign_in("newcomer", NEW_PASSWORD)
    assert User.objects.get(username="newcomer", station=people.station).roles == ["technician"]


def test_a_link_works_once_and_a_weak_password_does_not_use_it_up(people, visitor):
    token = invite(people.admin).json()["url"].partition("token=")[2]
    assert set(places(post(visitor, "password/link", token=token, new_password="1234"))) == {"new_password"}
    assert post(visitor, "password/link", token=token, new_password=NEW_PASSWORD).json()["username"] == "newcomer"
    assert post(visitor, "password/link", token=token, new_password=NEW_PASSWORD + "!").status_code == 410


def test_a_link_ends_after_a_week_or_when_a_new_one_is_made(people, visitor):
    first = invite(people.admin).json()
    second = post(api(people.admin), f"people/{first['person']['id']}/link").json()
    assert choose_password(first["url"]).status_code == 410
    with later(days=7, minutes=1):
        assert choose_password(second["url"]).status_code == 410
    with later(days=6):
        assert choose_password(second["url"]).status_code == 302


def test_the_database_alone_does_not_give_a_link_away(people, visitor):
    invite(people.admin)
    stored = User.objects.get(username="newcomer").password_links.get().pk.hex
    for token in (stored, f"{stored}.forged", "", "中文"):
        assert visitor.get("/password/link/", {"token": token}).status_code == 410


def test_only_its_issuer_is_shown_a_link(people):
    person = invite(people.admin).json()["person"]["id"]
    assert link_in(pages(people.admin).get(f"/people/{person}/").text)
    assert not link_in(pages(people.operator).get(f"/people/{person}/").text)


def test_the_invitation_is_mailed_in_both_languages(people, mailbox):
    assert invite(people.admin, email="new@tilth.test").json()["by_mail"]
    (mail,) = mailbox()
    assert mail.to == ["new@tilth.test"]
    assert "邀请您使用耕检" in mail.body and "You are invited" in mail.body
    assert "https://tilth.test/password/link/" in mail.body
    assert choose_password(mail.body).status_code == 302


def test_a_manufacturer_is_invited_for_its_company_and_has_no_other_role(people):
    typed = {"username": "maker", "name": "联系人", "manufacturer": people.company.pk, "roles": ["admin"]}
    pages(people.admin).post("/people/invite/?manufacturer", typed)
    made = User.objects.get(username="maker")
    assert (made.manufacturer, made.roles) == (people.company, ["manufacturer"])
    assert places(invite(people.admin, manufacturer=people.company.pk)) == ["roles"]


def test_another_stations_manufacturer_cannot_be_named(people):
    foreign = Manufacturer.objects.create(station=people.outsider.station, name="外站企业")
    assert places(invite(people.admin, roles=[], manufacturer=foreign.pk)) == ["manufacturer"]
    assert "外站企业" not in pages(people.admin).get("/people/invite/?manufacturer").text


@pytest.mark.parametrize(
    "changes",
    [
        {"username": "Technician"},
        {"username": "ｔechnician"},
        {"username": "two words"},
        {"name": " "},
        {"name": "𠮷田"},
        {"email": "no address"},
        {"roles": []},
        {"roles": ["manufacturer"]},
        {"roles": ["operator"]},
        {"manufacturer": 10**30},
    ],
)
def test_bad_input_is_refused_at_its_place(people, changes):
    assert places(invite(people.operator, **changes)) == list(changes)
    assert not User.objects.filter(username="newcomer").exists()


def test_names_stay_text(people):
    client = pages(people.admin)
    person = client.post("/people/invite/", NEWCOMER | {"name": "<b>粗</b>"}, follow=True).text
    for page in (person, client.get("/people/").text):
        assert "&lt;b&gt;粗" in page and "<b>粗" not in page
