from django.urls import reverse

from reports.models import Letterhead
from tests.support.forms import fields_of
from tests.support.people import pages


def saved(people, **edits):
    """The stored notices, after the settings page is sent back with these edits of its boxes."""
    client, address = pages(people.admin), reverse("report-settings")
    fields = fields_of(client.get(address))
    fields |= {name: edit(fields[name]) for name, edit in edits.items()}
    assert client.post(address, {name: text.replace("\n", "\r\n") for name, text in fields.items()}).status_code == 302
    letterhead = Letterhead.of(people.station.pk)
    return letterhead.notices, letterhead.notices_en


def test_the_usual_notices_stand_in_their_boxes_and_are_not_stored_if_left_alone(people):
    for language in ("en", "zh-hans"):
        fields = fields_of(pages(people.admin, language).get(reverse("report-settings")))
        assert "涂改" in fields["notices"] and "has been altered" in fields["notices_en"]
    assert saved(people, accreditation_number=lambda _old: "CMA-1") == ("", "")


def test_one_word_can_be_changed_in_either_language_and_the_usual_ones_got_back(people):
    chinese, english = saved(people, notices_en=lambda usual: usual.replace("15", "30"))
    assert chinese == "" and "within 30 days" in english and len(english.splitlines()) == 5
    chinese, english = saved(people, notices=lambda usual: usual + "\n本站另加一条", notices_en=lambda _own: "")
    assert (len(chinese.splitlines()), english) == (6, "")
    assert saved(people, notices=lambda _own: "") == ("", "")


def test_english_that_was_left_alone_does_not_contradict_the_stations_own_chinese(people):
    usual = fields_of(pages(people.admin).get(reverse("report-settings")))["notices_en"]
    assert saved(people, notices=lambda _usual: "本站第一条") == ("本站第一条", "")
    assert saved(people) == ("本站第一条", "")
    assert saved(people, notices_en=lambda _empty: usual)[1].splitlines() == usual.splitlines()
