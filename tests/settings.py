"""The real settings, on a data folder of the test run's own."""

import atexit
import os
import shutil
import tempfile

os.environ["TILTH_DATA_DIR"] = tempfile.mkdtemp(prefix="tilth-tests-")
atexit.register(shutil.rmtree, os.environ["TILTH_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, not memory: tests with threads need real locks. On PostgreSQL, a name that no other run has.
_on_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3") if _on_sqlite else f"test_tilth_{os.getpid()}"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
# These tests run jobs themselves. Those that start a server hand it the environment's broker.
REDIS_URL = ""
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
