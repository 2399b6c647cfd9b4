import io
import random
import struct
import uuid

import pytest
from PIL import Image, ImageChops, ImageStat

from reports import letterheads
from stations.errors import BadInput
from stations.pictures import faults, jpeg, png, reading
from tests.bounds import pictures
from tests.bounds.pictures import COLOUR, COLOUR_ALPHA, GREY, GREY_ALPHA, PALETTE, dark_corner
from tests.support import inspections
from trials.entry import attachments

ORIENTATION, RESOLUTION, SHORT = 0x112, 0x11A, 3
TURNED = (ORIENTATION, SHORT, 1, b"\6")


def drawn(content, side_px=100):
    return reading.fitted(content, side_px, 10**7)


def saved(picture, kind, **options):
    picture.save(made := io.BytesIO(), kind, **options)
    return made.getvalue()


@pytest.mark.parametrize("interlaced", [False, True, "from its last pass"])
@pytest.mark.parametrize(
    ("colours", "depth"),
    [(PALETTE, 8), *((colours, depth) for colours in (GREY, GREY_ALPHA, COLOUR, COLOUR_ALPHA) for depth in (8, 16))],
)
def test_every_kind_of_png_keeps_its_shades(colours, depth, interlaced, monkeypatch):
    if interlaced == "from its last pass":
        monkeypatch.setattr(png, "_MOST_INTERLACED_PIXELS", 0)
    picture = drawn(pictures.png(301, 203, colours, depth, interlaced=bool(interlaced)))
    assert (picture.width, dark_corner(picture)) == (100, "top left") and picture.height in (67, 68)


@pytest.mark.parametrize(
    ("mode", "options"),
    [
        *((mode, {}) for mode in ("1", "L", "LA", "RGB", "RGBA")),
        ("L", {"transparency": 7}),
        ("P", {"transparency": 3}),
        ("P", {"bits": 4}),
    ],
)
def test_strips_give_the_pixels_that_pillow_gives(mode, options, monkeypatch):
    monkeypatch.setattr(png, "_STRIP_PIXELS", 200)
    noise = Image.frombytes("RGBA", (37, 41), random.Random(1).randbytes(4 * 37 * 41))
    content = saved(noise.convert("RGB").quantize(16) if mode == "P" else noise.convert(mode), "PNG", **options)
    assert drawn(content).tobytes() == Image.open(io.BytesIO(content)).convert("RGBA").tobytes()


@pytest.mark.parametrize(
    ("mode", "options"),
    [
        ("RGB", {"subsampling": 0}),
        ("RGB", {"subsampling": 1}),
        ("RGB", {"subsampling": 2, "restart_marker_blocks": 7}),
        ("RGB", {"subsampling": 0, "keep_rgb": True}),
        ("L", {"subsampling": 2}),
        ("CMYK", {}),
    ],
)
def test_block_means_give_what_libjpeg_gives_at_an_eighth(mode, options, monkeypatch):
    monkeypatch.setattr(jpeg, "MOST_COEFFICIENT_BYTES", 0)
    slope = Image.linear_gradient("L")
    scene = Image.merge("RGB", [slope, Image.radial_gradient("L"), slope.rotate(90)]).resize((403, 277))
    content = saved(scene.convert(mode), "JPEG", progressive=True, **options)
    (expected := Image.open(io.BytesIO(content))).draft("RGB", (1, 1))
    assert max(ImageStat.Stat(ImageChops.difference(drawn(content), expected.convert("RGBA"))).mean) < 3
    with pytest.raises(faults.Unreadable):
        drawn(content[:-200])


@pytest.mark.parametrize(
    ("exif", "corner"),
    [
        (pictures.exif(TURNED), "top right"),
        (pictures.exif((0x10F, 5, 1, b"\x08"), TURNED, (RESOLUTION, 2, 3, b"72")), "top right"),
        (pictures.exif((0x100, SHORT, 10**9, b"\xff\xff"), TURNED), "top right"),
        (pictures.exif((ORIENTATION, 4, 1, b"\3")), "bottom right"),
        (pictures.exif((ORIENTATION, 2, 2, b"8")), "bottom left"),
        (pictures.exif((ORIENTATION, 5, 1, b"\x1a"), tail=struct.pack("<LL", 6, 1)), "top right"),
        (pictures.exif((ORIENTATION, 5, 1, b"\x1a"), tail=bytes(8)), "top left"),
        (pictures.exif((ORIENTATION, 99, 1, b"\6")), "top left"),
        (b"Exif\0\0nonsense", "top left"),
    ],
    ids=range(9),
)
def test_a_faulty_tag_costs_neither_the_photo_nor_an_orientation_that_can_be_read(exif, corner):
    assert dark_corner(drawn(pictures.jpeg(96, 64, exif=exif))) == corner
    assert dark_corner(drawn(pictures.png(96, 64, GREY, before=pictures.chunk(b"eXIf", exif[6:])))) == corner


def test_a_damaged_picture_is_unreadable_and_nothing_worse(monkeypatch):
    monkeypatch.setattr(jpeg, "MOST_COEFFICIENT_BYTES", 0)
    chance, refused = random.Random(2), 0
    for whole in (pictures.png(40, 30, PALETTE, interlaced=True), pictures.jpeg(40, 30, progressive=True)):
        for _ in range(150):
            damaged = bytearray(whole)
            damaged[chance.randrange(len(whole))] = chance.randrange(256)
            try:
                drawn(bytes(damaged))
            except faults.Unreadable:
                refused += 1
    assert 0 < refused < 300


def test_a_16_bit_seal_is_not_white():
    assert dark_corner(Image.open(io.BytesIO(letterheads.as_png("seal", pictures.png(80, 80, GREY, 16))))) == "top left"


def test_a_form_that_is_now_refused_is_still_drawn_where_it_is_stored(people, monkeypatch):
    inspection, content = inspections.draft(people, inspections.blank_record()), pictures.png(80, 60, COLOUR)
    stored = attachments.add(people.technician, inspection.pk, uuid.uuid4(), content, name="a")
    monkeypatch.setattr(png, "LONGEST_SIDE_PX", 79)
    with pytest.raises(BadInput, match="rare form"):
        attachments.add(people.technician, inspection.pk, uuid.uuid4(), content, name="b")
    assert dark_corner(Image.open(io.BytesIO(attachments.preview(stored, 40)))) == "top left"
