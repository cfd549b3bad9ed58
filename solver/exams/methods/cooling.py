"""Geometric cooling that keeps to its paper's schedule unless the budget is too short for it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from solver.exams.methods.kernels.walking import Walk
from solver.search.budget import Budget

MOVES_PER_CALL = 5000


@dataclass(frozen=True)
class Schedule:
    """With `stretch`, only the budget sets the pace."""

    hot: float
    cold: float
    ratio: float
    repetitions: int
    stretch: bool = False

    @property
    def temperatures(self) -> int:
        return 1 + max(0, math.floor(math.log(self.cold / self.hot, self.ratio)))


def after(budget: Budget, share: float) -> float:
    """The point at which `share` of what is left of the budget will be gone."""
    return budget.used + share * (1 - budget.used)


def cool(
    step: Callable[[int], None],
    walk: Walk,
    schedule: Schedule,
    budget: Budget,
    until: float = 1.0,
    per_call: int = MOVES_PER_CALL,
) -> Iterator[int]:
    """Call `step(moves)` at falling temperatures, and yield which of them each call had.

    It is cold by the time that `until` of the budget is used, skipping temperatures if it must.
    """
    began, made, count = budget.used, 0, schedule.temperatures
    if budget.iterations:
        per_call = max(1, min(per_call, int(budget.iterations * (until - began)) // 100))
    while (used := budget.used) < until and not budget.stopped:
        level = int(count * (used - began) / (until - began))
        moves = per_call
        if not schedule.stretch:
            level = max(level, made // schedule.repetitions)
            moves = min(moves, schedule.repetitions - made % schedule.repetitions)
        if level >= count:
            return
        walk.temperature = schedule.hot * schedule.ratio**level
        step(moves)
        made += moves
        budget.spend(moves)
        yield level
