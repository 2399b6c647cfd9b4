import json
from typing import Any

from django import template
from django.core.serializers.json import DjangoJSONEncoder
from django.utils.html import format_html
from django.utils.safestring import SafeString

from frontend.entry import assets

register = template.Library()
register.simple_tag(assets.url, name="app_file")
register.simple_tag(assets.words_url, name="app_words")


@register.filter
def compact_json_script(value: Any, element_id: str) -> SafeString:
    """As `json_script`, but with Chinese left as it is, which halves its size. Its way of escaping is slow on that."""
    text = json.dumps(value, cls=DjangoJSONEncoder, ensure_ascii=False, separators=(",", ":"))
    escaped = text.replace("<", "\\u003C").replace(">", "\\u003E").replace("&", "\\u0026")
    return format_html('<script id="{}" type="application/json">{}</script>', element_id, SafeString(escaped))
