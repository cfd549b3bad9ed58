"""A timetable arranged for looking things up."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.teaching.problem import Flags, Indices, Problem
from solver.teaching.solution import Solution


class Booking(NamedTuple):
    lecture: int
    course: int
    period: int
    room: int


class Week:
    """`held[course]` maps a period to its booking.

    A course counts once in a period, as in ITC2007. Any further lecture there is in `repeats`.
    """

    def __init__(self, problem: Problem, solution: Solution) -> None:
        solution.check_fits(problem)
        self.problem = problem
        self.solution = solution
        self.held: list[dict[int, Booking]] = [{} for _ in problem.courses]
        self.repeats: list[Booking] = []
        self.taught = np.zeros((len(problem.courses), problem.periods), np.bool_)
        courses = solution.courses(problem).tolist()
        periods, rooms = solution.period.tolist(), solution.room.tolist()
        for lecture in solution.placed:
            booking = Booking(lecture, courses[lecture], periods[lecture], rooms[lecture])
            if self.held[booking.course].setdefault(booking.period, booking) is not booking:
                self.repeats.append(booking)
            self.taught[booking.course, booking.period] = True

    def __iter__(self) -> Iterator[Booking]:
        return (booking for held in self.held for booking in held.values())

    def load(self, curricula: list[int] | range) -> Indices:
        """Shape (curricula, days, slots): how many lectures each has in each period."""
        problem = self.problem
        rows = [self.taught[problem.curriculum_courses[each]].sum(axis=0) for each in curricula]
        return np.array(rows, np.int32).reshape(len(rows), problem.days, problem.slots)


def alone(load: Indices) -> Flags:
    """Where a load, whose last axis is a day's slots, has nothing just before or after."""
    lonely = np.ones(load.shape, np.bool_)
    lonely[..., 1:] &= load[..., :-1] == 0
    lonely[..., :-1] &= load[..., 1:] == 0
    return lonely
