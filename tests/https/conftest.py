import ipaddress
from types import SimpleNamespace

import pytest
from django.utils import timezone

from stations.operation.https import names


@pytest.fixture
def computer(settings, tmp_path, monkeypatch):
    """With a data folder, and with addresses and a clock that a test may change."""
    state = SimpleNamespace(addresses=["192.168.1.20/24"], now=timezone.now())
    settings.DATA_DIR, settings.KEYS_DIR = tmp_path / "data", tmp_path / "data" / "keys"
    monkeypatch.setattr(names, "interfaces", lambda: list(map(ipaddress.ip_interface, state.addresses)))
    monkeypatch.setattr("socket.gethostname", lambda: "Office")
    monkeypatch.setattr(timezone, "now", lambda: state.now)
    return state
