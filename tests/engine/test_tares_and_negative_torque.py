from decimal import Decimal

import pytest

from standards.engine.pack.loading import builtin_pack
from tests.engine.records import change, deviations, judge, parsed, problems, record, rows, value
from trials.entry import cells, records

KEY = "rotary-tiller"
TIN = {"layer": "0-5", "tare_g": "18.50", "wet_gross_g": "78.50", "dry_gross_g": "68.50"}


def with_tin(key=KEY, **cells):
    return record(key, sheets={"soil_moisture": [{name: text for name, text in (TIN | cells).items() if text}]})


@pytest.mark.parametrize("key", [KEY, "paddy-harrow", "spring-tooth-harrow", "straw-chopper", "digging-tiller"])
def test_a_tins_weighings_give_the_net_masses(key):
    (row,) = parsed(with_tin(key))[1].data["sheets"]["soil_moisture"]
    assert (str(row["wet_g"]), str(row["dry_g"]), str(row["tare_g"])) == ("60.00", "50.00", "18.50")


@pytest.mark.parametrize(
    ("cells", "column"),
    [
        ({"tare_g": ""}, "tare_g"),
        ({"dry_gross_g": ""}, "dry_gross_g"),
        ({"dry_gross_g": "18.5"}, "dry_gross_g"),
        ({"dry_gross_g": "80"}, "dry_gross_g"),
        ({"dry_gross_g": ">60"}, "dry_gross_g"),
        ({"wet_g": "78.5"}, "wet_g"),
        ({"wet_gross_g": "", "wet_g": "78.5"}, "wet_gross_g"),
    ],
)
def test_weighings_that_give_no_net_mass_are_refused(cells, column):
    assert list(problems(with_tin(**cells))) == [f"sheets.soil_moisture[0].{column}"]


def test_only_the_weighings_are_stored_so_that_correcting_the_tin_corrects_the_record():
    pack, data = builtin_pack(KEY), parsed(with_tin(wet_g="60", dry_g="50"))[1].data
    stored = {cell: cells.as_text(value) for cell, value in records.cells_of_record(pack, data).items()}
    tins = {cell.column: cell for cell in stored if (cell.sample, cell.sheet) == (0, "soil_moisture")}
    assert set(tins) == {"tare_g", "wet_gross_g", "dry_gross_g"}
    (row,) = records.filled(pack, data, stored | {tins["tare_g"]: "20"}).record["sheets"]["soil_moisture"]
    assert (row["wet_g"], row["dry_g"]) == (Decimal("58.5"), Decimal("48.5"))


def with_torques(*torques):
    lines = [f"{number} {torque} 955" for number in (1, 2, 3) for torque in torques]
    return judge(change(record(KEY), pto=rows("pass torque_nm rpm", *lines)))


def test_a_little_negative_torque_counts_in_the_mean_and_is_put_to_the_supervisor():
    result = with_torques(-10, 300, 310)
    assert value(result, "power_kw") == 20
    assert ("method", "pto") in deviations(result)
    assert ("method", "pto") not in deviations(with_torques(0, 300, 300))


@pytest.mark.parametrize("torques", [(-900, -900), (-900, -900, 20)])
def test_a_reversed_transducer_cannot_pass_a_machine_on_power(torques):
    criteria = {key: [each.value for each in item.criteria] for key, item in builtin_pack(KEY).items.items()}
    (item,) = (key for key, names in criteria.items() if "power_pct" in names)
    assert with_torques(*torques)["items"][item][0] == "pending"
