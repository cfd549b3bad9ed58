"""Test each paper's finding, and print our figures beside the paper's own.

python -m benchmarks.papers tabu --data FOLDER --seconds 60

FOLDER holds toronto/, itc2007-exam/ and terms/. Every run has one thread.
"""

import argparse
import sys
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from statistics import mean

from benchmarks.papers_term import mansour_term
from benchmarks.records import markdown
from solver.errors import InputError
from solver.exams import Problem, Solution
from solver.exams.methods import METHODS
from solver.exams.methods.finishing import MOVED
from solver.exams.score import Score
from solver.exams.solve import solve
from solver.formats import itc2007, toronto
from solver.search.options import Options
from solver.search.outcomes import Result
from timetabling.management.terminal.exams import Term

Results = list[Result[Solution, Score]]

# Di Gaspero and Schaerf, table 1: periods, and the best and mean cost per student.
TORONTO = {
    "ear-f-83": (24, 47.0, 49.4),
    "hec-s-92": (18, 13.8, 15.4),
    "kfu-s-93": (20, 18.3, 19.7),
    "lse-f-91": (18, 14.7, 16.2),
    "sta-f-83": (13, 158.3, 159.8),
    "tre-s-92": (23, 10.2, 10.8),
    "uta-s-92": (35, 4.7, 5.0),
    "ute-s-92": (10, 28.8, 30.6),
    "yor-f-83": (21, 42.8, 46.2),
}
# Their table 3, on Nottingham.
TANDEM_BEST, TANDEM_MEAN = 751, 810
# Thompson and Dowsland, table 8, on Swansea's term.
SWANSEA = {
    "greedy": 441,
    "descent": 619,
    "anneal": 330.4,
    "kempe": 263.4,
    "diversify": 312.0,
    "penalty": 371.4,
}
# Schutman, table 11, for alpha in tenths; then the best construction, and that improved.
CONSTRUCTED = (30565, 26794, 26615, 22370, 22631, 16426, 15087, 11933, 12339, 12365, 12946)
NOT_FEASIBLE = (4, 8, 9, 10)
BEST_CONSTRUCTED, IMPROVED = 11933, 5986
# Mansour, Tarhini and Ishakian, table 7, by the number of periods.
MEASURES = ("S_SE", "S_CE", "S_ME", "rooms over capacity")
SP1 = {
    20: (7, 282, 568, 0),
    24: (2, 219, 422, 0),
    28: (0, 149, 337, 0),
    32: (0, 127, 273, 0),
    36: (0, 89, 229, 0),
    40: (0, 79, 184, 0),
}


@dataclass(frozen=True)
class Trial:
    data: Path
    seconds: float
    seeds: Sequence[int]

    def problem(self, name: str) -> Problem:
        if name in TORONTO:
            return toronto.read_problem(self.data / "toronto" / f"{name}.stu", TORONTO[name][0])
        if name.startswith("exam_comp"):
            return itc2007.read_problem(self.data / "itc2007-exam" / f"{name}.exam")
        return Term(self.data / "terms" / name, defaultdict(lambda: None)).problem

    def run(self, problem: Problem, method: str, **parameters: object) -> Results:
        results = []
        for seed in self.seeds:
            options = Options(
                seconds=self.seconds, seed=seed, threads=1, method=method, parameters=parameters
            )
            results.append(solve(problem, options))
            print(f"{method}, seed {seed}: {shown(results[-1:])}", file=sys.stderr)
        return results


def cost(results: Results) -> float:
    """The mean, or infinity unless every run is feasible."""
    return mean(each.score.cost if each.score.feasible else float("inf") for each in results)


def shown(results: Results) -> str:
    return f"{cost(results):,.0f}" if cost(results) < float("inf") else "not feasible"


def detail(results: Results, name: str) -> float:
    return mean(float(each.details[name]) for each in results)


def seconds(results: Results) -> str:
    return f"{mean(each.seconds for each in results):.1f}"


def verdict(claim: str, holds: bool) -> str:
    return f"\n\n{claim}: {'holds' if holds else '**does not hold**'}."


def tabu(trial: Trial) -> str:
    rows, holds = [], True
    for name, (_, best, average) in TORONTO.items():
        problem = trial.problem(name)
        results = trial.run(problem, "tabu")
        ours = cost(results) / len(problem.students)
        holds &= ours <= average
        moved = f"{detail(results, MOVED):g}"
        rows.append([name, f"{ours:.2f}", seconds(results), moved, str(average), str(best)])
    headings = ["cost per student", "`tabu`", "seconds", MOVED, "paper's mean", "paper's best"]
    return markdown(headings, rows) + verdict("At or below the paper's means", holds)


