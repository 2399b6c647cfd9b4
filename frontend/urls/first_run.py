from django.urls import path

from frontend.api.first_run import FirstRun
from frontend.views import first_run

pages = [path("first-run/", first_run.put_away, name="first-run")]
api = [path("first-run/", FirstRun.as_view(), name="first-run")]
