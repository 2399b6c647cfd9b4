import base64

MARGIN = 4


def image(text: str) -> str:
    """A data address. One path, not a shape for each module, which would leave hairlines that spoil the scan."""
    # Imported here, since it brings most of ReportLab with it.
    from reportlab.graphics.barcode import qrencoder

    qr = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    qr.addData(text)
    qr.make()
    side = range(qr.getModuleCount())
    dark = "".join(f"M{x + MARGIN} {y + MARGIN}h1v1h-1z" for y in side for x in side if qr.isDark(y, x))
    size = len(side) + 2 * MARGIN
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size} {size}" shape-rendering="crispEdges">'
        f'<rect width="{size}" height="{size}" fill="#fff"/><path d="{dark}"/></svg>'
    )
    return "data:image/svg+xml;base64," + base64.b64encode(svg.encode()).decode()
