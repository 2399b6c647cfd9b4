"""The guide's invented precision seeder, with synthetic readings."""

from itertools import accumulate

from standards.engine.pack.loading import load_pack
from tests.engine.records import DOCS

SEEDER = (DOCS / "examples" / "precision-seeder.yaml").read_text(encoding="utf-8")
# By pass and seed row. At a set spacing of 200 mm, 4 and 100 are multiples, 300 is right and 410 a miss.
SPACINGS = {
    (1, 1): [200, 4, 196, 210],
    (1, 2): [190, 205, 410, 300],
    (2, 1): [100, 215, 185, 202],
    (2, 2): [198, 207, 193, 220],
}


def seeder(*replacements, values=""):
    text = SEEDER.replace("values:\n", f"values:\n{values}\n", 1)
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    return load_pack(text, "seeder.yaml")


def value(name, formula, where="scope: sample"):
    return f'  {name}: {{label: 值 | Value, clause: "5", interval: 0.01, {where}, formula: "{formula}"}}\n'


def seeder_record():
    seeds = [
        {"pass": number, "seed_row": seed_row, "position_mm": position}
        for (number, seed_row), spacings in SPACINGS.items()
        for position in accumulate(spacings, initial=10 * seed_row + number)
    ]
    depths = {1: [40, 50, 45], 2: [30, 51, 39]}
    sheets = {
        "seeds": seeds,
        "depth": [{"piece": piece, "mm": mm} for piece, own in depths.items() for mm in own],
        "noise": [{"db": db} for db in (80, 85, 90)],
    }
    return {
        "format": "tilth-record/1",
        "standard": "precision-seeder",
        "kind": "type",
        "product": {"model": "2BQ-2", "row_count": 2, "set_spacing_mm": 200, "set_depth_mm": 40},
        "samples": [{"serial": "S-1", "sheets": sheets}],
    }
