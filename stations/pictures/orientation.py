"""Which way up a photo is. Nothing else of its metadata is read, so nothing else in it can be at fault."""

import re
import struct
from contextlib import suppress

from PIL import Image

_TAG = 0x0112
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
# By TIFF type. The tag should be a SHORT (3), but cameras and editors write any of these.
_FORMATS = {1: "B", 2: "B", 3: "H", 4: "L", 5: "LL", 6: "b", 7: "B", 8: "h", 9: "l", 10: "ll", 11: "f", 12: "d"}
_IN_XMP = re.compile(rb'tiff:Orientation(?:="|>)([1-8])')


def in_exif(exif: bytes) -> int:
    """0 where it cannot be read."""
    tiff = exif.removeprefix(b"Exif\0\0")
    order = "<" if tiff.startswith(b"II") else ">"
    with suppress(struct.error, LookupError, ArithmeticError, ValueError):
        (start,) = struct.unpack_from(f"{order}L", tiff, 4)
        (count,) = struct.unpack_from(f"{order}H", tiff, start)
        for entry in range(start + 2, start + 2 + 12 * count, 12):
            tag, kind, length, offset = struct.unpack_from(f"{order}HHLL", tiff, entry)
            if tag == _TAG:
                shape = order + _FORMATS[kind]
                at = entry + 8 if length * struct.calcsize(shape) <= 4 else offset
                number, *divisor = struct.unpack_from(shape, tiff, at)
                number = int(number / (divisor or [1])[0])
                return number - ord("0") if ord("1") <= number <= ord("8") else number
    return 0


def in_xmp(xmp: bytes) -> int:
    found = _IN_XMP.search(xmp)
    return int(found[1]) if found else 0


def upright(picture: Image.Image, orientation: int) -> Image.Image:
    return picture.transpose(_TURNS[orientation]) if orientation in _TURNS else picture
