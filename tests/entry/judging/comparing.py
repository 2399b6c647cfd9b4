"""The device's result and the engine's, each brought to the form in which they must be equal."""

import json
from collections.abc import Mapping

from frontend.entry import rules
from standards.engine.calculating.inspection import Inspection
from standards.engine.calculating.record import parse_record
from standards.engine.explaining import margins
from standards.engine.judging import items
from standards.engine.judging.deviations import empty_conditions, short_sheets
from standards.engine.judging.judge import evaluate
from standards.engine.judging.omissions import omissions
from trials.entry.cells import as_text

# The other codes are the doubts', which tests/entry/test_telling_doubts.py holds to the engine.
CODES = ("too_few", "lot", "site", "method", "omitted", "unclassified", "unjudged")
WHY = {
    items._NOT_CHECKED.en: "notChecked",
    items._NOT_MEASURED.en: "notMeasured",
    items.NOT_COMPUTABLE.en: "notComputable",
    items._NO_NEIGHBOUR.en: "notComputable",
    items._NO_ANSWER.en: "notComputable",
    items._LEFT_OPEN.en: "leftOpen",
    items._NO_LIMIT.en: "noLimit",
    items._NOT_DECLARED.en: "notDeclared",
    items._MAY_APPLY.en: "mayApply",
    items._LIMIT_UNKNOWN.en: "limitUnknown",
    items._SPELT_OTHERWISE.en: "spelling",
    items._RUN_UNFINISHED.en: "runUnfinished",
    items._MAJOR_FAILURE.en: "majorFailure",
}
SAME = ("verdict", "stopped", "classes", "items", "values")


class Device:
    def __init__(self, page):
        self.page = page

    def run(self, modules, function, *arguments):
        """`function` is given the exports of the modules, and then the arguments. JSON is far quicker to hand over."""
        script = f"""async ([paths, given]) => {{
            const exports = Object.assign({{}}, ...(await Promise.all(paths.map((path) => import(path)))));
            return JSON.stringify(await ({function})(exports, ...JSON.parse(given)));
        }}"""
        return json.loads(self.page.evaluate(script, [[f"/{name}.js" for name in modules], json.dumps(arguments)]))

    def judge(self, pack, records, **extra):
        sent = [
            stored(record.data) | {"plans": rules.plans(pack, record.data.get("plan"), record.data["kind"])} | extra
            for record in records
        ]
        function = "({ judge }, rules, records) => records.map((record) => judge(rules, record))"
        further = ["engine/further/install"] if "further" in rules.of(pack) else []
        return self.run(["engine/judge", *further], function, rules.of(pack), sent)

    def agrees(self, pack, cases):
        """Asserts that it judges each record as the engine does, and returns the engine's results."""
        records = [parse_record(pack, data) for data in cases]
        expected = [of_engine(pack, record) for record in records]
        for number, (found, wanted) in enumerate(zip(self.judge(pack, records), expected, strict=True)):
            for key, part in of_device(found).items():
                assert part == wanted[key], f"{key} of record {number}"
        return expected


def stored(data):
    if isinstance(data, Mapping):
        return {key: stored(member) for key, member in data.items()}
    return list(map(stored, data)) if isinstance(data, list) else as_text(data)


def of_device(result):
    placed = {"rows", "hole", "omitted", "conditions"}
    return _common(result) | {
        "unknown": result["unknown"],
        "criteria": result["criteria"],
        "stops": result["stops"] and [(stop["sample"], stop["clause"]) for stop in result["stops"]],
        "places": {
            (found["code"], found["subject"], found["sample"], found.get("condition"))
            for found in result["deviations"]
            if found["kind"] in placed
        },
    }


def of_engine(pack, record):
    result, inspection = evaluate(pack, record), Inspection(pack, record)
    near = {
        (figure["item"], figure["name"], figure["limit"], figure["sample"], figure["condition"])
        for figure in margins._figures(inspection, result, ())
        if figure["marginal"]
    }
    for key, criteria in result["criteria"].items():
        for criterion in criteria:
            for found in criterion["results"]:
                head = key, criterion["name"], (items.limit_in(criterion, found) or {}).get("text")
                found["near"] = (*head, found.get("sample"), found.get("condition")) in near
                if "why" in found:
                    found["why"] = WHY.get(found["why"]["en"], "refuted")
    for machine in result["run"]["machines"] if result["run"] else ():
        del machine["counted_failures"]
    return _common(result) | {
        "unknown": False,
        "criteria": result["criteria"],
        "stops": [(stop["sample"], stop["clause"]) for stop in result["stops"]],
        "places": set(_places(inspection)),
    }


def _common(result):
    return {key: result[key] for key in (*SAME, "run")} | {
        "deviations": {(found["code"], found["subject"]) for found in result["deviations"] if found["code"] in CODES},
        "missing": {
            (gap["type"], gap["name"], gap.get("sample", 0), gap.get("condition")): gap["items"]
            for gap in result["missing"]
            if gap["items"]
        },
    }


def _places(inspection):
    def owner(frame, name):
        sheet = frame.pack.sheets.get(name)
        is_of_site = sheet.shared and not frame.sample.get("sheets", {}).get(name) if sheet else name in frame.pack.site
        return 0 if is_of_site else frame.number

    for frame, name, _message in short_sheets(inspection):
        yield "too_few", name, owner(frame, name), frame.condition
    for _kind, name, _label, frame in omissions(inspection):
        yield "omitted", name, owner(frame, name), frame.condition
    for machine, number, _sheets in empty_conditions(inspection) if inspection.kind == "type" else ():
        yield "method", "conditions", machine.number, number
