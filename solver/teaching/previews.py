"""What moving one lecture would do, for every period and room at once."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.teaching.problem import Problem
from solver.teaching.score import score
from solver.teaching.solution import NOWHERE, Solution
from solver.teaching.week import Booking, Week, alone

Grid = NDArray[np.int64]


@dataclass(frozen=True)
class Previews:
    """Every grid has shape (periods, rooms).

    `hard` counts, by rule, the breaches that the lecture would be part of in each place. `soft`
    is each rule's change in cost. `broken` is the change in the timetable's number of hard
    violations. `clashes` lists, for each period, the lectures that it cannot be held beside.
    In the period of another lecture of its own course it is not allowed, and is priced as absent.
    """

    hard: dict[str, Grid]
    soft: dict[str, Grid]
    broken: Grid
    clashes: tuple[tuple[int, ...], ...]

    @property
    def cost(self) -> Grid:
        return np.sum(list(self.soft.values()), axis=0)

    @property
    def allowed(self) -> NDArray[np.bool_]:
        return np.sum(list(self.hard.values()), axis=0) == 0


def previews(problem: Problem, solution: Solution, lecture: int) -> Previews:
    """The lecture need not be placed, and the timetable need not be feasible."""
    solution.check_fits(problem)
    if not 0 <= lecture < len(problem.lecture_course):
        raise InputError(f"Lecture {lecture} does not exist.")
    course = int(problem.lecture_course[lecture])
    rest = Week(problem, solution.moved(lecture, NOWHERE, NOWHERE))
    # Beside a lecture of its own course it would not count, so it neither costs nor clashes.
    counts = np.outer(~rest.taught[course], np.ones(len(problem.rooms), np.int64))
    hard = {rule: counts * added for rule, added in _breaches(rest, course).items()}
    hard["unusable_line"] = 1 - counts
    soft = {rule: counts * added for rule, added in _costs(rest, course).items()}
    wanted = len(rest.held[course]) < problem.courses[course].lectures
    broken = np.sum(list(hard.values()), axis=0) + counts * (-1 if wanted else 1)
    here = solution.period[lecture], solution.room[lecture]
    if NOWHERE not in here and rest.taught[course, here[0]]:
        # Of two lectures of a course at once only one counts, and only a recount knows which.
        now, without = score(problem, solution), score(problem, rest.solution)
        for rule, cost in now.soft.items():
            soft[rule] += without.soft[rule] - cost
        broken += without.broken - now.broken
    elif NOWHERE not in here:
        soft = {rule: grid - grid[here] for rule, grid in soft.items()}
        broken -= broken[here]
    return Previews(hard, soft, broken, _clashes(rest, course))


def _breaches(rest: Week, course: int) -> dict[str, np.ndarray]:
    problem = rest.problem
    booked = np.zeros((problem.periods, len(problem.rooms)), np.bool_)
    for booking in rest:
        booked[booking.period, booking.room] = True
    return {
        "conflicts": rest.taught[problem.conflicts[course]].sum(axis=0)[:, None],
        "room_occupation": booked,
        "availability": ~problem.available[course, :, None],
        "room_suitability": ~problem.suitable[course],
    }


def _costs(rest: Week, course: int) -> dict[str, np.ndarray]:
    """What adding a lecture of the course costs, by rule."""
    problem = rest.problem
    days_used = rest.taught[course].reshape(problem.days, problem.slots).any(axis=1)
    helps = ~days_used & (days_used.sum() < problem.courses[course].min_days)
    rooms_used = [booking.room for booking in rest.held[course].values()]
    new_room = ~np.isin(np.arange(len(problem.rooms)), rooms_used) & bool(rooms_used)
    added = {
        "room_capacity": problem.standing[course],
        "min_working_days": -1 * np.repeat(helps, problem.slots)[:, None],
        "curriculum_compactness": _isolation(rest, course).reshape(-1, 1),
        "room_stability": new_room,
        "preferred_times": problem.period_objections[course, :, None],
        "preferred_rooms": problem.room_objections[course],
    }
    return {rule: count * np.int64(getattr(problem.weights, rule)) for rule, count in added.items()}


def _isolation(rest: Week, course: int) -> Grid:
    """Shape (days, slots): the change in isolated lectures when the course is added there."""
    load = rest.load(list(rest.problem.course_curricula[course]))
    lonely = alone(load)
    isolated = load * lonely
    change = lonely.astype(np.int64)
    change[..., 1:] -= isolated[..., :-1]
    change[..., :-1] -= isolated[..., 1:]
    return change.sum(axis=0)


def _clashes(rest: Week, course: int) -> tuple[tuple[int, ...], ...]:
    found: list[list[Booking]] = [[] for _ in range(rest.problem.periods)]
    for other in (course, *np.flatnonzero(rest.problem.conflicts[course])):
        for period, booking in rest.held[other].items():
            found[period].append(booking)
    return tuple(tuple(booking.lecture for booking in bookings) for bookings in found)
