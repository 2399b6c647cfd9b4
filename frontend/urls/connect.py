from django.urls import URLPattern, path

from frontend.views import connect

pages = [
    path("connect/", connect.page, name="connect"),
    path("root.crt", connect.root_certificate, name="root-certificate"),
]
api: list[URLPattern] = []
