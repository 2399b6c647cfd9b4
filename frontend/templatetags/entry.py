from typing import Any

from django import template
from django.core.serializers.json import DjangoJSONEncoder
from django.utils.html import json_script
from django.utils.safestring import SafeString

from frontend.entry import assets

register = template.Library()
register.simple_tag(assets.url, name="app_file")
register.simple_tag(assets.words_url, name="app_words")


class _Compact(DjangoJSONEncoder):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options | {"ensure_ascii": False, "separators": (",", ":")})


@register.filter
def compact_json_script(value: Any, element_id: str) -> SafeString:
    """As `json_script`, but with Chinese left as it is, which halves its size."""
    return json_script(value, element_id, encoder=_Compact)
