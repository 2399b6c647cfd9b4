"""The guides show the pictures that scripts/screenshots.py takes, and no others."""

import re
import runpy

import pytest

from tests.wording.test_manual import PAGES, ROOT

SCRIPT = runpy.run_path(str(ROOT / "scripts" / "screenshots.py"))
MOST_BYTES = 150_000


@pytest.mark.parametrize(("language", "synthetic"), [("en", "synthetic"), ("zh", "合成")])
def test_the_scenes_the_files_and_the_guides_agree(language, synthetic):
    own = [page for page in PAGES if (page.parent.name == "zh" or ".zh" in page.name) == (language == "zh")]
    shown = set()
    for page in own:
        for alt, path in re.findall(r"!\[([^]]*)\]\(([^)]*pictures/[^)]*)\)", page.read_text(encoding="utf-8")):
            assert synthetic in alt, path
            shown.add((page.parent / path).resolve())
    folder = SCRIPT["FOLDER"] / language
    assert shown == set(folder.iterdir()) == {folder / f"{name}.png" for name in SCRIPT["SCENES"]}
    assert [path.name for path in shown if path.stat().st_size > MOST_BYTES] == []
