import gc
from pathlib import Path

import pytest
from django.core.cache import cache
from django.db.models.signals import post_migrate
from django.utils import translation
from hypothesis import settings

pytest_plugins = ["tests.support.people", "tests.support.inspections", "tests.support.browser"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# By Python's defaults, a tenth of the run would go on searching for garbage.
gc.set_threshold(20_000)


def pytest_collection_finish():
    """The modules and the list of tests stay to the end, so no search for garbage needs to go through them."""
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup):
    """Django would fill its table of permissions again whenever a test has emptied the database. Tilth uses none."""
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")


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
