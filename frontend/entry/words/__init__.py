"""What the entry app says, by the keys that its modules use. They fill in the names in braces."""

from importlib import import_module
from pkgutil import iter_modules


def words() -> dict[str, str]:
    subjects = (import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__))
    return {key: text for subject in subjects for key, text in subject.words().items()}
