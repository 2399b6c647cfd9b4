"""`gunicorn -c python:config.gunicorn`. WEB_CONCURRENCY sets the number of processes."""

import os

wsgi_app = "config.wsgi"
bind = "127.0.0.1:8000"
workers = int(os.environ.get("WEB_CONCURRENCY") or min(os.cpu_count() or 1, 4))
# Threads, so that a slow upload holds one of them and not a process. Each keeps a connection to the database.
worker_class = "gthread"
threads = 4
# Longer than the proxy keeps an idle connection, so that it never sends on one that is being closed.
keepalive = 75
timeout = 120