def tandem(trial: Trial) -> str:
    results = trial.run(trial.problem("nottingham-23"), "tandem")
    row = ["nottingham-23", shown(results), seconds(results), str(TANDEM_MEAN), str(TANDEM_BEST)]
    table = markdown(["cost", "`tandem`", "seconds", "paper's mean", "paper's best"], [row])
    return table + verdict("At or below the paper's mean", cost(results) <= TANDEM_MEAN)


def annealing(trial: Trial) -> str:
    names = ("nottingham-23", "hec-s-92", "tre-s-92")
    problems = [trial.problem(name) for name in names]
    found = {method: [trial.run(each, method) for each in problems] for method in SWANSEA}
    rows = [[f"`{m}`", *map(shown, found[m]), f"{SWANSEA[m]:g}"] for m in SWANSEA]
    three = zip(found["kempe"], found["anneal"], found["descent"], strict=True)
    holds = all(
        cost(chains) < cost(singles) < cost(downhill) for chains, singles, downhill in three
    )
    table = markdown(["cost", *names, "paper, on Swansea"], rows)
    return table + verdict("`kempe` beats `anneal`, which beats `descent`", holds)


def cluster(trial: Trial) -> str:
    problem, rows, costs = trial.problem("edinburgh"), [], []
    for tenths, theirs in enumerate(CONSTRUCTED):
        results = trial.run(problem, "cluster", alpha=tenths / 10, improvement="none")
        costs.append(detail(results, "construction cost"))
        left_out = detail(results, "exams left out of construction")
        thesis = f"{theirs:,}" + " (not feasible)" * (tenths in NOT_FEASIBLE)
        rows.append(
            [f"{tenths / 10:g}", f"{costs[-1]:,.0f}", f"{left_out:g}", shown(results), thesis]
        )
    text = markdown(["alpha", "constructed", "exams left out", "finished", "thesis"], rows)
    thirds = [mean(costs[:4]), mean(costs[4:7]), mean(costs[7:])]
    claim = "The mean cost falls from alphas of 0-0.3 to 0.4-0.6 to 0.7-1"
    text += verdict(claim, thirds[0] > thirds[1] > thirds[2])
    rows, ended = [], True
    for way in ("first", "best"):
        results = trial.run(problem, "cluster", improvement=way)
        ended &= all(each.details["improvement ran to its end"] == "yes" for each in results)
        alpha, built = detail(results, "alpha"), detail(results, "construction cost")
        rows.append([way, f"{alpha:g}", f"{built:,.0f}", shown(results), seconds(results)])
    rows.append(["thesis, first", "0.7", f"{BEST_CONSTRUCTED:,}", f"{IMPROVED:,}", "18,000"])
    text += "\n\n" + markdown(["improvement", "alpha", "constructed", "final", "seconds"], rows)
    return text + verdict(f"Improvement runs to its end within {trial.seconds:g} s", ended)


def three_phase(trial: Trial) -> str:
    found = {count: trial.run(mansour_term(count, 0), "three-phase") for count in SP1}
    rows = [
        [name, *(f"{detail(found[count], name):g} ({SP1[count][at]})" for count in SP1)]
        for at, name in enumerate(MEASURES)
    ]
    table = markdown(["periods: ours (paper's SP1)", *map(str, SP1)], rows)
    return table + verdict("No clashes at 32 periods", detail(found[32], "S_SE") == 0)


def ranking(trial: Trial) -> str:
    """A method that can stretch its cooling, or restart, is told to use all of the time."""
    names = ("yor-f-83", "exam_comp_set1", "nottingham")
    problems, found = [trial.problem(name) for name in names], {}
    for name, method in METHODS.items():
        able = {each.name for each in fields(method.parameters)} & {"stretch", "restart"}
        found[name] = [trial.run(each, name, **dict.fromkeys(able, True)) for each in problems]
    lowest = [min(map(cost, column)) for column in zip(*found.values(), strict=True)]
    ratio = {
        name: mean(cost(each) / least for each, least in zip(row, lowest, strict=True))
        for name, row in found.items()
    }
    rows = [
        [f"`{name}`", *map(shown, found[name]), f"{ratio[name]:.2f}"]
        for name in sorted(found, key=ratio.__getitem__)
    ]
    return markdown([f"cost in {trial.seconds:g} s", *names, "mean ratio to the best"], rows)


FINDINGS: dict[str, Callable[[Trial], str]] = {
    each.__name__.replace("_", "-"): each
    for each in (tabu, tandem, annealing, cluster, three_phase, ranking)
}


def main(argv: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("finding", choices=FINDINGS)
    parser.add_argument("--data", type=Path, default=Path("data"), metavar="FOLDER")
    parser.add_argument("--seconds", type=float, default=60.0, help="the limit of each run")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0], metavar="N")
    arguments = parser.parse_args(argv)
    try:
        print(
            FINDINGS[arguments.finding](Trial(arguments.data, arguments.seconds, arguments.seeds))
        )
    except (InputError, OSError) as error:
        parser.exit(2, f"{error}\n")


if __name__ == "__main__":
    main()
