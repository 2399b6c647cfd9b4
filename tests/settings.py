"""The real settings, on a data folder of the test run's own."""

import atexit
import os
import shutil
import tempfile
from unittest import mock

os.environ["TILTH_DATA_DIR"] = tempfile.mkdtemp(prefix="tilth-tests-")
atexit.register(shutil.rmtree, os.environ["TILTH_DATA_DIR"], ignore_errors=True)

# These tests run jobs themselves, over plain http. Those that start a server hand it the environment's broker.
with mock.patch.dict(os.environ, REDIS_URL="", TILTH_PUBLIC_URL="", TILTH_BACKUP_DIR="", TILTH_EMAIL_URL=""):
    from config.settings import *  # noqa: F403
    from config.settings import DATA_DIR, DATABASES

# A file, not memory: tests with threads need real locks. On PostgreSQL, a name that no other run has.
_on_sqlite = "sqlite" in DATABASES["default"]["ENGINE"]
DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3") if _on_sqlite else f"test_tilth_{os.getpid()}"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
if _on_sqlite:
    # This database never meets a power cut. The servers that tests start and kill keep the real setting.
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
