import gzip

import brotli
import pytest
from django.templatetags.static import static

from frontend import compression
from frontend.entry import assets


def test_a_page_is_the_same_in_every_encoding_and_its_size_varies(db, client):
    def page(encodings):
        return client.get("/app/", headers={"Accept-Encoding": encodings})

    plain, packed = page("").content, [page("gzip, br") for _ in range(8)]
    assert gzip.decompress(page("gzip, br;q=0").content) == plain
    assert {(one["Content-Encoding"], brotli.decompress(one.content)) for one in packed} == {("br", plain)}
    assert len({one["Content-Length"] for one in packed}) > 1


def test_any_padding_is_skipped_by_the_reader():
    for padding in range(1, 101):
        assert brotli.decompress(compression._padded("耕深".encode() * padding, padding)) == "耕深".encode() * padding


@pytest.mark.parametrize("name", assets.COMMON)
def test_the_files_of_every_page_lose_only_comments_and_indentation(db, client, name):
    response = client.get(static(name), headers={"Accept-Encoding": "br"})
    body, source = response.getvalue(), (assets.STATIC / name).read_text().splitlines()
    assert int(response["Content-Length"]) == len(body)
    for sent, line in zip(brotli.decompress(body).decode().splitlines(), source, strict=True):
        assert sent == line.lstrip() or (not sent and line.lstrip().startswith(("//", "/*")))
