"""A PNG, decoded and reduced a strip at a time. Pillow decodes only whole pictures, at 4 bytes for each pixel."""

import struct
import zlib
from collections.abc import Iterator
from math import ceil

from PIL import Image

from stations.pictures import orientation
from stations.pictures.faults import TooCostly, Unreadable

SIGNATURE = b"\x89PNG\r\n\x1a\n"
LONGEST_SIDE_PX = 65_535
_STRIP_PIXELS = 2**18
_PIECE_BYTES = 2**16
# An interlaced picture above this is drawn from its last pass alone, which holds every other row.
_MOST_INTERLACED_PIXELS = 4_000_000
# Left, top, and the steps across and down.
_PASSES = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))
# By colour type: Pillow's mode, and the depths that it may have.
_KINDS = {
    0: ("L", (1, 2, 4, 8, 16)),
    2: ("RGB", (8, 16)),
    3: ("P", (1, 2, 4, 8)),
    4: ("LA", (8, 16)),
    6: ("RGBA", (8, 16)),
}


class Png:
    def __init__(self, content: bytes) -> None:
        self.content, self.orientation = memoryview(content), 0
        self.palette = self.transparency = b""
        header, in_xmp = b"", 0
        for kind, body in self._chunks():
            if kind == b"IHDR":
                header = bytes(body[:13])
            elif kind == b"PLTE":
                self.palette = bytes(body[:768])
            elif kind == b"tRNS":
                self.transparency = bytes(body[:256])
            elif kind == b"eXIf":
                self.orientation = orientation.in_exif(bytes(body[: 2**16]))
            elif kind == b"iTXt":
                in_xmp = in_xmp or orientation.in_xmp(bytes(body[: 2**16]))
        self.orientation = self.orientation or in_xmp
        self.width, self.height, self.depth, colours, self.is_interlaced = struct.unpack(">LLBB2x?", header)
        self.mode, depths = _KINDS[colours]
        if self.depth not in depths or not self.width * self.height or (self.mode == "P" and not self.palette):
            raise Unreadable

    def room_bytes(self, side_px: int) -> int:
        kept = self.width * self.height // self._factor(side_px) ** 2
        return 12 * (kept + _STRIP_PIXELS + self.is_interlaced * min(self.width * self.height, _MOST_INTERLACED_PIXELS))

    def reduced(self, side_px: int) -> Image.Image:
        """In RGBA, and less than twice as large as asked for."""
        if max(self.width, self.height) > LONGEST_SIDE_PX:
            raise TooCostly
        data, factor, height = _Inflated(self._pieces()), self._factor(side_px), self.height
        size = ceil(self.width / factor), ceil(self.height / factor)
        if self.is_interlaced:
            if self.width * self.height <= _MOST_INTERLACED_PIXELS:
                return self._woven(data)
            for left, top, across, down in _PASSES[:-1]:
                if width := len(range(left, self.width, across)):
                    for _row in range(top, self.height, down):
                        data.read(self._row_bytes(width))
            height //= 2
        small = Image.new("RGBA", (size[0], ceil(height / factor)))
        for top, strip in self._strips(data, self.width, height, factor):
            small.paste(strip.reduce(factor), (0, top // factor))
        return small.resize(size)

    def _factor(self, side_px: int) -> int:
        # The cap keeps a strip, which has a multiple of this many rows, small.
        return min(max(max(self.width, self.height) // side_px, 1), 16 if self.width > 2**14 else 64)

    def _woven(self, data: "_Inflated") -> Image.Image:
        pixels = memoryview(bytearray(4 * self.width * self.height)).cast("I")
        for left, top, across, down in _PASSES:
            if width := len(range(left, self.width, across)):
                for first, strip in self._strips(data, width, len(range(top, self.height, down)), 1):
                    rows = memoryview(strip.tobytes()).cast("I")
                    for row in range(strip.height):
                        start = (top + (first + row) * down) * self.width
                        pixels[start + left : start + self.width : across] = rows[row * width : (row + 1) * width]
        return Image.frombytes("RGBA", (self.width, self.height), pixels.tobytes())

    def _row_bytes(self, width: int) -> int:
        return 1 + ceil(width * len(self.mode) * self.depth / 8)

    def _strips(self, data: "_Inflated", width: int, height: int, multiple: int) -> Iterator[tuple[int, Image.Image]]:
        """A row is stored as its difference from the one above, so each strip is led by the last row before it.

        Filters work on each byte of a pixel by itself. So the low bytes of 16-bit samples can be dropped first, and
        packed samples can be passed off as grey bytes.
        """
        stored_bytes, rows_at_once = self._row_bytes(width), multiple * max(_STRIP_PIXELS // width // multiple, 1)
        carrier, step = "L" if self.mode == "P" else self.mode, 2 if self.depth == 16 else 1
        above = bytes((stored_bytes - 1) // step)
        for top in range(0, height, rows_at_once):
            count = min(rows_at_once, height - top)
            rows = (data.read(stored_bytes) for _ in range(count))
            packed = zlib.compress(b"".join([b"\0", above, *(row[:1] + row[1::step] for row in rows)]), 0)
            plain = Image.frombytes(carrier, (len(above) // len(carrier), count + 1), packed, "zip", carrier).tobytes()
            above = plain[-len(above) :]
            yield top, self._coloured(plain[len(above) :], (width, count))

    def _coloured(self, samples: bytes, size: tuple[int, int]) -> Image.Image:
        if self.mode == "P" or self.depth < 8:
            strip = Image.frombytes("P", size, samples, "raw", f"P;{self.depth}" if self.depth < 8 else "P")
            shades = bytes(255 * shade // (2**self.depth - 1) for shade in range(2**self.depth) for _band in "RGB")
            strip.putpalette(self.palette if self.mode == "P" else shades)
        else:
            strip = Image.frombytes(self.mode, size, samples)
        clear = tuple(self.transparency[0 if self.depth == 16 else 1 :: 2])
        if self.mode == "P" and self.transparency:
            strip.info["transparency"] = self.transparency
        elif self.mode in ("L", "RGB") and len(clear) == len(self.mode):
            strip.info["transparency"] = clear if self.mode == "RGB" else clear[0]
        return strip.convert("RGBA")

    def _chunks(self) -> Iterator[tuple[bytes, memoryview]]:
        at, kind = len(SIGNATURE), b""
        while at + 8 <= len(self.content) and kind != b"IEND":
            length, kind = struct.unpack_from(">L4s", self.content, at)
            yield kind, self.content[at + 8 : at + 8 + length]
            at += length + 12

    def _pieces(self) -> Iterator[memoryview]:
        for kind, body in self._chunks():
            if kind == b"IDAT":
                yield from (body[at : at + _PIECE_BYTES] for at in range(0, len(body), _PIECE_BYTES))


class _Inflated:
    def __init__(self, pieces: Iterator[memoryview]) -> None:
        self.pieces, self.inflater = pieces, zlib.decompressobj()

    def read(self, size: int) -> bytes:
        inflater = self.inflater
        found = inflater.decompress(inflater.unconsumed_tail, size)
        while len(found) < size:
            if inflater.eof or (piece := next(self.pieces, None)) is None:
                raise Unreadable
            found += inflater.decompress(piece, size - len(found))
        return found
