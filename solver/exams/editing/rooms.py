"""Chooses rooms for one exam, around everything else in a period."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.exams.editing.board import Board
from solver.exams.problem import Indices
from solver.exams.score.results import Column
from solver.exams.solution import NOWHERE

Numbers = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Rooming:
    """`room` has an entry for each of the exam's sittings, and NOWHERE for the `unseated`."""

    room: Indices
    main: tuple[int, ...]
    cost: int
    unseated: int


class RoomChooser:
    """For one lifted exam. What it chooses breaks no rule about rooms, but may leave some out."""

    def __init__(self, board: Board, exam: int) -> None:
        problem, facts = board.problem, board.facts
        self.board, self.exam = board, problem.exams[exam]
        own = problem.sittings_of(exam)
        self.minutes, self.is_main = problem.sitting_minutes[own], problem.sitting_is_main[own]
        self.apart: dict[frozenset[str], list[int]] = defaultdict(list)
        for row in np.flatnonzero(~self.is_main).tolist():
            needs = problem.adjustments[self.exam.students[row]].room_types
            self.apart[needs | self.exam.room_types].append(row)
        self.price = facts.room_penalty.copy()
        self.allowed = facts.suits(self.exam.room_types).copy()
        only = []
        for request in facts.requests.get(exam, ()):
            if request.period is not None:
                continue
            if request.level == "only":
                only.append(request.room)
            elif request.level == "never":
                self.allowed[request.room] = False
            else:
                self.price[request.room] += request.level
        if only:
            self.allowed &= np.isin(np.arange(len(problem.rooms)), np.array(only))
        self.weight: dict[str, int] = defaultdict(int)
        for rule in problem.rules:
            self.weight[rule.name] += rule.weight or 0
        self.hard = {rule.name for rule in problem.rules if rule.hard}
        self.most = 1 if "split" in self.hard else self.exam.max_rooms or len(problem.rooms)

    def terms(self, period: int) -> tuple[NDArray[np.bool_], Numbers]:
        """For each room, whether it may be a main room, and at what cost."""
        exams, allowed, price = self.board.problem.exams, self.allowed.copy(), self.price.copy()
        used, alike, barred = set[int](), set[int](), set[int]()
        for other, rooms in self.board.rooms_of[period].items():
            used.update(rooms)
            if exams[other].minutes == self.exam.minutes:
                alike.update(rooms)
            if exams[other].exclusive or self.exam.exclusive:
                barred.update(rooms)
        price[list(used - alike)] += self.weight["mixed_lengths"]
        allowed[list(barred | (used - alike) if "mixed_lengths" in self.hard else barred)] = False
        return allowed & ~self.board.facts.closed[period], price

    def cost(self, main: Collection[int], price: Numbers) -> int:
        if not main:
            return 0
        sites = len(set(self.board.facts.site[list(main)].tolist()))
        split = self.weight["split"] * (len(main) - 1) + self.weight["split_sites"] * (sites - 1)
        return int(price[list(main)].sum()) + split

    def choose(
        self, period: int, kept: Indices | None = None, only: Sequence[int] | None = None
    ) -> Rooming:
        """Sittings stay in their `kept` rooms where those still serve.

        With `only`, the main rooms are the user's: all are used, whatever rule that breaks.
        """
        room = np.full(len(self.minutes), NOWHERE, np.int32)
        if not self.board.problem.rooms:
            return Rooming(room, (), 0, 0)
        facts = self.board.facts
        space = _Space(self.board, period, self.minutes, room)
        allowed, price = self.terms(period)
        for types, listed in self.apart.items():
            rows, suitable = np.array(listed), facts.suits(types) & ~facts.closed[period]
            used = space.keep(rows, kept, suitable, len(suitable))
            space.fill(rows, space.pick(rows, suitable, np.zeros_like(price), used, len(suitable)))
        rows = np.flatnonzero(self.is_main)
        if only is not None:
            space.spread(rows, only)
        else:
            used = space.keep(rows, kept, allowed, self.most)
            if "split_sites" in self.hard and used:
                allowed &= facts.site == facts.site[used[0]]
                space.release(rows[~allowed[room[rows]]])
                used = [each for each in used if allowed[each]]
            space.fill(rows, self._main_rooms(space, rows, allowed, price, used))
        main = tuple(sorted(set(room[rows].tolist()) - {NOWHERE}))
        return Rooming(room, main, self.cost(main, price), int((room == NOWHERE).sum()))

    def _main_rooms(
        self, space: "_Space", rows: Column, allowed: np.ndarray, price: Numbers, used: list[int]
    ) -> list[int]:
        anywhere = space.pick(rows, allowed, price, used, self.most)
        site, one_site = self.board.facts.site, "split_sites" in self.hard
        if len(set(site[anywhere].tolist())) < 2 or not (one_site or self.weight["split_sites"]):
            return anywhere
        choices = [
            space.pick(rows, allowed & (site == each), price, used, self.most)
            for each in np.unique(site[allowed])
        ]
        choices += [] if one_site else [anywhere]
        return min(choices, key=lambda rooms: (space.short(rows, rooms), self.cost(rooms, price)))


