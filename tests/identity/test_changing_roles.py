import threading

import pytest
from django.db import connection

from stations.errors import Refused
from stations.identity import people as service
from stations.models import User
from tests.identity.steps import choose_password, last_entry, patch, places, post
from tests.support.people import api, pages

ACTIONS = ("link", "deactivate", "reactivate", "unlock", "remove-two-step")


def test_a_change_is_audited_told_to_its_subject_and_in_force_at_once(people):
    technician = api(people.technician)
    assert technician.get("/api/v1/people/").status_code == 403
    pages(people.admin).post(f"/people/{people.technician.pk}/", {"name": "新名字", "roles": ["technician", "admin"]})
    assert technician.get("/api/v1/people/").status_code == 200
    entry = last_entry(people.station)
    assert entry.actor == people.admin
    assert entry.data["changes"] == {
        "full_name": ["technician", "新名字"],
        "roles": ["technician", "technician, admin"],
    }
    assert people.technician.notices.get().text == "admin changed your account."


def test_an_admin_who_gives_themselves_a_role_leaves_it_in_the_trail(people):
    patch(api(people.admin), f"people/{people.admin.pk}", roles=["admin", "supervisor"])
    assert last_entry(people.station).data["changes"] == {"roles": ["admin", "supervisor, admin"]}


def test_an_admin_cannot_make_an_operator(people):
    admin, roles = api(people.admin), ["admin", "operator"]
    assert patch(admin, f"people/{people.admin.pk}", roles=roles).status_code == 403
    assert post(admin, "people", username="mine", name="mine", roles=roles).status_code == 403
    pages(people.admin).post(f"/people/{people.admin.pk}/", {"name": "admin", "roles": roles})
    assert list(User.objects.filter(is_operator=True)) == [people.operator]


def test_an_admin_has_no_hold_on_an_operator(people):
    admin, path = api(people.admin), f"people/{people.operator.pk}"
    api(people.operator)
    assert patch(admin, path, email="mine@tilth.test").status_code == 403
    assert {post(admin, f"{path}/{action}").status_code for action in ACTIONS} == {403}
    assert admin.delete(f"/api/v1/tokens/{people.operator.tokens.get().pk}/").status_code == 403


def test_a_link_kept_by_an_admin_ends_when_its_account_becomes_an_operator(people):
    kept = post(api(people.admin), f"people/{people.technician.pk}/link").json()["url"]
    patch(api(people.operator), f"people/{people.technician.pk}", roles=["admin", "operator"])
    assert choose_password(kept).status_code == 410


def test_links_end_when_their_issuer_is_no_longer_an_admin(people):
    kept = post(api(people.admin), f"people/{people.supervisor.pk}/link").json()["url"]
    patch(api(people.operator), f"people/{people.admin.pk}", roles=["technician"])
    assert choose_password(kept).status_code == 410


def test_another_stations_people_do_not_exist(people):
    outsider, path = api(people.outsider), f"people/{people.technician.pk}"
    assert [row["username"] for row in outsider.get("/api/v1/people/").json()["results"]] == ["outsider"]
    assert outsider.get("/api/v1/people/?q=technician").json()["count"] == 0
    answers = [
        outsider.get(f"/api/v1/{path}/"),
        outsider.get(f"/api/v1/{path}/tokens/"),
        patch(outsider, path, name="x"),
    ]
    answers += [post(outsider, f"{path}/{action}") for action in ACTIONS]
    answers += [
        pages(people.outsider).get(f"/{path}/"),
        post(api(people.operator), f"people/{people.outsider.pk}/link"),
    ]
    assert {answer.status_code for answer in answers} == {404}


def test_a_manufacturer_cannot_become_staff(people):
    assert places(patch(api(people.admin), f"people/{people.manufacturer.pk}", roles=["supervisor"])) == ["roles"]


def test_the_last_admin_and_the_last_operator_stay(people):
    outsider, path = api(people.outsider), f"people/{people.outsider.pk}"
    post(outsider, "people", username="invited", name="只是受邀", roles=["admin"])
    assert patch(outsider, path, roles=["technician"]).json()["code"] == "last_admin"
    assert post(outsider, f"{path}/deactivate").json()["code"] == "last_admin"
    assert (
        patch(api(people.operator), f"people/{people.operator.pk}", roles=["admin"]).json()["code"] == "last_operator"
    )


@pytest.mark.django_db(transaction=True)
def test_of_two_admins_who_remove_each_other_at_once_one_stays(people):
    User.objects.filter(pk=people.operator.pk).update(is_operator=False)
    start, refused = threading.Barrier(2), []

    def remove(admin, other):
        start.wait()
        try:
            service.deactivate(admin, other.pk)
        except Refused as refusal:
            refused.append(refusal.status)
        finally:
            connection.close()

    pairs = [(people.admin, people.operator), (people.operator, people.admin)]
    threads = [threading.Thread(target=remove, args=pair) for pair in pairs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert refused == [403]
    assert people.station.people.filter(is_admin=True, is_active=True).count() == 1
