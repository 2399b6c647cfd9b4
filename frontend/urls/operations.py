from django.urls import URLPattern, path

from frontend.views import operations

pages = [path("healthz", operations.health, name="health")]
api: list[URLPattern] = []
