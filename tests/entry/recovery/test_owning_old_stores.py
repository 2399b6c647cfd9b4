"""A store that is named by a user id, as all were before keys."""

import pytest
from playwright.sync_api import expect

from stations.models import User
from tests.entry.driving import cell, count_kept, depth, lose_signal, stored, type_readings, wait_until_sent
from tests.entry.recovery.stage import press
from tests.support.services import wait_for

pytestmark = [pytest.mark.browser, pytest.mark.any_database]


@pytest.mark.parametrize("is_same_person", [True, False], ids=["renamed", "successor"])
def test_it_opens_for_its_owner_and_for_no_later_holder_of_the_id(field, people, inspection, is_same_person):
    user, accounts = people.technician, User.objects.filter(pk=people.technician.pk)
    accounts.update(names_before_key=[user.name])
    page = field.device(inspection, "#sample=1&sheet=depth")
    lose_signal(page)
    type_readings(page, depth(1), ["11"])
    assert (count_kept(page, "outbox"), page.evaluate("localStorage['tilth.user']")) == (1, f'"{user.pk}"')
    page.evaluate(f"localStorage.removeItem('tilth.{user.pk}.owner')")
    context = page.context
    page.close()
    accounts.update(name="Wang", names_before_key=[user.name if is_same_person else "Wang"])
    context.set_offline(False)

    page = field.tab(context, inspection, "#sample=1&sheet=depth")
    wait_until_sent(page)
    expect(cell(page, depth(1))).to_have_value("11" if is_same_person else "")
    assert len(stored(inspection)) == is_same_person
    if not is_same_person:
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(f"{field.address}/app/")
        press(page, "Take it over")
        press(page, "Send these 1 under my name")
        wait_for(lambda: stored(inspection), "the reading")
