from django import template

from frontend.entry import assets

register = template.Library()
register.simple_tag(assets.url, name="app_file")
