"""`python -m benchmarks`: every figure of docs/performance.md, on a PostgreSQL and a Redis of the run's own."""

import argparse
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks import suites, tables
from benchmarks.figures import Figure
from tests.support.services import Postgres, Redis, find_program

PAGE = Path(__file__).resolve().parent.parent / "docs" / "performance.md"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="suite", help=f"{', '.join(suites.TITLES)}; all unless given")
    parser.add_argument("--small", action="store_true", help="a trial: a hundredth of the data, and a short load")
    parser.add_argument("--write", action="store_true", help="also put the tables into docs/performance.md")
    options = parser.parse_args()
    if unknown := set(options.names) - suites.TITLES.keys():
        parser.error(f"no such suite: {', '.join(unknown)}")
    if options.write and (options.small or options.names):
        parser.error("only a whole run at full size may be written")
    if not (find_program("postgres") and find_program("redis-server")):
        parser.error("the benchmarks need PostgreSQL and Redis installed (apt install postgresql redis-server)")

    measured: dict[str, list[Figure]] = {}
    machine, began = tables.machine(), time.monotonic()
    with Postgres(durable=True) as database, Redis() as broker:
        for name in options.names or suites.TITLES:
            print(f"{time.monotonic() - began:4.0f} s  {name}", file=sys.stderr)
            # Django can be set up on one database only, so each suite has a process of its own.
            with ProcessPoolExecutor(1, get_context("spawn")) as process:
                measured[name] = process.submit(suites.run, name, database.url, broker.url, options.small).result()
    text = f"{machine} The run took {(time.monotonic() - began) / 60:.0f} minutes.\n\n{tables.markdown(measured)}"
    print(text)
    if options.write:
        tables.put_into(PAGE, text)


if __name__ == "__main__":
    main()
