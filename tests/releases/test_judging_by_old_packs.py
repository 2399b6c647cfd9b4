"""An inspection keeps its edition, so today's engine must read the packs of each release and judge as it did."""

import io

import pytest
from django.core.management import call_command

from tests.releases import stored
from tests.releases.stored import RELEASES, as_far_as, exactly

JUDGED = ("verdict", "stopped", "classes", "items", "values", "passes", "plan")
PACKS = [
    pytest.param(release, row["key"], row["source"], id=f"{release.name}-{row['key']}")
    for release in RELEASES
    for row in stored.rows(release, "standards_edition")
    if row["station_id"] is None
]


def evaluate(folder, examples, *options):
    (folder / "records.jsonl").write_text("\n".join(example["record"] for example in examples), encoding="utf-8")
    output = io.StringIO()
    call_command("evaluate", "--json", *options, folder / "records.jsonl", stdout=output)
    return [exactly(line) for line in output.getvalue().splitlines()]


@pytest.mark.parametrize(("release", "standard", "source"), PACKS)
def test_an_old_pack_gives_the_same_figures_items_and_verdicts(release, standard, source, tmp_path):
    examples = [example for example in stored.answers(release)["examples"] if example["standard"] == standard]
    (tmp_path / "pack.yaml").write_bytes(source.encode())
    results = evaluate(tmp_path, examples, "--pack", tmp_path / "pack.yaml")
    assert {result["verdict"] for result in results} == {"pass", "fail", "incomplete"}
    for example, new in zip(examples, results, strict=True):
        old = exactly(example["result"])
        assert new["items"] == old["items"]
        for key in JUDGED:
            assert as_far_as(old[key], new[key]) == old[key], key


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_todays_packs_still_take_the_old_records(release, tmp_path):
    examples = stored.answers(release)["examples"]
    assert len(evaluate(tmp_path, examples)) == len(examples) > 0
