"""From a file's bytes to a picture that fits a square."""

from collections.abc import Callable
from contextlib import suppress
from io import BytesIO
from typing import TypeVar

from PIL import Image

from stations import memory, watchdog
from stations.pictures import orientation
from stations.pictures.faults import TooManyPixels, Unreadable
from stations.pictures.jpeg import Jpeg
from stations.pictures.png import SIGNATURE, Png

T = TypeVar("T")


def media_type(content: bytes) -> str:
    """What it claims to be, if it is a picture at all."""
    return "image/png" if content.startswith(SIGNATURE) else "image/jpeg"


def fitted(content: bytes, side_px: int, most_pixels: int) -> Image.Image:
    """Upright, in RGBA, and with nothing but its pixels. Raises Unreadable."""
    source = _guarded(lambda: Png(content) if content.startswith(SIGNATURE) else Jpeg(content))
    if source.width * source.height > most_pixels:
        raise TooManyPixels
    with memory.room_for(source.room_bytes(side_px)):
        picture = _guarded(lambda: source.reduced(side_px))
        picture.thumbnail((side_px, side_px))
        picture = orientation.upright(picture.convert("RGBA"), source.orientation)
    picture.info = {}
    watchdog.note_progress()
    return picture


def fitted_at_any_cost(content: bytes, side_px: int, most_pixels: int) -> Image.Image:
    """For a stored file, which an earlier release may have taken in a form that is now refused."""
    with suppress(Unreadable):
        return fitted(content, side_px, most_pixels)
    with memory.room_for(4 * most_pixels), Image.open(BytesIO(content), formats=("JPEG", "PNG")) as image:
        image.thumbnail((side_px, side_px))
        return orientation.upright(image.convert("RGBA"), orientation.in_exif(image.info.get("exif", b"")))


def on_white(picture: Image.Image) -> Image.Image:
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))


def _guarded(read: Callable[[], T]) -> T:
    try:
        return read()
    except (Unreadable, MemoryError):
        raise
    except Exception as error:  # Decoders raise many kinds of error on damaged input.
        raise Unreadable from error
