"""Stored pictures and the QR code."""

from io import BytesIO
from itertools import groupby

from reportlab.graphics.barcode.qrencoder import QRCode, QRErrorCorrectLevel
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Image

from stations import files
from trials.entry import attachments
from trials.models import Attachment

SEAL = 40 * mm
PHOTO_SIDE_PX = 1000


def picture(digest: str, width: float, height: float) -> Image:
    return Image(BytesIO(files.read(digest)), width, height, kind="proportional", mask="auto")


def photo(digest: str, width: float, height: float) -> Image:
    content = attachments.preview(Attachment(digest=digest), PHOTO_SIDE_PX)
    return Image(BytesIO(content), width, height, kind="proportional")


class Seal(Flowable):
    """The station's seal, its centre `rise` above this place. It takes no room of its own."""

    def __init__(self, digest: str, rise: float) -> None:
        super().__init__()
        self.image, self.rise = picture(digest, SEAL, SEAL), rise

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width = width
        # A frame skips what has no height at all.
        return width, 0.01

    def draw(self) -> None:
        width, height = self.image.wrap(SEAL, SEAL)
        # As ink does, it lets the text show through, even if it was scanned on white.
        self.canv.setBlendMode("Multiply")
        self.image.drawOn(self.canv, (self.width - width) / 2, self.rise - height / 2)


class QrCode(Flowable):
    """Drawn as one path, so that no viewer shows seams between its squares. Leave white around it."""

    def __init__(self, address: str, size: float = 27 * mm) -> None:
        super().__init__()
        self.address, self.width, self.height, self.hAlign = address, size, size, "CENTER"
        self.code = QRCode(None, QRErrorCorrectLevel.M)
        self.code.addData(address)
        self.code.make()

    def draw(self) -> None:
        self.canv.linkURL(self.address, (0, 0, self.width, self.height), relative=1)
        count = self.code.getModuleCount()
        self.canv.scale(self.width / count, self.height / count)
        path = self.canv.beginPath()
        for y, row in enumerate(reversed(self.code.modules)):
            x = 0
            for dark, run in groupby(row, bool):
                length = len(list(run))
                if dark:
                    path.rect(x, y, length, 1)
                x += length
        self.canv.setFillGray(0)
        self.canv.drawPath(path, stroke=0, fill=1)
