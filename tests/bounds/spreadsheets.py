"""Synthetic spreadsheets that are costly for their size, written faster than a library would."""

import io
import struct
import zipfile

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_SECTOR_BYTES, _LAST, _FREE = 4096, -2, -1


def wide_table(lines, passes):
    heading = ",".join(f"行程{number + 1}" for number in range(passes))
    return "\n".join([f"测点,{heading}", *(f"{n + 1}{',12.5' * passes}" for n in range(lines))]).encode()


def xlsx(rows="", strings="", after=""):
    """From the XML of its parts. The cells of style 1 are struck through."""
    kinds = {"worksheet": f"<sheetData>{rows}</sheetData>{after}", "sharedStrings": strings}
    kinds["styles"] = '<fonts><font/><font><strike/></font></fonts><cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs>'

    def links(*names):
        return "".join(f'<Relationship Id="{name}" Type="{_RELATIONS}/{name}" Target="{name}"/>' for name in names)

    parts = {"_rels/.rels": links("officeDocument"), "_rels/officeDocument.rels": links(*kinds), **kinds}
    parts["officeDocument"] = '<sheet name="S" id="worksheet"/>'
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, xml in parts.items():
            archive.writestr(name, f"<part>{xml}</part>")
    return file.getvalue()


def xls(rows, columns, left=0):
    """Every cell is 12."""

    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def beginning(kind):
        return record(0x809, struct.pack("<4H8x", 0x600, kind, 0, 1997))

    styles = record(0x31, struct.pack("<5H4x", 200, 0, 8, 400, 0) + b"\1\0A") + record(0xE0, bytes(20)) * 16
    head = beginning(5) + record(0x42, struct.pack("<H", 1200)) + styles
    head += record(0x85, struct.pack("<I2x", len(head) + 17) + b"\1\0S") + record(0xA)
    run = struct.pack("<HI", 15, 12 << 2 | 2) * columns + struct.pack("<H", left + columns - 1)
    cells = b"".join(record(0xBD, struct.pack("<HH", row, left) + run) for row in range(rows))
    return _container(head + beginning(0x10) + cells + record(0xA))


def _container(stream):
    """As xlrd takes it: the header is not padded to a sector."""
    sectors = len(stream) // _SECTOR_BYTES + 1
    tables = sectors // 1000 + 1
    chain = [*range(1, sectors), _LAST, _LAST, *[-3] * tables]
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        "<16x5H10x2i4x5i", 0x3E, 4, 0xFFFE, 12, 6, tables, sectors, _SECTOR_BYTES, _LAST, 0, _LAST, 0
    )

    def numbers(given, size):
        return struct.pack(f"<{size}i", *given, *[_FREE] * (size - len(given)))

    def entry(name, kind, child, first, size):
        name = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBx3i36x2i4x", name, len(name), kind, _FREE, _FREE, child, first, size)

    parts = [
        (stream, sectors),
        (entry("Root Entry", 5, 1, _LAST, 0) + entry("Workbook", 2, _FREE, 0, sectors * _SECTOR_BYTES), 1),
        (numbers(chain, tables * _SECTOR_BYTES // 4), tables),
    ]
    header += numbers(range(sectors + 1, sectors + 1 + tables), 109)
    return header + b"".join(part.ljust(size * _SECTOR_BYTES, b"\0") for part, size in parts)
