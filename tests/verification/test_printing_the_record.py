from django.urls import reverse

from standards import publishing
from standards.engine.pack.rewriting import Set
from standards.verification import currency, ticks
from standards.verification.models import VerificationRecord
from standards.verification.release import release
from standards.verification.standing import Verification
from tests.support.people import PASSWORD, api, pages
from tests.verification.support import DEEPER, TILLER, add_depths, builtin, ours, text_of
from tests.verification.test_ticking import tick_all


def confirm(people, edition, **given):
    sent = {"state": Verification(people.station, edition).state} | given
    return api(people.supervisor).post(f"/api/v1/editions/{edition.pk}/verification/confirm/", sent, format="json")


def test_the_record_names_it_all_and_stays_as_it_was_confirmed(people):
    tick_all(people.technician, builtin(people))
    edition = ours(people, DEEPER)
    ticks.tick(people.colleague, edition.pk, {"items.A3": ("matches", "<b>第 5 页</b>")})
    add_depths(people.technician, edition)
    currency.answer(people.admin, TILLER, "current", remark="标准信息平台")
    assert [confirm(people, edition).json()["number"] for _twice in range(2)] == ["YZ-0001"] * 2
    path = f"/api/v1/verifications/{VerificationRecord.objects.get().pk}/record.pdf"
    printed = text_of(api(people.admin).get(path + "?language=en"))
    wanted = [
        edition.digest,
        release(),
        "Confirmedbysupervisor",
        "colleague",
        "<b>第5页</b>",
        "12,13,15",
        "13.3313.3333",
    ]
    wanted += ["≥9cm", "标准信息平台", f"{builtin(people).short_digest},unchangedsince", "Nobodycheckedthembyhand"]
    assert [words for words in wanted if words not in printed] == []

    ticks.tick(people.colleague, edition.pk, {"items.A3": ("differs", "看错了")})
    people.supervisor.name = "改名后"
    people.supervisor.save()
    publishing.discard(people.admin, edition.pk)
    assert text_of(api(people.admin).get(path + "?language=en")) == printed
    assert "方法验证记录" in text_of(api(people.admin).get(path))
    assert api(people.outsider).get(path).status_code == 404


def test_confirming_needs_the_password_what_was_seen_and_a_remark_on_open_points(people):
    edition = ours(people, Set(("spares",), 7))
    seen = Verification(people.station, edition).state
    page = reverse("edition-verification-confirm", args=[edition.pk])
    sent = {"state": seen, "remark": "先行确认", "password": PASSWORD}
    assert "先行确认" in pages(people.supervisor).post(page, sent | {"password": "wrong"}).text
    assert confirm(people, edition).status_code == 400
    ticks.tick(people.technician, edition.pk, {"plan": ("differs", "备用样机为 2 台")})
    assert "Something has changed" in pages(people.supervisor).post(page, sent).text
    assert not VerificationRecord.objects.exists()
    assert confirm(people, edition, remark="先行确认").json()["is_clear"] is False
