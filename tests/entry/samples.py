import io

from PIL import Image

PDF = b"%PDF-1.4\n%%EOF\n"


def photo(kind="JPEG", size=(80, 60), **options):
    content = io.BytesIO()
    Image.new("RGB", size, "green").save(content, kind, **options)
    return content.getvalue()
