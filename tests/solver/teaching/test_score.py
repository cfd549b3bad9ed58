from dataclasses import replace

import pytest
from hypothesis import given

from solver.errors import InputError
from solver.teaching.previews import previews
from solver.teaching.problem import Course, Curriculum, Problem, Room, Teacher, Weights
from solver.teaching.score import score
from solver.teaching.solution import NOWHERE
from tests.solver.teaching.weeks import arbitrary_timetable, arbitrary_week, seeds, timetable

WEEK = Problem(
    days=2,
    slots=3,
    rooms=(Room("Hall", 50), Room("Lab", 10)),
    teachers=(
        Teacher("Ada", preferred_periods=frozenset({0, 1})),
        Teacher("Bo", unavailable=frozenset({5}), preferred_rooms=frozenset({0})),
    ),
    courses=(
        Course("Maths", 2, students=14, min_days=2, teachers=(0, 1)),
        Course("Art", 1, students=5, teachers=(1,), unsuitable_rooms=frozenset({1})),
    ),
    curricula=(Curriculum("Year 1", (0, 1)),),
)


def test_each_soft_rule_is_counted_and_weighed():
    placed = timetable((0, 0), (2, 1), (4, 0))
    verdict = score(replace(WEEK, weights=Weights(2, 3, 5, 7, 11, 13)), placed)
    assert verdict.feasible
    assert verdict.soft == {
        "room_capacity": 4 * 2,
        "min_working_days": 3,
        "curriculum_compactness": 3 * 5,
        "room_stability": 7,
        "preferred_times": 11,
        "preferred_rooms": 13,
    }
    assert verdict.cost == sum(each.cost for each in verdict.violations) == 57


def test_each_hard_rule_is_counted_and_explained():
    verdict = score(WEEK, timetable((5, 1), (NOWHERE, NOWHERE), (5, 1)))
    assert verdict.hard == {
        "lectures": 1,
        "conflicts": 1,
        "room_occupation": 1,
        "availability": 2,
        "room_suitability": 1,
    }
    found = {each.rule: each for each in verdict.violations}
    assert found["lectures"].lectures == (1,)
    conflict = found["conflicts"]
    assert (conflict.lectures, conflict.period, conflict.teachers) == ((0, 2), 5, (1,))
    assert conflict.message == "Maths and Art are at the same time and share teacher Bo."


def test_a_timetable_for_another_problem_is_refused():
    with pytest.raises(InputError, match="2 periods for 3 lectures"):
        score(WEEK, timetable((0, 0), (1, 0)))
    with pytest.raises(InputError, match="room 2, which does not exist"):
        score(WEEK, timetable((0, 0), (1, 0), (2, 2)))


def test_a_problem_is_checked_when_it_is_made():
    with pytest.raises(InputError, match="no teacher 7, but course X"):
        replace(WEEK, courses=(Course("X", 1, teachers=(7,)),), curricula=())
    with pytest.raises(InputError, match="weight of room_capacity"):
        Weights(room_capacity=-1)


@given(seeds)
def test_a_preview_equals_scoring_the_move(seed):
    problem = arbitrary_week(seed)
    solution = arbitrary_timetable(problem, seed)
    lecture = seed % len(solution.period)
    before, ahead = score(problem, solution), previews(problem, solution, lecture)
    for period in range(0, problem.periods, 1 + len(problem.courses) // 20):
        room = (seed + period) % len(problem.rooms)
        if problem.lecture_course[lecture] in problem.lecture_course[list(ahead.clashes[period])]:
            assert not ahead.allowed[period].any()
            continue
        after = score(problem, solution.moved(lecture, period, room))
        assert ahead.broken[period, room] == after.broken - before.broken
        assert ahead.cost[period, room] == after.cost - before.cost


def test_previews_name_what_is_in_the_way():
    ahead = previews(WEEK, timetable((0, 0), (3, 0), (1, 0)), 0)
    assert ahead.clashes == ((), (2,), (), (1,), (), ())
    assert ahead.allowed.all(axis=1).tolist() == [True, False, True, False, True, False]
