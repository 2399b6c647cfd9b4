"""Under a form's readings, the figures that group its rows by a column, such as those of each seed row."""

from collections.abc import Iterator

from reportlab.platypus import Flowable

from reports import wording
from reports.pdf.form_tables import COLUMNS_ACROSS, Writer
from reports.pdf.tables import CELL, Box, Row, even_blocks, label
from reports.raw_records import Form
from standards.refusals import local


def tables(writer: Writer, form: Form) -> Iterator[Flowable]:
    """None on a blank form, where the groups are not yet known."""
    values = writer.raw.pack.values
    for by in dict.fromkeys(value.by for value in values.values() if value.by and value.sheet == form.name):
        figures = writer.raw.figures(form, "group", by)
        groups = list(dict.fromkeys(group for shown in figures.values() for group in shown))
        for block in even_blocks(groups, COLUMNS_ACROSS) if groups else ():
            heads = (local(form.sheet.name_of_group(by, group)) for group in block)
            rows: list[Row] = [[local(form.sheet.columns[by].label), *heads]]
            for name, shown in figures.items():
                boxes = (Box(shown.get(group, "")) for group in block)
                rows.append([label(wording.with_unit(values[name]), CELL.but(size=7.5)), *boxes])
            yield writer.grid(rows, [42, *[132 / len(block)] * len(block)])
