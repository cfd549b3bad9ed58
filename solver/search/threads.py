"""Runs one search per thread and keeps the best, while the calling thread reports and listens."""

import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream, new_stream
from solver.search.options import Options
from solver.search.outcomes import Progress, Stage

Solution = TypeVar("Solution")

REPORT_SECONDS = 0.25


@dataclass(frozen=True)
class Standing(Generic[Solution]):
    """The best timetable that one search has found. Fewer `broken` wins, then lower `cost`.

    Another thread may call `build` at any later time, so it must hold its own copy of the arrays.
    """

    stage: Stage
    broken: int
    cost: int
    build: Callable[[], Solution]
    details: Mapping[str, int | float | str] = field(default_factory=dict)


# A search yields at least once, then whenever it has news, and ends when its budget is over.
Search = Callable[[Budget, Stream], Iterator[Standing[Solution]]]


@dataclass(frozen=True)
class Outcome(Generic[Solution]):
    """`moves` is the sum over all threads."""

    best: Standing[Solution]
    seconds: float
    moves: int
    seconds_to_feasible: float | None


class _Runner(Generic[Solution]):
    def __init__(self, budget: Budget, stream: Stream) -> None:
        self.budget = budget
        self.stream = stream
        self.latest: Standing[Solution] | None = None
        self.feasible_at: float | None = None

    def run(self, search: Search[Solution]) -> None:
        for standing in search(self.budget, self.stream):
            self.latest = standing
            if standing.broken == 0 and self.feasible_at is None:
                self.feasible_at = self.budget.elapsed


def run_searches(
    search: Search[Solution],
    options: Options,
    *,
    on_progress: Callable[[Progress[Solution]], None] | None = None,
    should_stop: Callable[[], bool] | None = None,
    head_start: float = 0.0,
) -> Outcome[Solution]:
    """Run `search` on `options.threads` threads, each with the whole budget and its own stream.

    Both callbacks run on the calling thread only, so they may use its database connection.
    The threads share nothing, and the first wins a tie, so a budget in moves repeats its result.
    `head_start` is the seconds already spent on setting up.
    """
    stop = threading.Event()
    runners: list[_Runner[Solution]] = [
        _Runner(Budget(options, stop.is_set, head_start=head_start), new_stream(options.seed, n))
        for n in range(options.threads)
    ]
    with ThreadPoolExecutor(options.threads, thread_name_prefix="search") as pool:
        try:
            running = {pool.submit(runner.run, search) for runner in runners}
            while running:
                if should_stop is not None and not stop.is_set() and should_stop():
                    stop.set()
                done, running = wait(running, REPORT_SECONDS, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                if on_progress is not None:
                    on_progress(_progress(runners))
        finally:
            stop.set()
    best = _best(runners)
    if best is None:
        raise RuntimeError("The search ended without a timetable.")
    return Outcome(
        best=best,
        seconds=runners[0].budget.elapsed,
        moves=sum(runner.budget.moves for runner in runners),
        seconds_to_feasible=min(
            (runner.feasible_at for runner in runners if runner.feasible_at is not None),
            default=None,
        ),
    )


def _best(runners: list[_Runner[Solution]]) -> Standing[Solution] | None:
    standings = [runner.latest for runner in runners if runner.latest is not None]
    return min(standings, key=lambda standing: (standing.broken, standing.cost), default=None)


def _progress(runners: list[_Runner[Solution]]) -> Progress[Solution]:
    seconds = runners[0].budget.elapsed
    fraction = min(runner.budget.used for runner in runners)
    moves = sum(runner.budget.moves for runner in runners)
    if (best := _best(runners)) is None:
        return Progress(Stage.CONSTRUCT, seconds, fraction, moves)
    return Progress(best.stage, seconds, fraction, moves, best.cost, best.broken, best.build)
