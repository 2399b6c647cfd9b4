class Unreadable(Exception):
    """Neither a JPEG nor a PNG, or damaged."""


class TooManyPixels(Unreadable):
    pass


class TooCostly(Unreadable):
    """Sound, but in a rare form that can only be decoded whole."""
