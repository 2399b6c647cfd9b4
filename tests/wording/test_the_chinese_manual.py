"""Whoever works at a station can read the manual in Chinese, and is not led into English unawares."""

import re

import pytest

from tests.wording.test_manual import ROOT

DOCS = ROOT / "docs"
FOR_PROGRAMMERS = {"api", "architecture", "development", "entry-app", "performance", "record", "sync"}
FOR_STAFF = sorted(page.name for page in DOCS.glob("*.md") if page.stem not in FOR_PROGRAMMERS)
CHINESE = [ROOT / "README.zh.md", *sorted(DOCS.glob("zh/*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", FOR_STAFF)
def test_a_page_for_staff_is_in_both_languages_and_in_both_readmes(name):
    assert f"[中文](zh/{name})" in text_of(DOCS / name)
    assert f"[English](../{name})" in text_of(DOCS / "zh" / name)
    assert f"](docs/{name})" in text_of(ROOT / "README.md")
    assert f"](docs/zh/{name})" in text_of(ROOT / "README.zh.md")


@pytest.mark.parametrize("page", CHINESE, ids=lambda page: page.name)
def test_a_chinese_page_links_to_english_only_where_there_is_no_chinese_and_says_so(page):
    original = (ROOT / "README.md") if page.parent == ROOT else DOCS / page.name
    for label, path, note in re.findall(r"\[([^]]*)\]\(([^)#:]+\.md)[^)]*\)(（英文）)?", text_of(page)):
        target = (page.parent / path).resolve()
        if target not in CHINESE:
            assert target == original or target.stem in FOR_PROGRAMMERS, path
            assert note or label == "English" or "英文" in label, path
