import datetime as dt

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from stations.models import AuditEntry, Instrument, Manufacturer
from tests.moving_in.lists import Listed, book
from tests.support.people import api, pages
from trials.models import ListImport

LIST = "编号|名称|量程|准确度|存放处\nA1|万用表|看说明书|1%|一室\nA2|台秤|一百公斤|1g|二室\nA3|照度计|多挡|1%"


def file(text=LIST):
    return SimpleUploadedFile("台账.xlsx", book(text))


def test_the_page_asks_corrects_undoes_and_imports_once(people):
    client = pages(people.supervisor)
    address = client.post(reverse("instruments-import"), {"file": file()}).url
    questions = client.get(address).context["questions"]
    typed = {"turn": 1, "question": questions[1]["id"], "text": "0-100kg"}
    assert client.post(address, typed).status_code == 302
    assert "The preview has changed" in client.post(address, typed).text
    client.post(address, {"turn": 2, "do": "ignore", "worksheet": "Sheet", "range": "2:4"})
    assert "The list has no rows to import." in client.get(address).text
    client.post(address, {"turn": 3, "undo": 1})
    client.post(address, {"turn": 4, "question": questions[0]["id"], "answer": "without", "for_all": "on"})
    client.post(address, {"turn": 5, "do": "columns", "columns": "maker", "worksheet": "Sheet", "range": "E"})
    confirmation = {"fingerprint": client.get(address).context["preview"]["fingerprint"]}
    for _click in range(2):
        assert "New: 3. Changed: 0." in client.post(address, confirmation, follow=True).text
    assert [(one.range_text, one.maker) for one in Instrument.objects.all()] == [
        ("", "一室"),
        ("0～100 kg", "二室"),
        ("", ""),
    ]
    assert AuditEntry.objects.filter(action="list imported").count() == 1
    assert client.get(reverse("instrument", args=[Instrument.objects.first().pk])).status_code == 200


def test_a_file_that_is_no_spreadsheet_is_refused_beside_its_field(people):
    page = pages(people.admin).post(reverse("staff-import"), {"file": SimpleUploadedFile("a.xlsx", b"PK\x03\x04x")})
    assert "damaged" in page.context["form"].errors["file"][0]


def test_the_api_does_the_same_in_either_language(people):
    client = api(people.admin)
    made = client.post(reverse("api:instruments-import"), {"file": file()}, format="multipart").json()
    address, confirm = (reverse(f"api:list-import{end}", args=[made["id"]]) for end in ("", "-confirm"))
    first, second, _third = made["preview"]["questions"]
    assert first["cells"] == [{"worksheet": "Sheet", "range": "C2"}]
    refused = client.post(confirm, {"fingerprint": made["preview"]["fingerprint"]}, format="json")
    assert (refused.status_code, refused.json()["code"]) == (409, "unanswered")
    assert (
        client.patch(address, {"answers": [{"question": first["id"], "answer": "x"}]}, format="json").status_code == 400
    )
    answers = [{"question": first["id"], "answer": "without"}, {"question": second["id"], "text": "0-100kg"}]
    marks = [{"worksheet": "Sheet", "range": "4", "meaning": "ignore"}]
    preview = client.patch(address, {"answers": answers, "marks": marks}, format="json").json()["preview"]
    assert preview["entries"][1]["changes"][0] == {"label": "Measuring range", "old": "", "new": "0～100 kg"}
    done = api(people.admin, "zh-hans").post(confirm, {"fingerprint": preview["fingerprint"]}, format="json").json()
    assert (done["counts"], done["preview"]) == ({"new": 2, "changed": 0, "same": 0}, None)
    assert client.patch(address, {"undo": 0}, format="json").status_code == 409


def test_an_upload_is_forgotten_when_cancelled_or_after_a_week(people):
    old, cancelled = (Listed(people.admin, "manufacturers", "企业名称\n甲种机械厂").pending for _copy in range(2))
    client = pages(people.admin)
    client.post(reverse("list-import", args=[cancelled.pk]), {"do": "discard"})
    ListImport.objects.update(created_at=timezone.now() - dt.timedelta(days=8))
    assert client.get(reverse("list-import", args=[old.pk])).status_code == 404
    newest = Listed(people.outsider, "staff", "姓名\n张三").pending
    assert list(ListImport.objects.all()) == [newest]
    assert not Manufacturer.objects.filter(name="甲种机械厂").exists()
