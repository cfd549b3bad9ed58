"""Lets rooms and periods overfill a little while it is hot, at a price that squeezes that out.

Where seats are scarce, exams can rarely trade places without someone being briefly over the
limit. The price of a seat follows demand: it rises while more are missing than is tolerated.
"""

import math

from solver.exams.engine.search import Search

# Over the whole run, the price could rise or fall by a factor of e this many times.
AGILITY = 80
# The share of sittings that may lack a seat at first, and the share of the run after which none.
TOLERATED = 0.02
FIRM_AT = 0.8
# In temperatures.
LEAST_PRICE = 0.04


class Pressure:
    def __init__(self, began: float, hot: float) -> None:
        """`began` is the share of the budget already used, and `hot` the first temperature."""
        self._hot = hot
        self._last = began
        self._span = (1 - began) * FIRM_AT
        self._firm_at = began + self._span
        self._price = 0.0

    def is_spent(self, used: float) -> bool:
        """Whether what is still overfull must be mended by other means."""
        return used > self._firm_at + self._span / 16 or self._price >= self._hot

    def adjust(self, search: Search, used: float) -> None:
        state, tactics = search.state, search.state.tactics
        left = (self._firm_at - used) / self._span
        seated = int(state.load[: state.graph.periods].sum())
        step = math.exp(min(1.0, AGILITY * (used - self._last) / self._span))
        self._last = used
        self._price *= step if state.overfull > TOLERATED * left * abs(left) * seated else 1 / step
        self._price = max(self._price, LEAST_PRICE * tactics.temperature)
        self._price = min(self._price, 4 * self._hot)
        firm = left < 0 and state.overfull == 0
        tactics.seat_price = tactics.hard_price if firm else self._price
