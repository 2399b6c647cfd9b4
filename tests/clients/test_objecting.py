from tests.support.people import api, pages
from tests.support.refusals import problems
from trials.clients import portal


def test_an_objection_is_answered_once_and_the_manufacturer_is_told(people, blank):
    maker = pages(people.manufacturer)
    address = maker.post(f"/portal/inspections/{blank.pk}/object/", {"text": "<i>地点</i>有误"}).url
    assert people.supervisor.unread_notices() == 1
    assert "&lt;i&gt;地点" in pages(people.supervisor).get("/").text
    pages(people.supervisor).post(address, {"state": "upheld", "answer": "将予更正"})
    late = pages(people.admin).post(address, {"state": "rejected", "answer": "我的长篇答复"})
    assert "already been answered" in late.text
    assert "我的长篇答复" in late.text
    assert "将予更正" in maker.get(address).text
    assert people.manufacturer.unread_notices() == 1
    assert "将予更正" in maker.get("/manufacturers/objections/?state=upheld&format=csv").content.decode()


def test_an_objection_and_its_answer_need_words(people, blank):
    address, maker = f"/api/v1/inspections/{blank.pk}/objections/", api(people.manufacturer)
    assert "text" in problems(maker.post(address, {"text": " "}))
    answer = f"/api/v1/objections/{maker.post(address, {'text': '有误'}).json()['id']}/answer/"
    assert "answer" in problems(api(people.admin).post(answer, {"upheld": False}))
    assert api(people.admin).post(answer, {"upheld": False, "answer": "经核查无误"}).json()["state"] == "rejected"


def test_whoever_had_a_hand_in_the_data_cannot_answer(people, blank):
    objection = portal.raise_objection(people.manufacturer, blank.pk, "有误")
    people.technician.is_supervisor = True
    people.technician.save()
    answered = api(people.technician).post(
        f"/api/v1/objections/{objection.pk}/answer/", {"upheld": False, "answer": "无"}
    )
    assert (answered.status_code, answered.json()["code"]) == (403, "own_work")
