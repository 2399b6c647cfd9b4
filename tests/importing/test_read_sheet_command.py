import io
import json
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command


def run(path, *options, standard="paddy-harrow", sheet="depth", errors=None):
    output = io.StringIO()
    arguments = ("--standard", standard, "--sheet", sheet, *options, str(path))
    call_command("read_sheet", *arguments, stdout=output, stderr=errors or io.StringIO())
    return output.getvalue()


@pytest.fixture
def file(tmp_path):
    (tmp_path / "depth.csv").write_bytes("行程,耙深(mm),未知\n1,123,7\n".encode("gbk"))
    return tmp_path / "depth.csv"


def test_rows_are_printed_as_json_and_notes_apart_from_them(file):
    errors = io.StringIO()
    assert run(file, "--json", "--column", "C=ignore", errors=errors) == '[{"pass": 1, "cm": 12.3}]\n'
    assert "does not say which condition" in errors.getvalue()


def test_a_doubt_is_printed_with_the_options_that_settle_it(file):
    errors = io.StringIO()
    with pytest.raises(CommandError):
        run(file, "--json", errors=errors)
    assert "“未知” is not known" in errors.getvalue()
    assert "    Leave it out: --column C=ignore" in errors.getvalue().splitlines()


def test_without_json_it_shows_how_the_file_was_understood(file):
    printed = run(file, "--unit", "cm=cm", "--column", "C=ignore", "--fixed", "condition=2").splitlines()
    assert printed[1:] == [
        *("# B “耙深(mm)”: Depth cm", "# C “未知”: Not read", "# condition=2 group=1 cm: n 1, mean 123"),
        *("condition\tpass\tcm", "2\t1\t123"),
    ]


@pytest.mark.parametrize(
    ("changes", "cause"), [({"standard": "plough"}, "Unknown standard"), ({"sheet": "dept"}, "Did you mean “depth”")]
)
def test_an_unknown_name_exits_2(file, changes, cause):
    with pytest.raises(CommandError, match=cause) as refusal:
        run(file, **changes)
    assert refusal.value.returncode == 2


def test_a_missing_file_exits_2(tmp_path):
    with pytest.raises(CommandError, match=r"none\.csv") as refusal:
        run(tmp_path / "none.csv")
    assert refusal.value.returncode == 2


def test_the_reference_files_give_their_rows_or_their_refusal(shared):
    folder = shared / "spreadsheets"
    cases = json.loads((folder / "expected.json").read_bytes(), parse_float=Decimal)
    assert cases
    for case in cases:
        errors = io.StringIO()
        options = {"standard": case["standard"], "sheet": case["sheet"], "errors": errors}
        if "rows" in case:
            assert json.loads(run(folder / case["file"], "--json", **options), parse_float=Decimal) == case["rows"]
        else:
            with pytest.raises(CommandError) as refusal:
                run(folder / case["file"], "--json", **options)
            assert refusal.value.returncode == 2
            assert case["refused_naming"] in errors.getvalue()
