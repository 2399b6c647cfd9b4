"""What other pages say about companies' names. Where all is in order they say nothing."""

from django import template

from stations import companies
from trials.judging import company_notes

register = template.Library()
register.simple_tag(companies.twin_companies)
register.simple_tag(companies.twin_models)
register.simple_tag(company_notes.on_stored, name="company_note")
