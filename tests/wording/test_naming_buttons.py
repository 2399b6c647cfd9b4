"""A button says what it does, and cannot be taken for the way out beside it."""

import re
from pathlib import Path

from django.utils import translation

FRONTEND = Path(__file__).resolve().parents[2] / "frontend"
# Verbs of undoing, which "Cancel" could also be taken for.
UNDOING = re.compile(r"^(Cancel|Drop|Discard|Withdraw|Revoke|Void)\b|^(取消|撤销|撤回|注销|作废|放弃)")


def test_no_page_has_cancel_beside_an_action_that_undoes_something():
    alike = []
    for page in FRONTEND.glob("templates/**/*.html"):
        for row in re.findall(r'<button.*translate "Cancel" %}</a>', page.read_text(encoding="utf-8")):
            actions = re.findall(r'<button[^>]*>{% translate "([^"]+)"', row)
            with translation.override("zh-hans"):
                words = actions + [translation.gettext(action) for action in actions]
            if "{{ title }}" in row or any(map(UNDOING.match, words)):
                alike.append(page.name)
    assert alike == []


def test_a_dialogs_button_says_what_becomes_of_the_answer():
    scripts = "".join(script.read_text(encoding="utf-8") for script in FRONTEND.glob("static/entry/**/*.js"))
    confirming = re.findall(r'await ask\(\{.*?action: say\("(\w+)"\)', scripts, re.DOTALL)
    assert len(confirming) >= 3
    assert [key for key in confirming if not key.startswith(("save", "add"))] == []
