"""Sessions store this module's path, so moving it would sign everybody out."""

from typing import Any

from django.contrib.auth.backends import ModelBackend

from stations.models import User


class PasswordBackend(ModelBackend):
    def get_user(self, user_id: Any) -> User | None:
        """Every page needs the station too, so it comes in the same query."""
        return User.objects.select_related("station").filter(pk=user_id, is_active=True).first()
