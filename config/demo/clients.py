"""The demo manufacturer's models, requests and objection."""

import datetime as dt
from collections.abc import Mapping
from string import ascii_uppercase

from config.demo.equipment import YEAR
from stations.models import User
from trials.clients import makers, portal
from trials.models import Inspection, State


def add_portal(people: Mapping[str, User]) -> None:
    """A request that waits, a model that falls due, and an objection to a completed inspection."""
    maker = people["manufacturer"]
    completed = Inspection.objects.visible_to(maker).filter(state=State.APPROVED).earliest("sequence")
    model = {"standard": completed.edition.key, "designation": completed.model.rstrip(ascii_uppercase) + "B"}
    years = completed.pack.type_interval_years or maker.station.type_interval_years
    passed_on = maker.station.today() - years * YEAR + dt.timedelta(days=45)
    assert maker.manufacturer_id is not None
    makers.add_model(people["admin"], maker.manufacturer_id, {**model, "earlier_pass_on": passed_on})
    message = "演示：该型号的型式检验即将到期，成品库现有 24 台，请安排抽样。"
    portal.ask(maker, {"standard": model["standard"], "model": model["designation"], "message": message})
    portal.raise_objection(maker, completed.pk, "演示：报告中的试验地点与实际不符，请核实。")
