from django.test import Client

from stations.identity import accounts
from stations.models import ApiToken, AuditEntry
from tests.identity.steps import last_entry, places, post
from tests.support.people import PASSWORD, api, pages


def ask_with(secret):
    return Client().get("/api/v1/account/", headers={"Authorization": f"Token {secret}"})


def test_a_token_is_shown_once_and_stored_nowhere(people):
    client = pages(people.manufacturer)
    secret = client.post("/account/tokens/", {"name": "进销存", "password": PASSWORD}).context["secret"]
    assert ask_with(secret).json()["username"] == "manufacturer"
    page = client.get("/account/tokens/").text
    assert "进销存" in page
    assert secret not in f"{page} {list(ApiToken.objects.values())} {list(AuditEntry.objects.values())}"


def test_a_leaked_token_cannot_make_another(people):
    assert places(post(api(people.technician), "tokens", name="more", password="a-wrong-guess")) == ["password"]


def test_its_owner_revokes_it(people):
    owner = api(people.technician)
    made = post(owner, "tokens", name="logger", password=PASSWORD).json()
    assert owner.delete(f"/api/v1/tokens/{made['id']}/").status_code == 204
    assert ask_with(made["token"]).status_code == 401
    assert [token["name"] for token in owner.get("/api/v1/tokens/").json()["results"]] == ["test"]


def test_the_stations_admin_revokes_it_and_nobody_else(people):
    token, secret = ApiToken.issue(people.technician, "logger")
    for other in (people.colleague, people.supervisor, people.manufacturer, people.outsider):
        assert pages(other).post(f"/tokens/{token.pk}/revoke/").status_code == 404
    assert ask_with(secret).status_code == 200
    assert pages(people.admin).post(f"/tokens/{token.pk}/revoke/").url == f"/people/{people.technician.pk}/"
    assert ask_with(secret).status_code == 401
    entry = last_entry(people.station)
    assert (entry.action, entry.actor) == ("token revoked", people.admin)


def test_an_account_has_a_limited_number(people):
    for number in range(accounts.MOST_TOKENS):
        ApiToken.issue(people.technician, str(number))
    assert post(pages(people.technician), "tokens", name="one more", password=PASSWORD).status_code == 409
