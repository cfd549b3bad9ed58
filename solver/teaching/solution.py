"""A teaching timetable, and an existing one given to a search to start from."""

from dataclasses import dataclass, replace

import numpy as np

from solver.errors import InputError
from solver.teaching.problem import Indices, Problem

NOWHERE = -1


@dataclass(frozen=True, eq=False)
class Solution:
    """`period` and `room` have an entry per lecture. One that is not placed holds NOWHERE.

    Only a file can bring the other two. `surplus` is the course of each lecture that it has too
    many of; their entries follow the rest. `unusable` says what is wrong with each line left out.
    """

    period: Indices
    room: Indices
    surplus: tuple[int, ...] = ()
    unusable: tuple[str, ...] = ()

    @classmethod
    def blank(cls, problem: Problem) -> "Solution":
        nowhere = np.full(len(problem.lecture_course), NOWHERE, np.int32)
        return cls(nowhere, nowhere.copy())

    def copy(self) -> "Solution":
        return replace(self, period=self.period.copy(), room=self.room.copy())

    def moved(self, lecture: int, period: int, room: int) -> "Solution":
        solution = self.copy()
        solution.period[lecture], solution.room[lecture] = period, room
        return solution

    def courses(self, problem: Problem) -> Indices:
        """The course of each entry."""
        return np.concatenate((problem.lecture_course, np.array(self.surplus, np.int32)))

    @property
    def placed(self) -> list[int]:
        """The lectures that have both a period and a room."""
        return np.flatnonzero((self.period != NOWHERE) & (self.room != NOWHERE)).tolist()

    def check_fits(self, problem: Problem) -> None:
        """Refuse a timetable that was made for some other problem."""
        lectures = len(problem.lecture_course) + len(self.surplus)
        columns = ("period", self.period, problem.periods), ("room", self.room, len(problem.rooms))
        for what, column, count in columns:
            if column.shape != (lectures,):
                raise InputError(
                    f"The timetable has {column.size} {what}s for {lectures} lectures."
                )
            if len(wrong := column[(column < NOWHERE) | (column >= count)]):
                raise InputError(f"The timetable uses {what} {wrong[0]}, which does not exist.")


@dataclass(frozen=True)
class Start:
    """A timetable to resume from or improve; it may be partial, and may break rules.

    Pinned lectures keep their period and their room, even where that breaks a rule.
    """

    solution: Solution
    pinned: frozenset[int] = frozenset()

    def pins_alone(self, problem: Problem) -> Solution:
        pins, pinned = Solution.blank(problem), list(self.pinned)
        pins.period[pinned] = self.solution.period[pinned]
        pins.room[pinned] = self.solution.room[pinned]
        return pins

    def check_fits(self, problem: Problem) -> None:
        self.solution.check_fits(problem)
        placed = set(self.solution.placed)
        for lecture in sorted(self.pinned):
            if not 0 <= lecture < len(problem.lecture_course):
                raise InputError(f"Lecture {lecture} is pinned, but does not exist.")
            if lecture not in placed:
                code = problem.courses[problem.lecture_course[lecture]].code
                raise InputError(f"A lecture of {code} is pinned, but has no period or no room.")
