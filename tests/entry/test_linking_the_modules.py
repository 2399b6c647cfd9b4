import re
import subprocess

import pytest

from frontend.entry import assets
from frontend.entry.linking import linked
from tests.support.processes import need


@pytest.mark.browser
def test_the_script_does_what_its_modules_do(browser):
    modules = {
        "main.js": 'import {\n  twice as doubled,\n  ran,\n} from "./a-b/c.js";\nconst own = 1;\n'
        'globalThis.found = import("./d.js").then(({ Box }) => [doubled(own), new Box().size, ran]);',
        "a-b/c.js": 'import { ran as log } from "../d.js";\nconst own = 2;\nlog.push("c");\n'
        "export const ran = log;\nexport function twice(n) { return n * own; }",
        "d.js": 'export const ran = ["d"];\nexport class Box { size = 3; }',
    }
    page = browser.new_page()
    page.add_script_tag(content=linked(modules, ["d.js", "main.js"]), type="module")
    assert page.wait_for_function("() => globalThis.found").json_value() == [2, 3, ["d", "c"]]


@pytest.mark.parametrize(
    "source",
    [
        "export default 1;",
        "export let a;",
        "export { a };",
        'import * as b from "./b.js";',
        "import(name)",
        "import.meta",
    ],
)
def test_a_form_that_is_not_understood_is_refused(source):
    with pytest.raises(ValueError, match=r"a\.js cannot be linked"):
        linked({"a.js": source}, ["a.js"])


def test_a_cycle_is_named():
    modules = {"a.js": 'import { b } from "./b.js";', "b.js": 'import { a } from "./a.js";'}
    with pytest.raises(ValueError, match=r"a\.js → b\.js → a\.js"):
        linked(modules, ["a.js"])


def test_taking_out_the_spaces_changes_nothing_that_a_parser_sees():
    # rjsmin goes by patterns, and promises nothing for a template literal within another.
    def parsed(script):
        command = [need("npx"), "--yes", "esbuild@0.28.2", "--format=esm", "--minify-whitespace"]
        return subprocess.run(command, input=script, capture_output=True, check=True).stdout

    for name, script in assets.scripts(assets.contents()).items():
        served = parsed(assets.contents()[name])
        assert served
        assert served == parsed(script.encode())


@pytest.mark.browser
def test_no_export_hides_one_of_the_browsers_own_names_from_other_modules(browser):
    script = "".join(assets.scripts(assets.contents()).values())
    constants = [
        pair.split(":")[-1] for found in re.findall(r"const \{(.*)\} = \(\(\) =>", script) for pair in found.split(",")
    ]
    assert len(constants) > 300
    assert browser.new_page().evaluate("(names) => names.filter((name) => name in window)", constants) == []
