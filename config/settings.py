"""Settings. Everything that differs between installations comes from the environment."""

import os
import sys
from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy

from config import addresses
from config.assets import fingerprint
from config.keys import secret_key

env = environ.Env()

BASE_DIR = Path(__file__).resolve().parent.parent
IN_CHECKOUT = (BASE_DIR / "manage.py").exists()
DATA_DIR = Path(
    env.str("TILTH_DATA_DIR", "") or (BASE_DIR / "data" if IN_CHECKOUT else platformdirs.user_data_dir("tilth", False))
).resolve()
KEYS_DIR = DATA_DIR / "keys"
MEDIA_ROOT = DATA_DIR / "files"
BACKUP_DIR = Path(env.str("TILTH_BACKUP_DIR", "") or DATA_DIR / "backups").resolve()
BACKUPS_KEPT = env.int("TILTH_BACKUPS_KEPT", 7)
MONTHLY_BACKUPS_KEPT = env.int("TILTH_MONTHLY_BACKUPS_KEPT", 12)
# Not through `env`, which would take a passphrase that begins with $ for the name of another variable.
BACKUP_PASSPHRASE = os.environ.get("TILTH_BACKUP_PASSPHRASE", "")
BACKUP_PASSPHRASE_FILE = env.str("TILTH_BACKUP_PASSPHRASE_FILE", "")
# By its name, since it stands above the code that restores.
AFTER_RESTORE = "reports.restores.aftermath.settle"
BACKUP_CHECK_S = 15 * 60
REMINDER_CHECK_S = 15 * 60
DATABASE_URL = addresses.read("DATABASE_URL", "postgres://user:password@host/name", env.DB_SCHEMES)
REDIS_URL = addresses.read("REDIS_URL", "redis://:password@host/0")
with suppress(OSError):  # `evaluate` and its like must also run where nothing can be written
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = False
SECRET_KEY = lazy(secret_key, str)(KEYS_DIR)

PUBLIC_URL = env.str("TILTH_PUBLIC_URL", "").rstrip("/")
# Stands in for it in QR codes. `serve` puts the address that it listens on here.
LOCAL_URL = "http://127.0.0.1:8000"
_public = urlsplit(PUBLIC_URL)
if PUBLIC_URL and not (_public.scheme in ("http", "https") and _public.hostname and not _public.path):
    raise ImproperlyConfigured(f"TILTH_PUBLIC_URL must look like https://tilth.example.org, not {PUBLIC_URL}")
# Checked by config.middleware.Front, which also admits what Django's list cannot say: any address of a local network.
HOST_NAMES = [*filter(None, [_public.hostname]), *env.list("TILTH_ALLOWED_HOSTS", default=[])]
ALLOWED_HOSTS = ["*"]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []

# The public address decides. With none, a full server insists on https, but `serve` speaks the plain http it prints.
_full_server = bool(DATABASE_URL and REDIS_URL) and sys.argv[1:2] != ["serve"]
REQUIRE_HTTPS = _public.scheme == "https" if PUBLIC_URL else _full_server
if REQUIRE_HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _public.netloc or None
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True

INSTALLED_APPS = [
    "config",
    "frontend",
    "reports",
    "trials",
    "standards",
    "stations",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "rest_framework",
    "django_filters",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "axes",
]

MIDDLEWARE = [
    "config.middleware.RequestLog",
    "config.middleware.ReplyFirst",
    "config.middleware.Front",
    "django.middleware.security.SecurityMiddleware",
    "frontend.compression.Compress",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "frontend.middleware.ProtectiveHeaders",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "config.bodies.TakingTurns",
    "frontend.middleware.Gate",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
FORM_RENDERER = "frontend.forms.base.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "frontend.navigation.context",
            ],
            "builtins": ["django.templatetags.i18n", "django.templatetags.static", "frontend.templatetags.tilth"],
        },
    }
]

CACHES = {
    "default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"},
    # In files, since workers share them, and one that has read a whole log may be replaced for its size.
    "long_logs": {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": DATA_DIR / "cache",
        "TIMEOUT": 30 * 24 * 3600,
        "OPTIONS": {"MAX_ENTRIES": 100},
    },
}

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url_config(DATABASE_URL)
    if DATABASE_URL
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "tilth.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # IMMEDIATE makes every transaction the lock that select_for_update is on PostgreSQL.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        # Each thread has a cache, of 2 MB by default, which any other's write empties. The system keeps the pages too.
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA cache_size=-512",
    }
