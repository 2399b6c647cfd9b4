from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from frontend.access import public
from stations.models import Station


@public
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    """Ready means that readings can be stored. That needs the database, but neither the broker nor a worker."""
    Station.objects.exists()
    return JsonResponse({"status": "ok"})
