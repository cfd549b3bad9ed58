"""Teaching weeks for tests: arbitrary ones, and ones built around a known timetable."""

import numpy as np
from hypothesis import strategies as st

from solver.teaching.problem import Course, Curriculum, Problem, Room, Teacher, Weights
from solver.teaching.solution import NOWHERE, Solution

seeds = st.integers(0, 2**32 - 1)


def some(generator, count, share):
    return frozenset(np.flatnonzero(generator.random(count) < share).tolist())


def arbitrary_week(seed, *, plain=False):
    """Often impossible. A `plain` one has only what the competition's format can say."""
    draw = np.random.default_rng(seed)
    days, slots, rooms, teachers = draw.integers(1, (5, 7, 6, 12)).tolist()
    # More than 64 courses or curricula need a second word in the kernels' bitsets.
    courses, curricula = (int(draw.choice([1, 4, 9, 70])) for _ in range(2))
    periods, extra = days * slots, 0 if plain else 1
    return Problem(
        days=days,
        slots=slots,
        rooms=tuple(Room(f"R{n}", int(draw.integers(5, 30))) for n in range(rooms)),
        teachers=tuple(
            Teacher(
                f"T{n}",
                unavailable=some(draw, periods, 0.05 * extra),
                preferred_periods=some(draw, periods, 0.3 * extra),
                preferred_rooms=some(draw, rooms, 0.3 * extra),
            )
            for n in range(teachers)
        ),
        courses=tuple(
            Course(
                f"C{n}",
                lectures=int(draw.integers(n == 0, 4)),
                students=int(draw.integers(30)),
                min_days=int(draw.integers(4)),
                teachers=tuple(
                    draw.integers(teachers, size=1 if plain else draw.integers(3)).tolist()
                ),
                unavailable=some(draw, periods, 0.15),
                unsuitable_rooms=some(draw, rooms, 0.2 * extra),
            )
            for n in range(courses)
        ),
        curricula=tuple(
            Curriculum(f"Q{n}", tuple(draw.integers(courses, size=draw.integers(4)).tolist()))
            for n in range(curricula - 1)
        ),
        weights=Weights() if plain else Weights(*draw.integers(0, 7, 6).tolist()),
    )


def arbitrary_timetable(problem, seed):
    draw, lectures = np.random.default_rng(seed), len(problem.lecture_course)
    period = draw.integers(NOWHERE, problem.periods, lectures, np.int32)
    room = draw.integers(0, len(problem.rooms), lectures, np.int32)
    return Solution(period, np.where(period == NOWHERE, NOWHERE, room).astype(np.int32))


def planted_week(seed, rooms=4, layers=2, closed=0.3, unsuitable=0.3):
    """Five days of four periods, with every room in use all week, and a timetable that fits it.

    Each layer of curricula covers every course, and fills its curricula as far as it can.
    """
    draw, periods = np.random.default_rng(seed), 20
    held = [
        (room, set(pair.tolist()))
        for room in range(rooms)
        for pair in draw.permutation(periods).reshape(-1, 2)
    ]
    groups = []
    for _ in range(layers):
        layer = []
        for course in draw.permutation(len(held)).tolist():
            apart = (g for g in layer if all(held[course][1].isdisjoint(held[c][1]) for c in g))
            if (group := next(apart, None)) is None:
                layer.append(group := [])
            group.append(course)
        groups += layer
    problem = Problem(
        days=5,
        slots=4,
        rooms=tuple(Room(f"R{n}", 20 + 10 * n) for n in range(rooms)),
        courses=tuple(
            Course(
                f"C{n}",
                lectures=2,
                students=int(draw.integers(20 + 10 * room)),
                min_days=2,
                unavailable=some(draw, periods, closed) - when,
                unsuitable_rooms=some(draw, rooms, unsuitable) - {room},
            )
            for n, (room, when) in enumerate(held)
        ),
        curricula=tuple(Curriculum(f"Q{n}", tuple(group)) for n, group in enumerate(groups)),
    )
    period = np.array([each for _, when in held for each in sorted(when)], np.int32)
    return problem, Solution(period, np.repeat(np.array([room for room, _ in held], np.int32), 2))


def timetable(*places):
    """From a (period, room) for each lecture."""
    return Solution(*np.array(places, np.int32).T.copy())
