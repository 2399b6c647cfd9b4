from config.demo.comparison import borderline_record
from standards import publishing
from standards.engine.pack.loading import builtin_sources
from tests.support.people import COMPANY

CHOPPER = "straw-chopper"


def edited(*replacements, key=CHOPPER):
    """A built-in pack's text, changed as an admin would change it."""
    text = builtin_sources()[key]
    for old, new in replacements:
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    return text


def with_chop_limit(least):
    return edited(("{value: chop_pct, min: 90}", f"{{value: chop_pct, min: {least}}}"))


def uploaded(people, least=85):
    return publishing.upload(people.admin, with_chop_limit(least))


def published(people, least=85):
    return publishing.publish(people.supervisor, uploaded(people, least).pk, "按正式文本")


def borderline():
    """Its first machine chops about 88.5 %, which fails A2 and with it the inspection."""
    return {**borderline_record(), "manufacturer": COMPANY}
