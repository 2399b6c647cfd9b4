import email
import io
import re

import pyotp
import pytest
import zxingcpp
from PIL import Image

from tests.identity.steps import NEW_PASSWORD, link_in
from tests.support.browser import PHONE
from tests.support.services import wait_for

pytestmark = [pytest.mark.browser, pytest.mark.system]


def send(page, button, typed):
    for name, text in typed.items():
        page.fill(f'[name="{name}"]', text)
    with page.expect_navigation():
        page.get_by_role("button", name=button).click()


def mailed_link(folder):
    bodies = (email.message_from_bytes(path.read_bytes()).get_payload(decode=True) for path in folder.glob("*"))
    return link_in(b"".join(bodies).decode(errors="replace"))


@pytest.mark.any_database
def test_a_newcomer_sets_up_a_station_and_invites_a_supervisor_who_turns_on_two_step(installation, browser, tmp_path):
    outbox = tmp_path / "outbox"
    installation.environment["TILTH_PUBLIC_URL"] = installation.address
    installation.environment["TILTH_EMAIL_URL"] = f"filemail:///{outbox.as_posix()}"
    server = installation.serve()
    if installation.environment["REDIS_URL"]:
        installation.worker()
    wait_for(lambda: "Tilth is ready" in server.output, "the ready line")
    password = {"new_password": NEW_PASSWORD, "repeated": NEW_PASSWORD}

    admin = browser.new_page(locale="zh-CN")
    admin.goto(installation.address)
    code = re.search(r"\d{4}-\d{4}-\d{4}", server.output)[0]
    send(
        admin, "建立检验站", {"code": code, "station.name": "测试站", "name": "管理员", "username": "chief", **password}
    )
    admin.locator("summary", has_text="邀请本站人员").click()
    admin.get_by_role("link", name="逐个邀请").click()
    admin.get_by_label("审批人").check()
    send(admin, "生成邀请", {"name": "审批人", "username": "signer", "email": "signer@tilth.test"})
    link = admin.inner_text("pre")
    wait_for(lambda: mailed_link(outbox) == link_in(link), "the invitation's mail")

    supervisor = browser.new_page(locale="en-GB", viewport=PHONE)
    supervisor.goto(link)
    send(supervisor, "Set the password", password)
    supervisor.get_by_role("link", name="My account").click()
    supervisor.get_by_role("link", name="Two-step sign-in").click()
    send(supervisor, "Set up the app", {"password": NEW_PASSWORD})
    (scanned,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(supervisor.screenshot(full_page=True))))
    send(supervisor, "Turn on two-step sign-in", {"code": pyotp.parse_uri(scanned.text).now()})
    recovery_code = supervisor.inner_text("pre").split()[0]
    send(supervisor, "Sign out", {})
    send(supervisor, "Sign in", {"username": "signer", "password": NEW_PASSWORD})
    send(supervisor, "Sign in", {"code": recovery_code})
    assert supervisor.url == f"{installation.address}/"
    assert "测试站" in supervisor.inner_text("main")
    installation.manage("verify_audit")
