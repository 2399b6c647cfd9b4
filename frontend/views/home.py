from django.http import HttpResponse
from django.shortcuts import render

from frontend.access import UserRequest, allow
from stations.access import EVERYONE


@allow(*EVERYONE)
def home(request: UserRequest) -> HttpResponse:
    return render(request, "base.html")
