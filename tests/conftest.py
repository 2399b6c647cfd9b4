from pathlib import Path

import pytest
from django.core.cache import cache
from django.utils import translation
from hypothesis import settings

pytest_plugins = ["tests.support.people", "tests.support.inspections", "tests.support.browser"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def shared():
    """Reference data that is kept outside the repository."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "conformance").is_dir():
        pytest.skip("the outside reference data is not beside this checkout")
    return folder


@pytest.fixture(autouse=True)
def _english_and_no_cache():
    cache.clear()
    with translation.override("en"):
        yield
