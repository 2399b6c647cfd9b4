from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from drf_spectacular.renderers import OpenApiJsonRenderer
from drf_spectacular.views import SpectacularAPIView

from frontend.access import public


class OpenApiSchema(SpectacularAPIView):
    renderer_classes = [OpenApiJsonRenderer]


@public
def browse(request: HttpRequest) -> HttpResponse:
    return render(request, "api.html")
