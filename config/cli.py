"""The entry point behind both `manage.py` and the installed `tilth` command."""

import atexit
import gc
import io
import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that cannot show Chinese must not stop a command, nor a pipe hold back the ready line.
            stream.reconfigure(errors="backslashreplace", line_buffering=True)
    # Python's last search for garbage would add a quarter of a second to every command.
    atexit.register(gc.freeze)
    execute_from_command_line(sys.argv)
