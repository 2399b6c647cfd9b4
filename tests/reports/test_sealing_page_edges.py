from io import BytesIO

import pytest
from PIL import Image
from reportlab.platypus import PageBreak

from reports import documents, issuing, letterheads
from reports.pdf import edge_seal
from reports.pdf.pages import Stationery, build
from reports.pdf.text import Words
from stations import files
from tests.reports.support import issued, picture, poppler, small_record
from tests.support.inspections import acceptances, submitted

pytestmark = pytest.mark.any_database
# At one pixel to the millimetre.
PAGE_WIDTH, MARGIN = 210, 18


def inked_edges(pdf, folder):
    """For each page, the coloured pixels of its right margin."""
    poppler("pdftoppm", "-r", 25.4, "-x", PAGE_WIDTH - MARGIN + 1, "-W", MARGIN - 1, "-", folder / "page", pdf=pdf)
    found = []
    for path in sorted(folder.glob("page*")):
        with Image.open(path) as margin:
            pixels = {(x, y): margin.getpixel((x, y)) for x in range(margin.width) for y in range(margin.height)}
        found.append({place: colour for place, colour in pixels.items() if max(colour) - min(colour) > 100})
        path.unlink()
    return found


@pytest.mark.parametrize("count", [2, 9, 40])
def test_each_page_has_its_own_slice_at_the_edge_and_clear_of_the_text(people, tmp_path, count):
    seal, content = Image.new("RGB", (400, 400), "white"), BytesIO()
    seal.paste("red", (20, 20, 200, 380))
    seal.paste("blue", (200, 20, 380, 380))
    seal.save(content, "PNG")
    stationery = Stationery("title", "station", "number", edge_seal=files.store(content.getvalue()))
    edges = inked_edges(build([part for _ in range(count) for part in (Words("x"), PageBreak())], stationery), tmp_path)
    assert len(edges) == count
    for inked, part in zip(edges, edge_seal.slices(count), strict=True):
        columns = {x for x, _y in inked}
        assert part.of > 1 and len(columns) >= 4 and max(columns) == MARGIN - 2
        red = sum(colour[0] > colour[2] for colour in inked.values()) / len(inked)
        assert red == pytest.approx(min(max(part.of / 2 - part.position, 0), 1), abs=0.3)
    assert edge_seal.WIDEST_SLICE < MARGIN * 72 / 25.4


def test_the_setting_at_approval_seals_the_report_but_no_preview_or_single_page(people, tmp_path):
    letterheads.change(people.admin, {"seals_page_edges": True}, {"seal": picture()})
    inspection = submitted(people, small_record())
    assert not any(inked_edges(documents.preview(people.supervisor, inspection, "en"), tmp_path))
    issuing.approve(people.supervisor, inspection.pk, inspection.revision, acceptances(inspection))
    letterheads.change(people.admin, {"seals_page_edges": False})
    edges = inked_edges(issued(inspection), tmp_path)
    assert len(edges) > 3 and all(edges)
    assert inked_edges(issued(inspection, "certificate"), tmp_path) == [{}]
