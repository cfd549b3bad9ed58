"""Solve instances one at a time, and print cost, gap, time to feasible and moves a second.

python -m benchmarks.solve FOLDER --targets targets.csv --seconds 60 --record runs.jsonl
python -m benchmarks.solve --record runs.jsonl        (only print what is recorded)
"""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

from benchmarks import records
from benchmarks.instances import Case, find_cases
from benchmarks.records import Run
from solver.errors import InputError

EXAMPLAN = (sys.executable, str(Path(__file__).parents[1] / "manage.py"))


def verdict_of(command: Sequence[object]) -> dict[str, Any]:
    """Run a command that prints a verdict as JSON and exits with 0 or 1."""
    words = list(map(str, command))
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1) or not done.stdout.startswith("{"):
        raise InputError(f"{shlex.join(words)} failed:\n{done.stderr[-2000:]}")
    return json.loads(done.stdout)


def rescore(case: Case, out: Path, referee: str | None) -> dict[str, Any]:
    scorer = shlex.split(referee) if referee else [*EXAMPLAN, "score", "--json"]
    return verdict_of([*scorer, case.path, out, *case.period_flags])


def run_ours(case: Case, run: Run, method: str, out: Path, arguments: argparse.Namespace) -> Run:
    flags = {"out": out, "seconds": run.limit, "seed": run.seed, "threads": arguments.threads}
    command = [*EXAMPLAN, "solve", case.path, "--json", "--method", method, *case.period_flags]
    command += [f"--{name}={value}" for name, value in flags.items()]
    command += [f"--set={setting}" for setting in arguments.set]
    began = time.monotonic()
    found = verdict_of(command)
    wall = time.monotonic() - began
    if arguments.referee:
        checked = rescore(case, out, arguments.referee)
        ours, theirs = ((verdict["feasible"], verdict["cost"]) for verdict in (found, checked))
        if ours != theirs:
            raise InputError(f"On {run.instance} we report {ours}, but the referee {theirs}.")
    return replace(
        run,
        wall=round(wall, 2),
        feasible=found["feasible"],
        cost=found["cost"],
        seconds_to_feasible=found["seconds_to_feasible"],
        moves_a_second=round(found["moves"] / found["seconds"]) if found["seconds"] else None,
    )


def run_peer(case: Case, run: Run, template: str, out: Path, referee: str | None) -> Run:
    """A peer that overruns badly, or writes nothing that can be scored, counts as infeasible."""
    values = {"instance": case.path, "out": out, "seconds": f"{run.limit:g}", "seed": run.seed}
    command = [word.format(periods=case.periods, **values) for word in shlex.split(template)]
    began = time.monotonic()
    try:
        done = subprocess.run(command, capture_output=True, timeout=5 * run.limit + 120)
        sys.stderr.write((done.stdout + done.stderr)[-1000:].decode(errors="replace"))
        run = replace(run, wall=round(time.monotonic() - began, 2))
        found = rescore(case, out, referee)
    except (subprocess.TimeoutExpired, InputError) as error:
        print(error, file=sys.stderr)
        return replace(run, wall=round(time.monotonic() - began, 2), refereed=False)
    return replace(run, feasible=found["feasible"], cost=found["cost"])


def measure(cases: list[Case], arguments: argparse.Namespace, folder: Path) -> Iterator[Run]:
    """Each solver takes its turn on an instance, so that all meet the same machine."""
    methods = [] if arguments.peers_only else arguments.method or ["auto"]
    variant = [*arguments.set, *[f"{arguments.threads} threads"] * (arguments.threads > 1)]
    solvers = [(", ".join([method, *variant]), method, "") for method in methods]
    solvers += [(name, "", template) for name, template in arguments.peer]
    for case, seed, (name, method, template) in product(cases, arguments.seeds, solvers):
        run = Run(case.family, case.path.stem, name, arguments.seconds, seed, 0, feasible=False)
        run = replace(run, target=case.target, refereed=bool(arguments.referee))
        out = folder / f"{run.instance}.{method or name}.{seed}.txt"
        out.unlink(missing_ok=True)
        if method:
            yield run_ours(case, run, method, out, arguments)
        else:
            yield run_peer(case, run, template, out, arguments.referee)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    many: dict[str, Any] = {"action": "append", "default": []}
    add("paths", nargs="*", type=Path, metavar="PATH", help="instances, or folders of them")
    add("--targets", type=Path, metavar="CSV", help="columns: file, periods, best_known")
    add("--against", default="best_known", metavar="COLUMN", help="the column that gaps are to")
    add("--seconds", type=float, default=60.0)
    add("--threads", type=int, default=1)
    add("--seeds", type=int, nargs="+", default=[0], metavar="N")
    add("--periods", type=int, metavar="N", help="for Toronto files, in place of the targets'")
    add("--method", metavar="NAME", help="repeat it to compare methods", **many)
    add("--set", metavar="NAME=VALUE", help="a parameter of the method", **many)
    add("--referee", metavar="COMMAND", help="is given INSTANCE SOLUTION and must agree")
    holes = "{instance}, {out}, {seconds}, {seed} and {periods} are filled in"
    add("--peer", nargs=2, metavar=("NAME", "COMMAND"), help=holes, **many)
    add("--peers-only", action="store_true", help="leave out our own solver")
    add("--record", type=Path, metavar="FILE", help="append to this .jsonl or .csv; report it all")
    add("--keep", type=Path, metavar="FOLDER", help="keep the timetables here")
    return parser


def main(argv: Sequence[str] | None = None) -> None:
    parser = make_parser()
    arguments = parser.parse_args(argv)
    if not arguments.paths and not arguments.record:
        parser.error("give instances to solve, or a --record to print")
    runs = []
    try:
        cases = find_cases(arguments.paths, arguments.targets, arguments.against, arguments.periods)
        with tempfile.TemporaryDirectory() as scratch:
            (folder := Path(arguments.keep or scratch).resolve()).mkdir(parents=True, exist_ok=True)
            for run in measure(cases, arguments, folder):
                outcome = run.cost if run.feasible else "not feasible"
                print(f"{run.instance}, {run.solver}, seed {run.seed}: {outcome}", file=sys.stderr)
                runs.append(run)
                if arguments.record:
                    records.append(arguments.record, run)
        print(records.report(records.load(arguments.record) if arguments.record else runs))
    except (InputError, OSError) as error:
        parser.exit(2, f"{error}\n")


if __name__ == "__main__":
    main()
