"""How long `examplan solve` takes when it has next to nothing to search: cold, then warm.

The first run starts with an empty cache and so compiles. Both include reading and writing.
"""

import argparse
import os
import tempfile
import time
from pathlib import Path

from benchmarks.instances import find_cases
from benchmarks.records import markdown
from benchmarks.solve import EXAMPLAN, verdict_of


def timed(command: list[object]) -> list[str]:
    began, before = time.monotonic(), os.times()
    verdict_of(command)
    after = os.times()
    cpu = after.children_user + after.children_system
    cpu -= before.children_user + before.children_system
    return [f"{time.monotonic() - began:.1f}", f"{cpu:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    parser.add_argument("--periods", type=int, metavar="N", help="for Toronto files")
    arguments = parser.parse_args()
    rows = []
    for case in find_cases(arguments.paths, None, "", arguments.periods):
        with tempfile.TemporaryDirectory() as scratch:
            os.environ["EXAMPLAN_CACHE"] = scratch
            command = [*EXAMPLAN, "solve", case.path, "--out", Path(scratch, "out.txt"), "--json"]
            command += ["--iterations=1000", "--threads=1", *case.period_flags]
            rows.append([case.path.stem, *timed(command), *timed(command)])
    print(markdown(("instance", "first, s", "its CPU, s", "later, s", "its CPU, s"), rows))


if __name__ == "__main__":
    main()
