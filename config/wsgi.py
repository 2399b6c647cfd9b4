import os
import sys

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from config import memory

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

application = get_wsgi_application()

from stations.operation import jobs  # noqa: E402  (needs the apps loaded)

# Loaded now, so that the first visitor does not wait.
get_resolver().check()
jobs.start_runner()
memory.settle()
# A save lets go of the interpreter at each query, and by default would wait 5 ms for a job to give it back.
sys.setswitchinterval(0.0005)
