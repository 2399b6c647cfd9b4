from django import template

from trials.signing import signatures

register = template.Library()
register.simple_tag(signatures.standing, name="signatures_of")
