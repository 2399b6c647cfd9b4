"""Whose the stores on a device are. A store is named by its owner's key, or if it is older than keys by their id."""

from collections.abc import Collection
from uuid import UUID

from stations.models import User


def had_id(user: User, names: Collection[str]) -> bool:
    """Whether what was kept under this person's id, and bears these names, is theirs and no earlier holder's."""
    return bool(user.names_before_key) and set(names) <= {user.name, *user.names_before_key}


def has_owner(store: str, names: Collection[str]) -> bool:
    if len(store) == 32:
        return User.objects.filter(key=UUID(store)).exists()
    user = User.objects.filter(pk=store).first()
    return user is not None and had_id(user, names)
