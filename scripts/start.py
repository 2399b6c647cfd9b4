#!/usr/bin/env python3
"""Start Tilth from a fresh clone: `python3 scripts/start.py [--demo] [--port N] [--host ADDRESS]`."""

import os
import signal
import subprocess
import sys

from environment import PYTHON, ROOT, RUN_LOCK, activated, prepare


def main() -> None:
    prepare(RUN_LOCK)
    command = [str(PYTHON), str(ROOT / "manage.py"), "serve", *sys.argv[1:]]
    if os.name != "nt":
        os.execve(PYTHON, command, activated())
    # Windows cannot replace a process. Ctrl+C reaches the server too, and this one waits for it to finish.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command, env=activated()))


if __name__ == "__main__":
    main()
