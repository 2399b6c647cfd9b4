"""Schemathesis makes requests from our own schema, valid and not. TILTH_FUZZ_EXAMPLES sets how many of each."""

import os
import random
import re
from collections import Counter
from contextlib import suppress

import pytest
import requests
import schemathesis
from django.db import transaction
from django.test import Client
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.core.control import SkipTest

from config.demo import stations

EXAMPLES = int(os.environ.get("TILTH_FUZZ_EXAMPLES", "4"))
ROLES = ("technician", "supervisor", "admin", "manufacturer")


class Caller:
    """Each request meets the same data, since each is rolled back."""

    def __init__(self):
        accounts = stations.ensure()
        self.clients = [
            Client(raise_request_exception=False, headers={"Authorization": f"Token {accounts[role]['token']}"})
            for role in ROLES
        ]
        self.chance, self.statuses, self.crashes, self.listed = random.Random(8), Counter(), {}, {}

    def send(self, case):
        options = case.as_transport_kwargs(base_url="http://testserver")
        options["url"] = "http://testserver" + self.real_path(case)
        options["headers"] = {k: v for k, v in options["headers"].items() if k != "Authorization"}
        request = requests.Request(**options | {"cookies": None}).prepare()
        content_type = request.headers.pop("Content-Type", "application/json")
        for client in self.clients:
            with transaction.atomic():
                response = client.generic(
                    request.method, request.path_url, request.body or b"", content_type, headers=request.headers
                )
                transaction.set_rollback(True)
            if response.status_code != 403:
                break
        self.statuses[response.status_code] += 1
        if response.status_code >= 500:
            error = response.exc_info[1] if response.exc_info else response.content
            self.crashes[case.operation.label, repr(error)[:200]] = f"{request.path_url} {request.body!r:.600}"

    def real_path(self, case):
        """Mostly the ids of things that exist: an invented one gets no further than its 404."""
        path = ""
        for index, part in enumerate(re.split(r"\{(\w+)\}", case.operation.path)):
            if index % 2 == 0:
                path += part
            elif (known := self.known(path, part)) and self.chance.random() < 0.9:
                path += str(self.chance.choice(known))
            else:
                path += str(case.path_parameters.get(part, ""))
        return path

    def known(self, listing, name):
        if listing not in self.listed:
            answers = (client.get(listing) for client in self.clients)
            rows = next((answer.json() for answer in answers if answer.status_code == 200), [])
            self.listed[listing] = rows.get("results", []) if isinstance(rows, dict) else rows
        return [row.get(name) or row.get("id") for row in self.listed[listing]]


@pytest.mark.lengthy
def test_no_request_made_from_the_schema_is_answered_with_500(db):
    caller = Caller()
    schema = schemathesis.openapi.from_dict(caller.clients[0].get("/api/v1/schema/?format=json").json())
    operations = [found.ok() for found in schema.get_all_operations()]
    for operation in operations:
        for mode in GenerationMode:

            @seed(8)
            @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
            @given(operation.as_strategy(generation_mode=mode))
            def send(case):
                caller.send(case)

            # An operation that takes no input has no invalid request.
            with suppress(Unsatisfiable, SkipTest):
                send()
    print(caller.statuses)
    assert caller.crashes == {}
    assert min(caller.statuses[200], caller.statuses[400]) > len(operations) / 2
