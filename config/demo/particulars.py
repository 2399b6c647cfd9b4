"""Invented facts for a synthetic record, so that its report lacks none."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

from config.demo.equipment import TEST_DAY
from standards.engine.pack.loading import builtin_pack
from trials.models import Kind

NOTES = "合成数据，仅供演示。"
WEEK = dt.timedelta(weeks=1)


def with_particulars(record: Mapping[str, Any]) -> dict[str, Any]:
    """The client and the dates of the test are left to follow from the manufacturer and the sheets."""
    began = _first_day(record)
    details = {"trade_mark": "演示牌", "trade_mark_en": "Demo", "category": "commissioned", "notes": NOTES}
    details |= {"location": "演示试验田", "location_en": "Demo test field"}
    more = {}
    if record["kind"] == Kind.TYPE:
        details |= {"sampled_on": str(began - WEEK), "sampled_by": "演示检验员"}
        details |= {"sampled_at": "企业成品库", "sampled_at_en": "The factory's warehouse"}
        details |= {"received_on": str(began - dt.timedelta(days=3)), "received_by": "演示检验员"}
        details |= {"sampled_by_en": "Demo Tester", "received_by_en": "Demo Tester"}
        details |= {"sample_condition": "整机完好，封条完整", "sample_condition_en": "Undamaged, seals intact"}
        more["reason"] = next(iter(builtin_pack(record["standard"]).reasons), None)
    samples = [{**sample, "details": {"made_on": str(began - 4 * WEEK)}} for sample in record["samples"]]
    return {**record, **more, "details": details, "samples": samples}


def as_spot_check(record: Mapping[str, Any]) -> dict[str, Any]:
    """Ordered by an authority, with the last item tested by another laboratory."""
    items = builtin_pack(record["standard"]).items
    details = {
        "category": "supervision",
        "client": "演示市市场监督管理局",
        "client_en": "Demo City Market Supervision Bureau",
        "client_address": "演示市示例路 8 号",
        "client_address_en": "8 Example Road, Demo City",
        "subcontracted_items": [key for key, item in items.items() if item.belongs_to(record["kind"])][-1],
        "subcontractor": "演示材料检测中心",
        "subcontractor_en": "Demo Materials Testing Centre",
        "consented_on": record["details"]["sampled_on"],
    }
    return {**record, "details": record["details"] | details}


def _first_day(record: Mapping[str, Any]) -> dt.date:
    rows = [row for sample in record["samples"] for rows in sample["sheets"].values() for row in rows]
    return dt.date.fromisoformat(min([TEST_DAY, *(row["date"] for row in rows if "date" in row)]))
