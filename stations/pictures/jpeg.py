"""A JPEG, which libjpeg can reduce as it decodes, unless it comes in several scans: then it holds every coefficient."""

import re
import struct
from collections.abc import Iterator
from io import BytesIO
from math import ceil

from PIL import Image, ImageChops

from stations.pictures import block_means, orientation
from stations.pictures.block_means import Component
from stations.pictures.faults import TooCostly, Unreadable

# Above this a progressive JPEG is drawn at an eighth of its size, from the mean of each block.
MOST_COEFFICIENT_BYTES = 100 * 2**20
# A real file has some dozens.
_MOST_SEGMENTS = 2000

_MARKER = re.compile(rb"\xff[^\x00\x01\xd0-\xd8\xff]")
_FRAMES = {*range(0xC0, 0xD0)} - {0xC4, 0xC8, 0xCC}
_PROGRESSIVE, _PROGRESSIVE_ARITHMETIC, _LOSSLESS = 0xC2, 0xCA, 0xC3
_HUFFMAN, _END, _SCAN, _QUANTISATION, _RESTARTS, _EXIF, _ADOBE = 0xC4, 0xD9, 0xDA, 0xDB, 0xDD, 0xE1, 0xEE
# All but JFIF and Adobe, which say what the colours mean.
_METADATA = {*range(0xE1, 0xEE), 0xEF, 0xFE}


class Jpeg:
    def __init__(self, content: bytes) -> None:
        if not content.startswith(b"\xff\xd8\xff"):
            raise Unreadable
        self.content, self.transform = content, None
        self.head, in_exif, in_xmp = [content[:2]], 0, 0
        for marker, start, body, _coded in self._segments():
            if marker == _SCAN:
                self.first_scan_at, first_scan_components = start, body[0]
                break
            if marker not in _METADATA:
                self.head.append(content[start : start + 4 + len(body)])
            if marker == _EXIF:
                in_exif = in_exif or (orientation.in_exif(body) if body.startswith(b"Exif") else 0)
                in_xmp = in_xmp or orientation.in_xmp(body)
            elif marker == _ADOBE and body.startswith(b"Adobe") and len(body) > 11:
                self.transform = body[11]
            elif marker in _FRAMES:
                if hasattr(self, "frame"):
                    raise Unreadable
                self.frame = marker
                self.precision, self.height, self.width = struct.unpack_from(">BHH", body)
                described = struct.iter_unpack("BBB", body[6 : 6 + 3 * body[5]])
                self.components = [Component(name, both >> 4, both & 15, table) for name, both, table in described]
        self.orientation = in_exif or in_xmp
        self.across = max(component.across for component in self.components)
        self.down = max(component.down for component in self.components)
        self.units = ceil(self.width / 8 / self.across), ceil(self.height / 8 / self.down)
        is_whole = self.frame in (_PROGRESSIVE, _PROGRESSIVE_ARITHMETIC) or first_scan_components < len(self.components)
        blocks = self.units[0] * self.units[1] * sum(one.across * one.down for one in self.components)
        self.coefficient_bytes = 128 * blocks if is_whole else 0
        # libjpeg cannot reduce a lossless one, which no browser shows either.
        if self.frame & 3 == _LOSSLESS & 3:
            raise TooCostly

    def room_bytes(self, side_px: int) -> int:
        scale = next((scale for scale in (8, 4, 2) if max(self.width, self.height) >= scale * side_px), 1)
        return self.coefficient_bytes + 2 * len(self.content) + 8 * self.width * self.height // scale**2

    def reduced(self, side_px: int) -> Image.Image:
        if self.coefficient_bytes > MOST_COEFFICIENT_BYTES:
            if self.frame != _PROGRESSIVE or self.precision != 8:
                raise TooCostly
            return self._from_block_means()
        # Pillow would parse the metadata, and a faulty tag can cost it the picture, or any amount of memory.
        bare = b"".join([*self.head, memoryview(self.content)[self.first_scan_at :]])
        with Image.open(BytesIO(bare), formats=("JPEG",)) as image:
            longest = max(image.size)
            image.draft("RGB", (max(side_px * self.width // longest, 1), max(side_px * self.height // longest, 1)))
            return image.convert("RGB")

    def _segments(self) -> Iterator[tuple[int, int, bytes, memoryview]]:
        """Each one's marker, place and body, and the coded data that follows it. Raises Unreadable if cut short."""
        content, found = self.content, _MARKER.search(self.content, 2)
        for _ in range(_MOST_SEGMENTS):
            if found is None:
                break
            start, marker = found.start(), found[0][1]
            if marker == _END:
                return
            end = start + 2 + max(int.from_bytes(content[start + 2 : start + 4]), 2)
            found = _MARKER.search(content, end)
            yield marker, start, content[start + 4 : end], memoryview(content)[end : found.start() if found else None]
        raise Unreadable

    def _from_block_means(self) -> Image.Image:
        decoder = block_means.Decoder(self.components, self.units, (self.width, self.height))
        for marker, _start, body, coded in self._segments():
            if marker == _QUANTISATION:
                decoder.take_quantisation(body)
            elif marker == _HUFFMAN:
                decoder.take_huffman(body)
            elif marker == _RESTARTS:
                decoder.restart_every = int.from_bytes(body)
            elif marker == _SCAN:
                decoder.take_scan(body, coded)
        size, bands = (ceil(self.width / 8), ceil(self.height / 8)), []
        for one in self.components:
            box = (0, 0, size[0] * one.across / self.across, size[1] * one.down / self.down)
            bands.append(decoder.planes[one.name].resize(size, Image.Resampling.BILINEAR, box))
        return self._coloured(bands)

    def _coloured(self, bands: list[Image.Image]) -> Image.Image:
        """As libjpeg and Pillow take the bands: four of them are inks, stored inverted."""
        if len(bands) == 1:
            return bands[0]
        if len(bands) == 3:
            is_rgb = self.transform == 0 or bytes(one.name for one in self.components) == b"RGB"
            return Image.merge("RGB" if is_rgb else "YCbCr", bands).convert("RGB")
        inks = [ImageChops.invert(band) for band in bands]
        if self.transform == 2:
            inks[:3] = Image.merge("YCbCr", bands[:3]).convert("RGB").split()
        return Image.merge("CMYK", inks).convert("RGB")
