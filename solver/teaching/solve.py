"""The one way to ask for a teaching timetable."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module

from solver.errors import InputError
from solver.search.budget import Budget
from solver.search.compiling import when_compiling
from solver.search.kernels.randomness import new_stream
from solver.search.options import Options, read_parameters
from solver.search.outcomes import Progress, Result, Stage
from solver.search.threads import run_searches
from solver.teaching.encoding import Encoding
from solver.teaching.problem import Course, Curriculum, Problem, Room
from solver.teaching.score import Score, score
from solver.teaching.solution import Solution, Start

METHODS = ("auto", "scatter")

# Too tight to be perfect, so that a short search of it passes through every kernel.
_REHEARSAL = Problem(
    days=2,
    slots=3,
    courses=(Course("A", 2, min_days=2), Course("B", 1), Course("C", 1)),
    rooms=(Room("R", 1), Room("S", 1)),
    curricula=(Curriculum("X", (0, 1)), Curriculum("Y", (2,))),
)


def solve(
    problem: Problem,
    options: Options | None = None,
    *,
    start: Start | None = None,
    on_progress: Callable[[Progress[Solution]], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
) -> Result[Solution, Score]:
    """Search within the options' budget and return the best timetable found.

    Only pins can make it break a rule; a lecture that fits nowhere is left without a place.
    Both callbacks run on the calling thread. Compiling does not count against the time.
    """
    options = options or Options()
    if options.method not in METHODS:
        known = ", ".join(METHODS)
        raise InputError(f"There is no teaching method {options.method!r}. There are: {known}.")
    method = import_module(f"solver.teaching.methods.{options.method}")
    parameters = read_parameters(method.Parameters, options.parameters)
    if start:
        start.check_fits(problem)
    if not (problem.rooms and len(problem.lecture_course)):
        blank = Solution.blank(problem)
        verdict = score(problem, blank)
        return Result(blank, verdict, 0.0, 0, 0.0 if verdict.feasible else None)
    report = on_progress or (lambda progress: None)
    with when_compiling(lambda: report(Progress(Stage.COMPILE))):
        budget = Budget(replace(options, seconds=None, iterations=2_000))
        for _ in method.search(Encoding(_REHEARSAL), method.Parameters(), budget, new_stream(0)):
            pass
    began = time.monotonic()
    outcome = run_searches(
        partial(method.search, Encoding(problem, start), parameters),
        options,
        on_progress=on_progress,
        should_stop=should_stop,
        head_start=time.monotonic() - began,
    )
    solution = outcome.best.build()
    return Result(
        solution=solution,
        score=score(problem, solution),
        seconds=outcome.seconds,
        moves=outcome.moves,
        seconds_to_feasible=outcome.seconds_to_feasible,
        details=outcome.best.details,
    )
