"""Standards made up at random, whose formulas range over the whole vocabulary and every scope, and records of them."""

from decimal import Decimal

from standards.engine.pack.schema import Pack
from standards.engine.pack.validation.stages import faults
from standards.engine.pack.vocabulary import FUNCTIONS

WORDS = "词 | Words"
ABOUT = {"label": WORDS, "clause": "1"}
NUMBER = {"label": WORDS, "required": False}
NUMBERS = ("0", "1", "2", "3", "0.5", "7.25", "10", "1e3", "0.001")
CHOICES = {"p": WORDS, "q": WORDS}
OPERATORS = {"negative": "(-{0})", "not": "(not {0})", "if": "({1} if {0} else {2})"}
# What stands in each scope, besides what it has from a wider one.
WIDER = {"sample": "product", "condition": "sample", "point": "condition", "group": "condition", "joint": "product"}


class Inventor:
    def __init__(self, chance):
        self.chance = chance
        self.values = {}
        # By scope, kind and what it runs over.
        self.names = {
            ("product", "number", None): ["working_width_cm", "slope", "pi"],
            ("product", "flag", None): ["folding"],
            ("product", "text", None): ["drive"],
            ("sample", "number", None): ["mass", "constructor"],
            ("condition", "number", "rows"): ["trial.a", "trial.a", "trial.b", "trial.c"],
            ("condition", "flag", "rows"): ["trial.wet", "conforms(trial.a)"],
            ("condition", "text", "rows"): ["trial.side"],
            ("joint", "number", None): ["machines"],
            ("joint", "number", "machines"): ["mass"],
        }

    def leaves(self, scope, kind, series):
        return self.names.get((scope, kind, series), []) + (
            self.leaves(WIDER[scope], kind, series) if scope in WIDER else []
        )

    def formula(self, scope, kind, series=None, depth=3):
        choice = self.chance.choice
        if depth <= 0 or kind == "text" or self.chance.random() < 0.15:
            leaves = self.leaves(scope, kind, series) + (
                [choice(NUMBERS)] if (kind, series) == ("number", None) else []
            )
            return choice(leaves) if leaves else f"({self.formula(scope, 'number', series, 0)} > 5)"
        if kind == "number" and scope != "group" and self.chance.random() < 0.08:
            if series in (None, "rows") and self.chance.random() < 0.5:
                return f"by_side.x[{self.formula(scope, 'text', series)}]"
            return f"by_size.x[{self.formula(scope, 'number', series, depth - 2)}]"
        if (kind, series) == ("number", "rows") and self.chance.random() < 0.2:
            return self.row_form(depth)
        over = [name for name in ("rows", "groups", "sides", "machines") if self.leaves(scope, "number", name)]
        over = ["rows"] if scope == "group" else over
        # Plain arithmetic on means is what has an interval, so it is drawn more often.
        name = choice(
            [name for name in (*FUNCTIONS, *"+-*/", *["mean"] * 5) if self.fits(name, scope, kind, series, over)]
        )
        function = FUNCTIONS[name]
        if function.summary:
            return f"{name}({self.formula(scope, function.takes[0], choice(over), depth - 1)})"
        if name == "mtbf_bound":
            confidence = choice(("0.5", "0.9", "0.999", "1"))
            return f"{name}({self.formula(scope, kind, None, 1)}, {choice(NUMBERS)}, {confidence})"
        same = kind if function.gives == "same" else choice(("number", "flag"))
        takes = function.takes * (self.chance.randint(2, 3) if function.repeats else 1)
        runs = self.chance.randrange(len(takes))
        parts = [
            self.formula(
                scope, same if wanted == "same" else wanted, series if at == runs else choice((series, None)), depth - 1
            )
            for at, wanted in enumerate(takes)
        ]
        if name in ("==", "!=") and series in (None, "rows") and self.chance.random() < 0.3:
            parts = [self.formula(scope, "text", series), "'p'"]
        if name in ("otherwise", "given") and "previous" in parts[0]:
            parts[0] = self.formula(scope, same, series, 0)
        if name in OPERATORS:
            return OPERATORS[name].format(*parts)
        return (
            f"{name}({', '.join(parts)})"
            if name.isidentifier() and not function.repeats
            else f"({f' {name} '.join(parts)})"
        )

    def row_form(self, depth):
        choice = self.chance.choice
        by = choice(("", "", ", trial.side", ", trial.size"))
        if self.chance.random() < 0.5:
            summary = choice(("mean", "median", "max"))
            return f"this_group({summary}({self.formula('group', 'number', 'rows', depth - 2)}){by})"
        previous = f"previous({choice(self.leaves('point', 'number', 'rows'))}{by})"
        return choice((previous, previous, f"otherwise({previous}, 1)"))

    def fits(self, name, scope, kind, series, over):
        function = FUNCTIONS[name]
        if function.gives not in (kind, "same") or (name == "only" and not series):
            return False
        if name == "mtbf_bound":
            return scope == "joint" and not series
        return not function.summary or (over and not series)

    def add_value(self, scope):
        name, chance = f"v{len(self.values)}", self.chance
        value = ABOUT | {"scope": scope, "interval": chance.choice(("0.1", "0.01", "1", "0.5", "10", "0.020"))}
        value["formula"] = self.formula(scope, "number", "rows" if scope == "point" else None, chance.randint(1, 3))
        if scope in ("point", "group"):
            value["sheet"] = "trial"
        if scope == "group" and chance.random() < 0.4:
            value["by"] = "side"
        if chance.random() < 0.2:
            value["where"] = (
                self.formula("point", "flag", "rows", 1) if "sheet" in value else self.formula(scope, "flag")
            )
        if scope == "joint" and chance.random() < 0.3:
            value["lower_bound_when"] = self.formula(scope, "flag", None, 1)
        self.values[name] = value
        places = {
            "point": [("condition", "rows")],
            "group": [("condition", "sides" if "by" in value else "groups")],
            "sample": [("sample", None), ("joint", "machines")],
        }
        for seen_from, series in places.get(scope, [(scope, None)]):
            self.names.setdefault((seen_from, "number", series), []).append(name)

    def criterion(self, name):
        ends = self.chance.choice((["min"], ["max"], ["below"], ["min", "max"], ["min", "below"]))
        return {"value": name} | {
            end: self.formula("product", "number", None, self.chance.randrange(2)) for end in ends
        }


