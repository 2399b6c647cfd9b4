from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError

from stations.errors import Refused


class OperatorCommand(BaseCommand):
    """What an operator can put right ends in one line that names the cause, not in a traceback."""

    requires_system_checks: list[str] = []

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            return super().execute(*args, **options)
        except Refused as refusal:
            raise CommandError(refusal.message) from refusal
        except DatabaseError as error:
            where = "DATABASE_URL" if settings.DATABASE_URL else settings.DATA_DIR
            raise CommandError(f"The database cannot be used. 数据库无法使用。 ({where}) {error}") from error
        except OSError as error:
            raise CommandError(f"A file cannot be read or written. 文件无法读写。 {error}") from error
