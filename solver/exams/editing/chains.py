"""Short chains of moves that clear the way for an exam, disturbing as few students as they can."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from solver.exams import rules
from solver.exams.editing.board import Board
from solver.exams.editing.rooms import RoomChooser
from solver.exams.editing.times import Diaries, Effects, time_effects
from solver.exams.solution import NOWHERE

MOST_DISPLACED = 4
MOST_MOVES = 6
# How many periods, or exams to displace, are tried at each step.
BREADTH = 4


@dataclass(frozen=True, eq=False)
class Chain:
    """`moves` are (exam, period), in order, and `board` is what they lead to.

    An exam that only gives up its rooms moves to the period that it is in.
    """

    board: Board
    moves: tuple[tuple[int, int], ...] = ()

    @property
    def disturbed(self) -> int:
        """In sittings."""
        return sum(int(self.board.problem.sizes[exam]) for exam, _ in self.moves)


class ChainSearch:
    """No move breaks a hard rule, or with `avoid_clashes` causes a clash even if that is weighted.

    `effort` counts down as exams are tried, and the search gives up at zero.
    """

    def __init__(self, fixed: Collection[int], effort: int, *, avoid_clashes: bool = True) -> None:
        self.fixed, self.effort, self.avoid_clashes = fixed, effort, avoid_clashes

    def into(self, board: Board, exam: int, period: int) -> Chain | None:
        """Move the exam to this period, and whatever is in its way elsewhere."""
        for depth in (0, 1):
            if chain := self._force(Chain(_without(board, [exam])), exam, period, depth):
                return chain
        return None

    def anywhere(self, board: Board, exam: int, depth: int) -> Chain | None:
        """Move the exam to its best period, displacing others to `depth` levels if it must."""
        return self._place(Chain(_without(board, [exam])), exam, depth)

    def _place(self, chain: Chain, exam: int, depth: int) -> Chain | None:
        if self.effort <= 0 or len(chain.moves) >= MOST_MOVES:
            return None
        board, effects = chain.board, self._effects(chain.board, exam)
        faults, chooser = self._faults(effects), RoomChooser(board, exam)
        home = board.first.period[exam]
        best = None
        for period in np.lexsort((effects.cost, np.arange(len(faults)) != home)).tolist():
            if best and (best[1] == home or best[0] <= effects.cost[period]):
                break
            if not faults[period] and not (rooming := chooser.choose(period)).unseated:
                cost = int(effects.cost[period]) + rooming.cost
                best = best if best and best[0] <= cost else (cost, period, rooming.room)
        if best:
            return _extended(chain, exam, *best[1:])
        if depth:
            periods = self._least_in_the_way(chain, exam, effects)
            return _gentlest(self._force(chain, exam, period, depth - 1) for period in periods)
        return None

    def _force(self, chain: Chain, exam: int, period: int, depth: int) -> Chain | None:
        diaries = Diaries(chain.board, chain.board.own(exam))
        in_the_way = self._in_the_way(diaries, exam)[period]
        if len(in_the_way) > MOST_DISPLACED or not self._movable(chain, in_the_way):
            return None
        if cleared := self._clear(chain, exam, period, in_the_way):
            return self._rehouse(cleared, in_the_way, depth)
        for other in self._suspects(chain, diaries, exam, period, in_the_way):
            cleared = self._clear(chain, exam, period, in_the_way | {other})
            if cleared and (found := self._rehouse(cleared, in_the_way | {other}, depth)):
                return found
        return None

    def _clear(self, chain: Chain, exam: int, period: int, others: set[int]) -> Chain | None:
        """Put the exam down with these others lifted, if that is enough."""
        if self.effort <= 0:
            return None
        board = _without(chain.board, others)
        if self._faults(self._effects(board, exam))[period]:
            return None
        rooming = RoomChooser(board, exam).choose(period)
        if rooming.unseated:
            return None
        return _extended(Chain(board, chain.moves), exam, period, rooming.room)

    def _rehouse(self, chain: Chain, exams: set[int], depth: int) -> Chain | None:
        for exam in sorted(exams, key=lambda exam: -chain.board.problem.sizes[exam]):
            if not (longer := self._place(chain, exam, depth)):
                return None
            chain = longer
        return chain

    def _in_the_way(self, diaries: Diaries, exam: int) -> list[set[int]]:
        """For each period, the exams that cannot stay where they are if this one goes there."""
        board = diaries.board
        barring = np.zeros((len(board.sittings), len(diaries.exam)), np.bool_)
        for rule in board.problem.rules_in_force:
            if rule.name == "clash" and (rule.hard or self.avoid_clashes):
                barring |= diaries.overlaps()
            elif rule.hard and rule in board.facts.pairs:
                near = board.facts.pairs[rule][:, diaries.period] > 0
                barring |= near & diaries.weighed_rows(rule)
        found = [set(diaries.exam[rows].tolist()) for rows in barring]
        for link in board.facts.links.get(exam, ()):
            other, sign = (link.other, 1) if link.exam == exam else (link.exam, -1)
            for period, exams in enumerate(found if board.is_held(other) else ()):
                if not rules.link_holds(link.relation, sign * (int(board.period[other]) - period)):
                    exams.add(other)
        return found

    def _least_in_the_way(self, chain: Chain, exam: int, effects: Effects) -> list[int]:
        board = chain.board
        in_the_way = self._in_the_way(Diaries(board, board.own(exam)), exam)
        hopeful = [
            (board.problem.sizes[list(exams)].sum(), effects.cost[period], period)
            for period, exams in enumerate(in_the_way)
            if not _hopeless(effects, period)
            and len(exams) <= MOST_DISPLACED
            and self._movable(chain, exams)
        ]
        return [period for *_, period in sorted(hopeful)[:BREADTH]]

    def _suspects(
        self, chain: Chain, diaries: Diaries, exam: int, period: int, lifted: set[int]
    ) -> Iterator[int]:
        """Exams whose going may also be needed: for an overload, or for their seats or rooms."""
        board = _without(chain.board, lifted)
        effects, sizes = self._effects(board, exam), board.problem.sizes
        if _hopeless(effects, period):
            return
        overloaded = "overload" in effects.broken(period)
        near = diaries.exam[abs(diaries.period - period) <= BREADTH].tolist()
        others = set(near if overloaded else board.rooms_of[period]) - lifted
        cap, found = board.problem.periods[period].seats, 0
        for other in sorted(others, key=lambda other: (sizes[other], other)):
            if found == BREADTH or self.effort <= 0:
                return
            if not self._movable(chain, {other}):
                continue
            if not overloaded:
                if cap is not None and board.sittings[period] + sizes[exam] - sizes[other] > cap:
                    continue
                if RoomChooser(_without(board, [other]), exam).choose(period).unseated:
                    continue
                found += 1
            yield other

    def _movable(self, chain: Chain, exams: set[int]) -> bool:
        return exams.isdisjoint(self.fixed) and exams.isdisjoint(exam for exam, _ in chain.moves)

    def _effects(self, board: Board, exam: int) -> Effects:
        self.effort -= 1
        return time_effects(board, exam)

    def _faults(self, effects: Effects) -> np.ndarray:
        return effects.all_broken + self.avoid_clashes * effects.counts.get("clash", 0)


def _hopeless(effects: Effects, period: int) -> bool:
    """Broken there whatever else moves."""
    alone = {"period_too_short", "unavailable", "request", "large_late"}
    return not {*alone, "mornings_only", "afternoons_only"}.isdisjoint(effects.broken(period))


def _without(board: Board, exams: Iterable[int]) -> Board:
    board = board.copy()
    for exam in exams:
        if board.period[exam] != NOWHERE:
            board.lift(exam)
    return board


def _extended(chain: Chain, exam: int, period: int, room: np.ndarray) -> Chain:
    board = chain.board.copy()
    board.put(exam, period, room)
    return Chain(board, (*chain.moves, (exam, period)))


def _gentlest(chains: Iterable[Chain | None]) -> Chain | None:
    return min(filter(None, chains), key=lambda chain: chain.disturbed, default=None)
