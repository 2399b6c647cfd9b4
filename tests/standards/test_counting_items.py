import re
from pathlib import Path

import pytest

from standards.editions import current_editions
from tests.support.people import pages

ROOT = Path(__file__).resolve().parents[2]


@pytest.mark.parametrize("readme", ["README.md", "README.zh.md"])
def test_the_readme_and_the_pages_count_the_items_that_an_inspection_has(people, readme):
    text, client = (ROOT / readme).read_text(encoding="utf-8"), pages(people.technician)
    cards = client.get("/standards/").text.split('class="card choice"')[1:]
    editions = current_editions(people.station.pk).values()
    assert len(editions) == 5
    for pack in (edition.pack for edition in editions):
        [count] = re.findall(rf"^\|[^|]*{pack.machine.zh} \|.*\| (\d+) \|$", text, re.MULTILINE)
        [card] = (card for card in cards if f"<h2>{pack.machine.en}" in card)
        assert f"Items: {count} in a type inspection" in card
    assert "21 in a type inspection, 9 in a factory inspection" in client.get("/standards/rotary-tiller/").text
