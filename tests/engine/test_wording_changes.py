"""The comparison of two editions says every difference in words."""

from standards.engine.explaining.change_words import _SECTIONS, key_text
from standards.engine.explaining.comparison import changes
from standards.engine.pack.criteria import Criterion
from standards.engine.pack.loading import builtin_pack, builtin_sources, load_pack
from standards.engine.pack.primitives import Part
from standards.engine.pack.rewriting import Remove, Set, rewrite

TILLER = builtin_pack("rotary-tiller")
NAME, TABLE = next(iter(TILLER.tables.items()))


def changed(*edits):
    return changes(TILLER, load_pack(rewrite(builtin_sources()[TILLER.key], edits), "pack.yaml"))


def parts(kind=Part):
    for part in kind.__subclasses__():
        yield part
        yield from parts(part)


def test_every_key_of_a_pack_has_its_words():
    # A criterion is worded as a whole.
    keys = [(part, key) for part in parts() if part is not Criterion for key in part.model_fields]
    unworded = [(part.__name__, key) for part, key in keys if key_text(part, key).zh == key]
    assert [(part, key) for part, key in unworded if part != "Pack" or key not in _SECTIONS] == []


def test_a_table_s_cell_is_named_by_its_row_and_column():
    (change,) = changed(Set(("tables", NAME, "rows", "light", 0), 77))
    column = next(iter(TABLE.columns.values())).zh
    assert change.aspect.zh == f"行 › {TABLE.row_labels['light'].zh}"
    assert (change.before.zh, change.after.zh) == (f"{column} 75", f"{column} 77")


def test_columns_that_change_places_can_alter_a_result():
    columns = {name: words.as_dict() for name, words in reversed(TABLE.columns.items())}
    (change,) = changed(Set(("tables", NAME, "columns"), columns))
    assert (change.path, change.wording_only) == (f"tables.{NAME}.columns", False)


def test_a_new_item_is_shown_with_its_class():
    item = {"label": "防护", "grade": "C", "clause": "5", "instruction": "目测", "criteria": [{"check": "6.1"}]}
    (change,) = changed(Set(("items", "C99"), item))
    assert change.after.zh.endswith("不合格分类：C")


def test_columns_are_called_by_their_labels():
    found = changed(Remove(("sheets", "soil_moisture", "tares", 1)))
    (change,) = (change for change in found if ".tares." in change.path)
    assert change.before.zh.endswith("连容器质量：盒加干土，容器质量：铝盒质量")
