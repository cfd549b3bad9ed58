from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from solver.errors import InputError
from solver.formats import ctt
from solver.search.options import Options
from solver.teaching.diagnosis import diagnose
from solver.teaching.problem import Course, Problem, Room, Teacher
from solver.teaching.score import score
from solver.teaching.solution import Solution, Start
from solver.teaching.solve import METHODS, solve
from tests.needs import DATA, needs_shared, referee
from tests.solver.teaching.weeks import arbitrary_timetable, arbitrary_week, planted_week, seeds

each_method = pytest.mark.parametrize("method", METHODS)


def options(method="auto", iterations=100_000, **others):
    return Options(**{"method": method, "iterations": iterations, "threads": 1, **others})


@each_method
@settings(max_examples=25)
@given(seed=seeds)
def test_only_pins_break_rules_and_the_running_cost_is_the_recount(method, seed):
    problem = arbitrary_week(seed)
    before = arbitrary_timetable(problem, seed)
    pinned = before.placed[:: 2 + seed % 9]
    start, reports = Start(before, frozenset(pinned)), []
    result = solve(problem, options(method, 20_000), start=start, on_progress=reports.append)
    assert np.array_equal(result.solution.period[pinned], before.period[pinned])
    assert np.array_equal(result.solution.room[pinned], before.room[pinned])
    forced = score(problem, start.pins_alone(problem)).hard
    assert {**result.score.hard, "lectures": 0} == {**forced, "lectures": 0}
    if not forced.keys() & {"conflicts", "unusable_line"}:
        assert (reports[-1].cost, reports[-1].broken) == (result.score.cost, result.score.broken)


@each_method
@pytest.mark.parametrize("seed", range(3))
def test_a_week_with_no_room_to_spare_is_completed(method, seed):
    problem, planted = planted_week(seed)
    result = solve(problem, options(method, 300_000))
    assert result.score.feasible
    assert result.seconds_to_feasible is not None
    assert result.score.cost < score(problem, planted).cost


@each_method
def test_a_seed_and_a_count_of_moves_repeat_the_result(method):
    problem, _ = planted_week(0)
    one, again, other = (solve(problem, options(method, seed=s, threads=2)) for s in (1, 1, 2))
    assert np.array_equal(one.solution.period, again.solution.period)
    assert np.array_equal(one.solution.room, again.solution.room)
    assert not np.array_equal(one.solution.period, other.solution.period)


@each_method
def test_a_sound_start_is_never_made_worse(method):
    problem, _ = planted_week(1)
    good = solve(problem, options(iterations=300_000))
    resumed = solve(problem, options(method, 500), start=Start(good.solution))
    assert resumed.score.feasible
    assert resumed.score.cost <= good.score.cost


@each_method
def test_stopping_returns_the_best_so_far(method):
    problem, planted = planted_week(2)
    reports = []
    result = solve(
        problem,
        options(method, None, seconds=3600),
        start=Start(planted),
        on_progress=reports.append,
        should_stop=lambda: any(report.best for report in reports),
    )
    assert result.score.feasible
    assert score(problem, reports[-1].best()).cost == result.score.cost


@each_method
def test_preferences_are_met_and_a_perfect_week_ends_the_search(method):
    problem = Problem(
        days=3,
        slots=4,
        rooms=tuple(Room(code, 10) for code in "PQR"),
        teachers=(
            Teacher("Ada", preferred_periods=frozenset({1, 6})),
            Teacher("Bo", preferred_rooms=frozenset({2})),
        ),
        courses=(Course("A", 2, teachers=(0, 1)),),
    )
    result = solve(problem, options(method, 10**7))
    assert sorted(result.solution.period) == [1, 6]
    assert result.solution.room.tolist() == [2, 2]
    assert result.moves < 10**7


@each_method
def test_an_impossible_week_leaves_out_as_little_as_it_can(method):
    problem, _ = planted_week(0, layers=1)
    problem = replace(problem, courses=(*problem.courses, Course("Extra", 3)))
    assert diagnose(problem)[0].impossible
    result = solve(problem, options(method))
    assert result.score.hard == {"lectures": 3}
    assert result.seconds_to_feasible is None


def test_a_week_without_rooms_or_lectures_needs_no_search():
    empty = Problem(days=1, slots=1, courses=(), rooms=())
    assert solve(empty).score.feasible
    assert solve(replace(empty, courses=(Course("A", 1),))).score.hard == {"lectures": 1}


def test_what_cannot_be_asked_is_refused():
    problem, _ = planted_week(0)
    with pytest.raises(InputError, match="There are: auto, scatter"):
        solve(problem, options("tabu"))
    with pytest.raises(InputError, match="best must be from 1 to 5, not 10"):
        solve(problem, options("scatter", parameters={"population": "5"}))
    with pytest.raises(InputError, match="C0 is pinned, but has no period"):
        solve(problem, options(), start=Start(Solution.blank(problem), frozenset({0})))


@needs_shared
@each_method
@pytest.mark.parametrize("name", ["comp05.ctt", "DDS4.ectt", "erlangen2012_1.ectt"])
def test_the_referee_finds_hard_instances_feasible_at_our_cost(method, name, tmp_path):
    instance = DATA / "itc2007-course" / name
    problem = ctt.read_problem(instance)
    result = solve(problem, options(method, 50_000))
    ctt.write_solution(tmp_path / "out", problem, result.solution)
    verdict = referee(instance, tmp_path / "out")
    assert verdict["feasible"]
    assert verdict["soft"] == result.score.soft
