"""Runs a published method on each thread, reports its progress, and has its result finished."""

import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace

from solver.exams.methods.board import Board, Steps, periods_model
from solver.exams.methods.finishing import Draft, leaves_work
from solver.exams.problem import Problem
from solver.exams.solution import Solution, Start
from solver.search.budget import Budget
from solver.search.kernels.randomness import Stream
from solver.search.outcomes import Stage
from solver.search.threads import Standing

NEWS_SECONDS = 0.1
# Finishing gets this long even after a stop, or with no time left.
GRACE_SECONDS = 0.4
SITTINGS_FINISHED_A_SECOND = 40_000
MOST_RESERVED = 0.3
# Long enough for the other threads to notice that time is up.
GATHERING_SECONDS = 0.05


class Run:
    """The search that each thread calls. Only one runs a method that is not `random`."""

    def __init__(
        self, problem: Problem, start: Start | None, method: Callable[[Board], Steps], random: bool
    ) -> None:
        self.problem, self.start, self.method, self.random = problem, start, method, random
        self.model = periods_model(problem, start)
        self._claim = threading.Lock()
        self._finishing = threading.Lock()
        self._drafts: list[Draft] = []
        self._finished: dict[Draft, Standing[Solution]] = {}

    def __call__(self, budget: Budget, stream: Stream) -> Iterator[Standing[Solution]]:
        if not self.random and not self._claim.acquire(blocking=False):
            return
        limit = budget.seconds
        if limit and leaves_work(self.problem):
            wanted = GRACE_SECONDS + len(self.problem.sitting_exam) / SITTINGS_FINISHED_A_SECOND
            budget.seconds = limit - min(wanted, MOST_RESERVED * limit)
        board, due = Board(self.problem, self.model, budget, stream), 0.0
        for stage in self.method(board) if len(board.blocks) else ():
            if budget.elapsed >= due:
                due = budget.elapsed + NEWS_SECONDS
                yield self._news(board, stage)
        budget.seconds = limit
        yield self._conclude(Draft.of(board), budget)

    def _news(self, board: Board, stage: Stage) -> Standing[Solution]:
        """What is still to be finished counts as a broken rule, so is not taken for feasible."""
        news = board.search.standing(stage)
        if not leaves_work(self.problem):
            return news
        draft = Draft.of(board)
        return replace(news, broken=news.broken + 1, build=lambda: draft.completed(GRACE_SECONDS))

    def _conclude(self, own: Draft, budget: Budget) -> Standing[Solution]:
        """Finishing is partly Python, so against a clock only the best thread's draft gets it."""
        if not budget.seconds and not budget.stopped:
            return own.finished(None, _after_grace(budget))
        self._drafts.append(own)
        time.sleep(GATHERING_SECONDS)
        with self._finishing:
            best = min(self._drafts, key=lambda draft: (draft.broken, draft.cost))
            if best not in self._finished and not (self._finished and budget.over):
                left = budget.seconds and max(budget.seconds - budget.elapsed, GRACE_SECONDS)
                self._finished[best] = best.finished(left, _after_grace(budget))
            return min(self._finished.values(), key=lambda each: (each.broken, each.cost))


def _after_grace(budget: Budget) -> Callable[[], bool]:
    """Says to stop only a moment after the budget has been told to."""
    running = budget.elapsed

    def should_stop() -> bool:
        nonlocal running
        if not budget.stopped:
            running = budget.elapsed
        return budget.elapsed - running > GRACE_SECONDS

    return should_stop
