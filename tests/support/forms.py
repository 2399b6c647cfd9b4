"""Sending a page's form back as a browser would."""

from html.parser import HTMLParser


class _Fields(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.open = {}, None

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag in ("select", "textarea"):
            self.open = (tag, found["name"])
            self.values[found["name"]] = ""
        elif tag == "option" and "selected" in found and self.open:
            self.values[self.open[1]] = found["value"]
        elif tag == "input" and "name" in found and (found.get("type") != "checkbox" or "checked" in found):
            self.values[found["name"]] = found.get("value", "")

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self.open = None


def fields_of(response):
    """The value of every field in the page's main part."""
    fields = _Fields()
    fields.feed(response.text.partition("<main")[2])
    return fields.values
