import json
from io import StringIO

import pytest
from django.core.management import CommandError, call_command


def run(arguments):
    output = StringIO()
    call_command("sampling_plan", *arguments.split(), stdout=output)
    return output.getvalue()


def test_json_holds_the_plan_alone():
    assert json.loads(run("--lot 20 --level S-1 --aql 6.5 --json")) == {
        "letter": "A",
        "sample_size": 2,
        "ac": 0,
        "re": 1,
    }


def test_a_sample_as_large_as_the_lot_says_to_inspect_all():
    arguments = "--lot 3 --level S-1 --aql 6.5 --severity tightened"
    expected = {"letter": "A", "sample_size": 3, "ac": 0, "re": 1, "inspect_all": True}
    assert json.loads(run(f"{arguments} --json")) == expected
    assert "inspect all 3 units" in run(arguments)


def test_a_reduced_plan_is_shown_with_its_single_source():
    output = run("--lot 1000 --level II --aql 2.5 --severity reduced")
    assert "Code letter J: sample size 32, Ac 3, Re 4." in output
    assert "one transcription" in output


def test_bad_input_exits_2_with_each_cause():
    with pytest.raises(CommandError, match=r"--lot: .* 2 or more\.\n--aql: .*4\.0, 6\.5, 10") as caught:
        run("--lot 1 --level II --aql 7 --json")
    assert caught.value.returncode == 2