else:
    DATABASES["default"]["OPTIONS"] = {"connect_timeout": 5, **DATABASES["default"].get("OPTIONS", {})}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "stations.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "stations.backends.PasswordBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_VERBOSE = False
AXES_LOCKOUT_CALLABLE = "frontend.views.identity.sign_in.locked_out"
CSRF_FAILURE_VIEW = "frontend.views.errors.csrf_failure"

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LOCALE_PATHS = [BASE_DIR / "config" / "locale"]
TIME_ZONE = "Asia/Shanghai"
USE_TZ = True

STATIC_URL = f"/static/{fingerprint(BASE_DIR / 'frontend' / 'static')}/"
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/"
WHITENOISE_USE_FINDERS = True
# Of a form's fields. A page that shows them again can take 80 times as much. Files have limits of their own.
DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20
JSON_MAX_BYTES = 32 * 2**20
# What reading one JSON body or record file may take.
JSON_MEMORY_BYTES = env.int("TILTH_JSON_MEMORY_MB", 150) * 2**20
SPREADSHEET_MEMORY_BYTES = env.int("TILTH_SPREADSHEET_MEMORY_MB", 160) * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

# Mail is optional: without a server, links are handed over in person.
_mail_url = addresses.read("TILTH_EMAIL_URL", "smtp+ssl://user:password@host:465", env.EMAIL_SCHEMES)
MAIL_ENABLED = bool(_mail_url)
if MAIL_ENABLED and not PUBLIC_URL:
    raise ImproperlyConfigured("TILTH_EMAIL_URL needs TILTH_PUBLIC_URL too, for the links in the mail.")
vars().update(env.email_url_config(_mail_url or "dummymail://"))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = env.str("TILTH_EMAIL_FROM", "") or f"tilth@{_public.hostname or 'localhost'}"

JOB_LEASE_S = env.int("TILTH_JOB_LEASE_S", 20)
JOB_SILENCE_S = env.int("TILTH_JOB_SILENCE_S", 15 * JOB_LEASE_S)
CELERY_BROKER_URL = REDIS_URL or "memory://"
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = {
    # A request must not wait for a broker that is down: its job is swept up later.
    "socket_connect_timeout": 1,
    "socket_timeout": 3,
    "max_retries": 0,
    # Job numbers mean something in one database only, so installations that share a Redis keep apart.
    "global_keyprefix": f"tilth:{Path(DATABASES['default']['NAME']).name}:",
}
# Celery would connect to the database anew for every job. config/celery.py looks after the connection.
CELERY_DB_REUSE_MAX = 10_000
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 200_000  # KiB
CELERY_BEAT_SCHEDULE_FILENAME = str(DATA_DIR / "beat-schedule")
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "stations.tasks.sweep", "schedule": 10, "options": {"expires": 10}},
    "reminders": {"task": "reports.reminders.remind_admins", "schedule": REMINDER_CHECK_S},
    "backup": {"task": "stations.tasks.back_up_daily", "schedule": BACKUP_CHECK_S},
}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "frontend.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["frontend.api.authentication.HasRole"],
    "DEFAULT_PARSER_CLASSES": ["frontend.api.codecs.ExactJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["frontend.api.codecs.ExactJSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "frontend.api.codecs.OneRenderer",
    "DEFAULT_PAGINATION_CLASS": "rest_framework.pagination.PageNumberPagination",
    "DEFAULT_SCHEMA_CLASS": "frontend.api.schema.Schema",
    "EXCEPTION_HANDLER": "frontend.api.errors.handle",
    "PAGE_SIZE": 50,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Tilth API",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_NAME_OVERRIDES": {
        "DutyEnum": "trials.models.Duty",
        "ReportStatusEnum": "reports.models.ReportStatus",
    },
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"with_id": {"()": "stations.request_ids.Formatter"}},
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "formatter": "with_id",
            "level": env.str("TILTH_LOG_LEVEL", "WARNING").upper(),
        }
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "tilth": {"level": "INFO"},
        "stations": {"level": "INFO"},
        # Each would repeat what the request's own line says.
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
