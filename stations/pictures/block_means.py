"""The first scans of a progressive JPEG, which hold the mean of each 8 × 8 block (ITU-T T.81, G.1.2.1).

They give what libjpeg gives at an eighth of the size, in a byte for each block where it needs 128.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, product
from math import ceil
from typing import NamedTuple

from PIL import Image

from stations.pictures.faults import Unreadable

_RESTART = re.compile(rb"\xff[\xd0-\xd7]")
# By the next 16 bits: the length of the code that they begin with, and how many bits of value follow it.
_Codes = list[tuple[int, int]]


class Component(NamedTuple):
    name: int
    # Its blocks in each coded unit.
    across: int
    down: int
    quantisation_table: int


class Decoder:
    def __init__(self, components: Sequence[Component], units: tuple[int, int], size: tuple[int, int]) -> None:
        if len(components) > 4 or not all(0 < one.across <= 4 and 0 < one.down <= 4 for one in components):
            raise Unreadable
        self.components, self.units, self.size = {one.name: one for one in components}, units, size
        self.restart_every = 0
        self.steps: dict[int, int] = {}
        self.huffman: dict[int, bytes] = {}
        self.planes: dict[int, Image.Image] = {}

    def take_quantisation(self, body: bytes) -> None:
        at = 0
        while at < len(body):
            width, table = 1 + (body[at] >> 4), body[at] & 15
            self.steps[table] = int.from_bytes(body[at + 1 : at + 1 + width])
            at += 1 + 64 * width

    def take_huffman(self, body: bytes) -> None:
        at = 0
        while at < len(body):
            end = at + 17 + sum(body[at + 1 : at + 17])
            self.huffman[body[at]], at = body[at + 1 : end], end

    def take_scan(self, header: bytes, coded: memoryview) -> None:
        """Scans of detail are passed over, and so are those that refine the means' last bits."""
        first_coefficient, (earlier_bit, shift) = header[-3], divmod(header[-1], 16)
        if first_coefficient or earlier_bit:
            return
        members = [self.components[name] for name in header[1:-3:2]]
        if len({one.name for one in members} - self.planes.keys()) < len(members):
            raise Unreadable
        codes = [_codes(self.huffman[tables >> 4]) for tables in header[2:-3:2]]
        planes = [bytearray(self.units[0] * one.across * self.units[1] * one.down) for one in members]
        shapes = [(one.across, one.down) for one in members] if len(members) > 1 else [(1, 1)]
        # For each block of a unit: its member and codes, its plane, its place there, and what a step of value is worth.
        blocks = []
        for index, (one, (across, down)) in enumerate(zip(members, shapes, strict=True)):
            stride, step = self.units[0] * one.across, self.steps[one.quantisation_table] << shift
            for y, x in product(range(down), range(across)):
                blocks.append((index, codes[index], planes[index], stride * down, across, y * stride + x, step))
        columns, rows = self.units if len(members) > 1 else self._blocks_of(members[0])
        places, left = product(range(rows), range(columns)), rows * columns
        for data in _intervals(coded):
            count = min(self.restart_every or left, left)
            _decode(data, islice(places, count), blocks)
            if not (left := left - count):
                break
        if left:
            raise Unreadable
        for one, plane in zip(members, planes, strict=True):
            self.planes[one.name] = Image.frombytes("L", (self.units[0] * one.across, self.units[1] * one.down), plane)

    def _blocks_of(self, one: Component) -> tuple[int, int]:
        """A scan of one component does not fill up its last units."""
        across = max(other.across for other in self.components.values())
        down = max(other.down for other in self.components.values())
        return ceil(self.size[0] * one.across / (8 * across)), ceil(self.size[1] * one.down / (8 * down))


def _codes(table: bytes) -> _Codes:
    codes: _Codes = []
    sizes = iter(table[16:])
    for length, count in enumerate(table[:16], 1):
        for size in islice(sizes, count):
            codes += [(length, size)] * (1 << (16 - length))
            if len(codes) > 2**16 or size > 15:
                raise Unreadable
    return codes


def _intervals(coded: memoryview) -> Iterator[bytes]:
    start = 0
    for restart in _RESTART.finditer(coded):
        yield bytes(coded[start : restart.start()]).replace(b"\xff\0", b"\xff")
        start = restart.end()
    yield bytes(coded[start:]).replace(b"\xff\0", b"\xff")


def _decode(
    data: bytes,
    places: Iterator[tuple[int, int]],
    blocks: list[tuple[int, _Codes, bytearray, int, int, int, int]],
) -> None:
    """Each value is coded as its difference from the one before. One flat loop, since it runs millions of times."""
    values, bits, held, at, padded = [0] * 4, 0, 0, 0, data + bytes(32)
    for row, column in places:
        for member, codes, plane, row_step, column_step, offset, step in blocks:
            if held < 32:
                bits = (bits & ((1 << held) - 1)) << 128 | int.from_bytes(padded[at : at + 16])
                held, at = held + 128, at + 16
            length, size = codes[bits >> (held - 16) & 0xFFFF]
            held -= length + size
            if size:
                difference = bits >> held & ((1 << size) - 1)
                values[member] += difference if difference >> (size - 1) else difference + 1 - (1 << size)
            shade = (values[member] * step + 1028) >> 3
            plane[row * row_step + column * column_step + offset] = 0 if shade < 0 else 255 if shade > 255 else shade
    if 8 * at - held > 8 * len(data):
        raise Unreadable
