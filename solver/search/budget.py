"""How much of a search is left, by the clock or by a count of moves."""

import time
from collections.abc import Callable

from solver.search.options import Options

Clock = Callable[[], float]


class Budget:
    """One thread's allowance. Make it after compiling, which does not count as searching.

    `head_start` is the seconds already spent on setting up, which do count.
    """

    def __init__(
        self,
        options: Options,
        should_stop: Callable[[], bool] | None = None,
        clock: Clock = time.monotonic,
        head_start: float = 0.0,
    ) -> None:
        self.seconds = options.time_limit
        self.iterations = options.iterations
        self.moves = 0
        self._should_stop = should_stop
        self._clock = clock
        self._began = clock() - head_start

    def spend(self, moves: int) -> None:
        self.moves += moves

    @property
    def elapsed(self) -> float:
        return self._clock() - self._began

    @property
    def used(self) -> float:
        """From 0 to 1, by whichever limit is nearer."""
        by_clock = self.elapsed / self.seconds if self.seconds else 0.0
        by_moves = self.moves / self.iterations if self.iterations else 0.0
        return min(1.0, max(by_clock, by_moves))

    @property
    def stopped(self) -> bool:
        return self._should_stop is not None and self._should_stop()

    @property
    def over(self) -> bool:
        return self.used >= 1 or self.stopped
