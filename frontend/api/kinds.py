"""A kind of inspection in the API. A pack may name its own, so the schema can list no fixed set."""

from drf_spectacular.utils import OpenApiParameter

KIND_HELP = "`type`, `factory`, or the key of a kind that the standard names. A standard lists its own under `kinds`."
KIND_PARAMETER = OpenApiParameter("kind", description=KIND_HELP)
