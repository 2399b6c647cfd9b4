import pytest

from frontend.forms.inspections.setup import initial_of
from standards.engine.pack.loading import builtin_sources
from tests.support import inspections as make
from tests.support.forms import fields_of
from tests.support.people import api, pages
from trials.entry import inspections
from trials.models import Inspection

NEW = "/inspections/new/?standard=rotary-tiller&kind=type"


def filled(client, address=NEW, record=None):
    blank = fields_of(client.get(address))
    return blank | {name: text for name, text in initial_of(record or make.blank_record()).items() if name in blank}


@pytest.mark.parametrize("kind", ["type", "factory"])
@pytest.mark.parametrize("standard", builtin_sources())
def test_the_form_of_each_standard_makes_what_the_api_makes(people, standard, kind):
    client, record = pages(people.technician), make.blank_record(standard, kind)
    address = f"/inspections/new/?standard={standard}&kind={kind}"
    assert client.post(address, filled(client, address, record)).status_code == 302
    by_form, by_api = Inspection.objects.get(), inspections.create(people.technician, record)
    assert by_form.setup["product"].items() >= by_api.setup["product"].items()
    assert (by_form.serials, by_form.manufacturer, by_form.kind) == (by_api.serials, people.company, kind)


def test_sending_the_form_twice_makes_one_inspection(people):
    client = pages(people.technician)
    values = filled(client)
    assert client.post(NEW, values).url == client.post(NEW, values).url
    assert Inspection.objects.count() == 1


@pytest.mark.parametrize(
    ("name", "typed", "said"),
    [
        ("product.working_width_cm", "1,15", "1,15"),
        ("product.working_width_cm", "NaN", "NaN"),
        ("product.model", "", "required"),
        ("lot.size", "many", "whole number"),
        ("lot.size", "9" * 400, ""),
        ("judged_conditions", "first", "condition numbers"),
        ("details.client", "𠮷田", "U+20BB7"),
        ("details.started_on", "2026-02-30", "2026-02-30"),
        ("manufacturer", "a\0b", ""),
    ],
)
def test_a_fault_is_shown_beside_its_field_and_what_was_typed_stays(people, name, typed, said):
    client = pages(people.technician)
    values = filled(client) | {name: typed}
    answer = client.post(NEW, values)
    assert said in answer.context["form"].errors[name][0]
    assert fields_of(answer)["samples[0].serial"] == values["samples[0].serial"]
    assert not Inspection.objects.exists()


def test_full_width_digits_are_read(people):
    client = pages(people.technician)
    client.post(NEW, filled(client) | {"product.working_width_cm": "２００。５"})
    assert str(Inspection.objects.get().setup["product"]["working_width_cm"]) == "200.5"


def test_an_agreed_plan_decides_how_many_machines_there_are(people):
    client = pages(people.technician)
    plan = {"plan.lot": "500", "plan.level": "S-3", "plan.aql.A": "6.5", "plan.aql.B": "25", "plan.aql.C": "40"}
    client.post(NEW, filled(client) | plan)
    inspection = make.settle(Inspection.objects.get())
    assert inspection.samples.count() == 8
    assert "agreed with a buyer" in client.get(f"/inspections/{inspection.pk}/result/").text
    assert fields_of(client.get(f"/inspections/{inspection.pk}/details/")).items() >= plan.items()


def test_a_known_model_brings_what_was_last_declared_of_it(people):
    earlier = make.draft(people, make.blank_record())
    link = f"{NEW}&product.model={earlier.model}&manufacturer={people.company.name}"
    width = str(earlier.setup["product"]["working_width_cm"])
    assert fields_of(pages(people.technician).get(link))["product.working_width_cm"] == width
    assert fields_of(pages(people.outsider).get(link))["product.working_width_cm"] == ""


def test_a_designation_is_explained_and_compared(people):
    product = {"model": "1GKND-450", "working_width_cm": "200"}
    answer = api(people.technician).post("/api/v1/designation/", {"standard": "rotary-tiller", "product": product})
    assert answer.json()["implied"]["working_width_cm"] == "450"
    assert any("450" in warning["message"] for warning in answer.json()["warnings"])
