"""Synthetic photos, made without holding their pixels. Each is dark in its top left quarter, and light elsewhere."""

import io
import struct
import zlib

from PIL import Image

DARK, LIGHT = 40, 200
GREY, COLOUR, PALETTE, GREY_ALPHA, COLOUR_ALPHA = 0, 2, 3, 4, 6
_PASSES = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))


def chunk(kind, body):
    return struct.pack(">L", len(body)) + kind + body + struct.pack(">L", zlib.crc32(kind + body))


def png(width, height, colours, depth=8, *, interlaced=False, before=b""):
    def pixel(shade):
        samples = [shade] * (3 if colours in (COLOUR, COLOUR_ALPHA) else 1) + [255] * (colours >= GREY_ALPHA)
        return b"".join(bytes([sample, 99][: depth // 8]) for sample in samples)

    packer, parts = zlib.compressobj(1), []
    for left, top, across, down in _PASSES if interlaced else [(0, 0, 1, 1)]:
        count, dark = len(range(left, width, across)), len(range(left, width // 2, across))
        upper, lower = b"\0" + pixel(DARK) * dark + pixel(LIGHT) * (count - dark), b"\0" + pixel(LIGHT) * count
        parts += [packer.compress(upper if y < height // 2 else lower) for y in range(top, height, down) if count]
    header = chunk(b"IHDR", struct.pack(">LLBBxxB", width, height, depth, colours, interlaced))
    palette = chunk(b"PLTE", bytes(shade for shade in range(256) for _ in "RGB")) if colours == PALETTE else b""
    data = chunk(b"IDAT", b"".join(parts) + packer.flush())
    return b"\x89PNG\r\n\x1a\n" + header + palette + before + data + chunk(b"IEND", b"")


def jpeg(width, height, mode="RGB", **options):
    picture, made = Image.new(mode, (width, height), _shade(LIGHT, mode)), io.BytesIO()
    picture.paste(_shade(DARK, mode), (0, 0, width // 2, height // 2))
    picture.save(made, "JPEG", **options)
    return made.getvalue()


def exif(*entries, tail=b""):
    """Each entry is a tag, a type, a count and four bytes. `tail` follows at offset 14 + 12 for each entry."""
    listed = b"".join(struct.pack("<HHL4s", *entry) for entry in entries)
    return b"Exif\0\0II*\0" + struct.pack("<LH", 8, len(entries)) + listed + bytes(4) + tail


def dark_corner(picture):
    """Which quarter of a drawn photo is the dark one. The others must be light, and not white."""
    quarters = picture.convert("L").resize((2, 2), Image.Resampling.BOX).tobytes()
    assert all(abs(a - b) < 12 for a, b in zip(sorted(quarters), (DARK, LIGHT, LIGHT, LIGHT), strict=True)), [*quarters]
    return ("top left", "top right", "bottom left", "bottom right")[quarters.index(min(quarters))]


def _shade(shade, mode):
    return Image.new("L", (1, 1), shade).convert(mode).getpixel((0, 0))
