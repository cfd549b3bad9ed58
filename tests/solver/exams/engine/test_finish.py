import numpy as np

from solver.exams.engine.finish import finish
from solver.exams.problem import Rule
from solver.exams.score import score
from solver.exams.seating import assign_seats
from solver.exams.solution import NOWHERE
from tests.solver.exams.builders import problem_of, rooms

PROBLEM = problem_of(
    range(6), [0, 6], [7, 8, 9], [1], rooms=rooms(4, 4), rules=(Rule("proximity", 9),)
)


def finished(*period):
    solution = assign_seats(PROBLEM, finish(PROBLEM, np.array(period, np.int32)))
    assert score(PROBLEM, solution).feasible
    return solution.period.tolist()


def test_legal_periods_are_kept_however_dear():
    assert finished(1, 0, 2, 2) == [1, 0, 2, 2]


def test_the_smaller_exam_gives_way_in_a_clash_or_a_full_period():
    assert finished(0, 0, 1, 2) == [0, 3, 1, 2]
    first, second, third, fourth = finished(0, 1, 0, 2)
    assert (first, second, fourth) == (0, 1, 2)
    assert third != 0


def test_an_exam_without_a_period_gets_its_best():
    assert finished(0, 1, 2, NOWHERE) == [0, 1, 2, 3]
