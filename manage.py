#!/usr/bin/env python3
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

VENV = Path(__file__).resolve().parent / ".venv"


def run_in_venv() -> None:
    """The system's Python lacks the dependencies, so hand over to the one that scripts/start.py made."""
    python = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists() or Path(sys.prefix).resolve() == VENV.resolve():
        sys.exit("The dependencies are not installed yet. 依赖尚未安装。 Run: python3 scripts/start.py")
    command = [str(python), *sys.argv]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(python, command)


if __name__ == "__main__":
    if not all(map(find_spec, ("django", "celery", "environ", "pyhanko"))):
        run_in_venv()
    from config.cli import main

    main()
