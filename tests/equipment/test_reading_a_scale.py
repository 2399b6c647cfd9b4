from decimal import Decimal

import pytest

from stations.units import Scale


@pytest.mark.parametrize(("low", "error_m"), [("", "0.003"), ("100", "0.003"), ("-200", "0.004")])
def test_a_full_scale_is_counted_from_zero_unless_the_range_begins_below_it(low, error_m):
    assert Scale("mm", low, "600", "0.5", "full_scale").error_at(Decimal("0.2")) == Decimal(error_m)
