"""Following every link from the home page, as somebody who looks at everything would."""

import html
import re
from urllib.parse import urljoin, urlsplit

from django.urls import resolve

MOST_PAGES = 300


def tour(client, *starts):
    """By address, the answer of one page of each route that is linked to."""
    waiting, routes, seen = [*starts, "/"], set(), {}
    while waiting and len(seen) < MOST_PAGES:
        address = waiting.pop(0)
        if (route := resolve(urlsplit(address).path).view_name) in routes:
            continue
        routes.add(route)
        response = seen[address] = client.get(address, follow=True)
        if response.get("Content-Type", "").startswith("text/html"):
            links = map(html.unescape, re.findall(r'<a [^>]*href="([/?][^"#]*)', response.text))
            waiting += [urljoin(address, link) for link in links if not link.startswith("/static/")]
    return seen


def words_on(response):
    """What a person reads, without the data that a page carries for its scripts."""
    if not response.get("Content-Type", "").startswith("text/html"):
        return ""
    return " ".join(html.unescape(re.sub(r"(?s)<script.*?</script>|<[^>]+>", " ", response.text)).split())
