import pytest

from stations.errors import Forbidden
from stations.identity import accounts
from tests.identity.steps import can_sign_in, choose_password, is_signed_in, last_entry, post
from tests.support.people import PASSWORD, api, pages


def test_sessions_tokens_and_links_end_and_only_the_password_comes_back(people):
    admin, path = pages(people.admin), f"/people/{people.technician.pk}"
    browser, idle_browser, program = pages(people.technician), pages(people.technician), api(people.technician)
    link = post(api(people.admin), f"{path[1:]}/link").json()["url"]

    admin.post(f"{path}/deactivate/")
    assert last_entry(people.station).action == "account deactivated"
    assert not is_signed_in(browser)
    assert not can_sign_in("technician")
    assert program.get("/api/v1/account/").status_code == 401

    admin.post(f"{path}/reactivate/")
    assert can_sign_in("technician")
    assert not is_signed_in(idle_browser)
    assert program.get("/api/v1/account/").status_code == 401
    assert choose_password(link).status_code == 410


def test_a_deactivated_account_gets_no_link(people):
    admin, path = api(people.admin), f"people/{people.technician.pk}"
    assert post(admin, f"{path}/deactivate").json()["is_active"] is False
    assert post(admin, f"{path}/link").json()["code"] == "deactivated"


def test_a_request_under_way_cannot_make_a_token_that_outlives_the_deactivation(people):
    post(api(people.admin), f"people/{people.technician.pk}/deactivate")
    with pytest.raises(Forbidden):
        accounts.issue_token(people.technician, "late", PASSWORD)


def test_the_page_says_why_the_last_admin_cannot_go(people):
    page = pages(people.outsider).post(f"/people/{people.outsider.pk}/deactivate/", follow=True)
    assert "last admin" in page.text