class _Space:
    """Free seats in a period, and in those into which the exam's sittings overrun.

    `free[later, room]` seats are free from the period until `later` periods after it.
    """

    def __init__(self, board: Board, period: int, minutes: Indices, room: Indices) -> None:
        self.room = room
        self.overrun = board.facts.last_period(period, minutes) - period
        load = board.load[period : period + self.overrun.max(initial=0) + 1]
        self.free = np.minimum.accumulate(np.maximum(board.facts.seats - load, 0))

    def waiting(self, rows: Column) -> Indices:
        """Those without a room, the longest first."""
        rows = rows[self.room[rows] == NOWHERE]
        return rows[np.argsort(-self.overrun[rows], kind="stable")]

    def need(self, rows: Column) -> Numbers:
        overrun = self.overrun[rows[self.room[rows] == NOWHERE]]
        return np.bincount(overrun, minlength=len(self.free))[::-1].cumsum()[::-1]

    def short(self, rows: Column, rooms: list[int]) -> int:
        return max(int((self.need(rows) - self.free[:, rooms].sum(axis=1)).max()), 0)

    def keep(self, rows: Column, kept: Indices | None, may: np.ndarray, most: int) -> list[int]:
        if kept is None:
            return []
        rooms, counts = np.unique(kept[rows], return_counts=True)
        fullest = rooms[np.argsort(-counts, kind="stable")].tolist()
        used = [room for room in fullest if room != NOWHERE and may[room]][:most]
        for room in used:
            self.fill(rows[kept[rows] == room], [room])
        return [room for room in used if (self.room[rows] == room).any()]

    def release(self, rows: Column) -> None:
        for row in rows[self.room[rows] != NOWHERE]:
            self.free[: self.overrun[row] + 1, self.room[row]] += 1
            self.room[row] = NOWHERE

    def pick(
        self, rows: Column, may: np.ndarray, price: Numbers, used: list[int], most: int
    ) -> list[int]:
        """The largest rooms until one will take the rest: of those the cheapest, then tightest."""
        rooms, may = list(used), may.copy()
        may[used] = False
        need = np.maximum(self.need(rows) - self.free[:, used].sum(axis=1), 0)
        while need.any() and len(rooms) < most:
            gain = np.minimum(self.free, need[:, None]).sum(axis=0) * may
            if not gain.any():
                break
            best = np.flatnonzero(gain == gain.max())
            rooms.append(int(best[np.lexsort((self.free[0, best], price[best]))[0]]))
            may[rooms[-1]] = False
            need = np.maximum(need - self.free[:, rooms[-1]], 0)
        return rooms

    def fill(self, rows: Column, rooms: Sequence[int]) -> None:
        for later in np.unique(self.overrun[rows])[::-1].tolist():
            alike = rows[(self.overrun[rows] == later) & (self.room[rows] == NOWHERE)]
            for room in rooms:
                count = int(self.free[: later + 1, room].min())
                taking, alike = alike[:count], alike[count:]
                self.room[taking] = room
                self.free[: later + 1, room] -= len(taking)
                np.minimum.accumulate(self.free[:, room], out=self.free[:, room])

    def spread(self, rows: Column, rooms: Sequence[int]) -> None:
        """Over all of these rooms, in proportion to their free seats."""
        if total := self.free[0, list(rooms)].sum():
            for room, share in zip(rooms, self.free[0, list(rooms)] / total, strict=True):
                self.fill(self.waiting(rows)[: max(int(share * len(rows)), 1)], [room])
        self.fill(rows, rooms)
