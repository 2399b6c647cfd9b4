"""The device takes and offers the same companies as the server."""

import pytest

from frontend.entry.assets import STATIC
from stations import likeness, spelling
from tests.clients.test_naming_a_company import NEAR, REGISTERED, SPELLINGS, UNLIKE

pytestmark = pytest.mark.browser


def test_the_device_agrees_with_the_server(browser):
    typed, page = [*NEAR, *UNLIKE, "Ａ—－b"], browser.new_page()
    source = (STATIC / "entry/starting/names.js").read_text(encoding="utf-8").replace("export ", "")
    answers = page.evaluate(
        f"""([rules, names, typed, others]) => {{ {source}
            return [names.map((name) => nameKey(rules, name)), typed.map((name) => nearNames(rules, name, others))];
        }}""",
        [likeness.vocabulary(), SPELLINGS + typed, typed, REGISTERED],
    )
    page.close()
    assert answers[0] == [spelling.key(name) for name in SPELLINGS + typed]
    assert answers[1] == [likeness.near(name, REGISTERED) for name in typed]