def invented_pack(chance):
    inventor = Inventor(chance)
    for scope, count in {"product": 2, "sample": 3, "point": 3, "group": 3, "condition": 14, "joint": 6}.items():
        for _ in range(count):
            inventor.add_value(scope)
    inventor.values["pass_mean"] = ABOUT | {"scope": "group", "sheet": "trial", "formula": "mean(trial.a)"}
    for name, formula in {"level": "mean(pass_mean)", "ratio": "10 * mean(trial.a) / mean(trial.a + trial.c)"}.items():
        inventor.values[name] = ABOUT | {"scope": "condition", "formula": formula}
    judged = [name for name, value in inventor.values.items() if value["scope"] in ("sample", "condition")]
    item = ABOUT | {"instruction": WORDS, "grade": "A", "factory": True}
    table = ABOUT | {"key": WORDS, "columns": {"x": WORDS}}
    pack = Pack.model_validate(
        {
            "format": "tilth-pack/1",
            "key": "invented",
            "title": WORDS,
            "machine": WORDS,
            "plan": {"clause": "1", "sample_size": 2, "classes": {"A": {"aql": "65", "ac": 20, "re": 21}}},
            "product": {
                "model": {"label": WORDS, "type": "text"},
                "working_width_cm": {"label": WORDS, "positive": True},
                "folding": NUMBER | {"type": "flag"},
                "drive": {"label": WORDS, "type": "choice", "choices": CHOICES, "default": "p"},
            },
            "site": {"slope": NUMBER | {"signed": True}},
            "measures": {"mass": NUMBER | {"positive": True}, "constructor": NUMBER | {"default": "2"}},
            "sheets": {"trial": _sheet(chance)},
            "tables": {
                "by_side": table | {"rows": {"p": ["1.5"]}},
                "by_size": table | {"rows": {"1": ["4"], "2.0": ["-"], "3": ["0.25"], "10": ["7"]}},
            },
            "values": inventor.values,
            "items": {str(90 - at): item | {"criteria": [inventor.criterion(name)]} for at, name in enumerate(judged)},
            "deviations": [
                {"when": inventor.formula("condition", "flag"), "message": WORDS, "clause": "1", "code": "method"}
                | {"subject": f"rule{number}", "scope": "condition", "judged_only": number % 2 == 0}
                for number in range(6)
            ],
        }
    )
    assert not list(faults(pack))
    return pack


def _sheet(chance):
    return ABOUT | {
        "instruction": WORDS,
        "section": "field",
        "per_condition": True,
        "group": "pass",
        "group_label": WORDS,
        "least": {
            "groups": chance.choice((2, "working_width_cm / 4")),
            "formula": "working_width_cm / 3",
            "where": "trial.a > 2",
        },
        "retest": {"column": "a", "retests": ["b", "c"], "lone_point_only": chance.random() < 0.5},
        "columns": {
            "a": {
                "label": WORDS,
                "band": chance.choice((["2", "10"], ["sqrt(working_width_cm)", "20 / working_width_cm"])),
            },
            "b": NUMBER | {"signed": True},
            "c": NUMBER | {"default": "3"},
            "size": {"label": WORDS, "default": "1"},
            "wet": {"label": WORDS, "type": "flag", "default": False},
            "side": {"label": WORDS, "type": "choice", "choices": CHOICES},
        },
    }


def invented_record(chance):
    share_of_bounds, share_of_gaps = chance.choice((0, 0, 0.05, 0.4)), chance.choice((0, 0, 0.2))

    def reading(sign=""):
        number = chance.choice((chance.randint(1, 10), Decimal(chance.randint(1, 1200)) / 100))
        return f"{chance.choice('><≥≤') if chance.random() < share_of_bounds else ''}{sign}{number}"

    def maybe(cell):
        return None if chance.random() < share_of_gaps else cell

    def row():
        cells = {"a": reading(), "b": maybe(reading(chance.choice(("", "", "-")))), "c": maybe(reading())}
        place = {"condition": chance.choice((1, 1, 1, 2)), "pass": chance.choice((1, 2, 10))}
        cells |= {
            "size": chance.choice((None, "1.0", "2.5")),
            "points_skipped": 1 if maybe(1) is maybe(1) is None else None,
        }
        return cells | place | {"wet": chance.random() < 0.5, "side": chance.choice("pq")}

    def sample():
        rows = [row() for _ in range(chance.choice((0, 2, 8, 14)))]
        return {"sheets": {"trial": rows}, "measures": {"mass": maybe(reading()), "constructor": maybe(reading())}}

    return {
        "format": "tilth-record/1",
        "standard": "invented",
        "kind": "type",
        "product": {"model": "X", "working_width_cm": chance.randint(1, 9), "folding": maybe(chance.random() < 0.5)},
        "site": {"slope": maybe(reading(chance.choice(("", "-"))))},
        "judged_conditions": chance.choice(([], [1], [2, 3])),
        "samples": [sample(), sample()],
    }
