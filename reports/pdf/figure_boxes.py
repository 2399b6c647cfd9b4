"""The cells that the tables of results share: a figure, a requirement and a judgement."""

from reports.pdf.tables import CELL, SMALL, Box
from reports.pdf.text import MUTED, RED, RED_SHADE, Words
from reports.wording import NOTHING
from standards.engine.explaining.table import OUTCOMES, Figure
from standards.refusals import local

FAILED = CELL.but(bold=True, colour=RED)


def with_basis(required: str, basis: str) -> Box | str:
    return Box([Words(required, CELL), Words(basis, SMALL)]) if basis else required


def figure_box(figure: Figure | None, remark: str = "", columns: int = 1) -> Box:
    if figure is None:
        return Box(NOTHING, columns=columns)
    failed = figure.outcome == "fail" and figure.judged
    content = [Words(figure.text, FAILED if failed else CELL if figure.judged else CELL.but(colour=MUTED))]
    content += [Words(" ".join(note.split()), SMALL) for note in (figure.note, remark) if note]
    return Box(content, columns=columns, shade=RED_SHADE if failed else None)


def judgement_box(outcome: str, rows: int = 1, words: str = "") -> Box:
    failed = outcome == "fail"
    return Box(
        words or local(OUTCOMES[outcome]), FAILED if failed else CELL, rows=rows, shade=RED_SHADE if failed else None
    )
