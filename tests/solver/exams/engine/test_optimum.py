"""Tiny problems reach the optimum that trying every timetable finds."""

from dataclasses import replace
from itertools import product

import numpy as np
from hypothesis import given, settings

from solver.exams.score import score
from solver.exams.seating import assign_seats
from solver.exams.solution import Solution
from solver.exams.solve import solve
from solver.search.options import Options
from tests.solver.exams.strategies import random_problem, seeds

OPTIONS = Options(iterations=20_000, threads=1)


def feasible_costs(problem):
    """Over every period for each exam, and every room for each of its kinds of student."""
    kinds = [
        (exam, needs.room_types if (needs := problem.adjustments.get(student)) else frozenset())
        for exam, student in zip(problem.sitting_exam, problem.sitting_student, strict=True)
    ]
    parts = list(dict.fromkeys(kinds)) if problem.rooms else []
    suitable = [
        [
            at
            for at, room in enumerate(problem.rooms)
            if room.suits(own | problem.exams[exam].room_types)
        ]
        for exam, own in parts
    ]
    solution, placed = Solution.blank(problem), np.flatnonzero(problem.needs_place)
    for periods in product(range(len(problem.periods)), repeat=len(placed)):
        solution.period[placed] = periods
        for rooms in product(*suitable):
            if parts:
                solution.room[:] = [rooms[parts.index(kind)] for kind in kinds]
            if (tried := score(problem, assign_seats(problem, solution))).feasible:
                yield tried.cost


@settings(max_examples=15)
@given(seeds)
def test_periods_are_optimal(seed):
    problem = random_problem(seed, exams=4, periods=4, rooms=0, students=3)
    found = solve(problem, OPTIONS).score
    best = min(feasible_costs(problem), default=None)
    assert (found.cost if found.feasible else None) == best


@settings(max_examples=15)
@given(seeds)
def test_periods_and_rooms_are_optimal(seed):
    problem = random_problem(seed, exams=3, periods=3, rooms=2, students=3)
    whole = tuple(replace(exam, max_rooms=1) for exam in problem.exams)
    problem = replace(problem, exams=whole)
    found = solve(problem, OPTIONS).score
    # The search may also divide those who sit apart among rooms, which is not tried here.
    if (best := min(feasible_costs(problem), default=None)) is not None:
        assert (found.feasible, found.cost) == (True, best)
