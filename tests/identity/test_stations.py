import pytest

from stations.models import Station, User
from tests.identity.steps import choose_password, last_entry, patch, places, post
from tests.support.people import api, pages

THIRD = {"station": {"name": "第三检验站"}, "username": "third", "name": "三站管理员"}


def test_an_admin_changes_the_settings_of_their_own_station_and_it_is_audited(people):
    client = pages(people.admin)
    typed = client.get("/station/settings/").context["form"].initial | {"signatures": 3, "time_zone": "Asia/Urumqi"}
    assert client.post("/station/settings/", typed).status_code == 302
    changes = {"signatures": [2, 3], "time_zone": ["Asia/Shanghai", "Asia/Urumqi"]}
    assert last_entry(people.station).data["changes"] == changes
    assert api(people.technician).get("/api/v1/station/").json()["signatures"] == 3
    assert api(people.outsider).get("/api/v1/station/").json()["signatures"] == 2


@pytest.mark.parametrize(
    "change", [{"signatures": 1}, {"time_zone": "../UTC"}, {"name": ""}, {"address": "𠮷"}, {"type_interval_years": 0}]
)
def test_a_bad_setting_is_refused_at_its_place(people, change):
    assert places(patch(api(people.admin), "station", **change)) == list(change)


def test_the_demo_mark_cannot_be_taken_off_or_left_behind(people):
    Station.objects.update(is_demo=True)
    assert patch(api(people.admin), "station", is_demo=False).json()["is_demo"] is True
    post(api(people.operator), "stations", **THIRD)
    assert Station.objects.get(name="第三检验站").is_demo


def test_the_operator_adds_a_station_whose_admin_starts_alone(people):
    typed = {"station.name": "第三检验站", "username": "third", "name": "三站管理员"}
    choose_password(pages(people.operator).post("/stations/", typed, follow=True).text)
    admin = User.objects.get(username="third")
    assert (admin.station.name, admin.roles, admin.is_invited) == ("第三检验站", ["admin"], False)
    assert api(admin).get("/api/v1/people/").json()["count"] == 1
    assert api(admin).get("/api/v1/stations/").status_code == 403


def test_the_operator_has_no_way_in_once_its_admin_has_joined(people):
    operator = api(people.operator)
    path = f"stations/{post(operator, 'stations', **THIRD).json()['person']['station']}/invitation"
    choose_password(post(operator, path).json()["url"])
    assert post(operator, path).json()["code"] == "taken_over"
    assert operator.get("/api/v1/stations/").json()["results"][-1]["is_taken_over"]


def test_a_refused_admin_leaves_no_station_behind(people):
    assert places(post(api(people.operator), "stations", **THIRD | {"username": "technician"})) == ["username"]
    assert Station.objects.count() == 2
