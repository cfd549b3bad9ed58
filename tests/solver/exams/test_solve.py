from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from solver.errors import InputError
from solver.exams.problem import Adjustments, Exam, Link, Room, Rule
from solver.exams.score import score
from solver.exams.solution import NOWHERE
from solver.exams.solve import solve
from solver.search.options import Options
from solver.search.outcomes import Stage
from tests.solver.exams.builders import periods, problem_of, rooms
from tests.solver.exams.strategies import random_problem

OPTIONS = Options(iterations=20_000, threads=1)
BUSY = random_problem(3, exams=40, periods=20, rooms=4, students=60, hard=False)
DOUBLE_TIME = Adjustments(extra_time=Fraction(100))


def scored(*exams, **fields):
    return solve(problem_of(*exams, **fields), OPTIONS).score


@pytest.mark.parametrize("threads", [1, 3])
def test_a_seed_repeats_its_result(threads):
    first, again = (solve(BUSY, replace(OPTIONS, threads=threads)) for _ in range(2))
    assert np.array_equal(first.solution.period, again.solution.period)
    assert np.array_equal(first.solution.room, again.solution.room)
    assert first.moves == threads * OPTIONS.iterations
    assert first.score.cost <= solve(BUSY, OPTIONS).score.cost


def test_stopping_keeps_the_best_so_far_and_progress_can_build_it():
    reports = []
    result = solve(
        BUSY,
        Options(seconds=3600, threads=2),
        on_progress=reports.append,
        should_stop=lambda: any(report.stage is Stage.IMPROVE for report in reports),
    )
    early = next(report for report in reports if report.stage is Stage.IMPROVE)
    saved = score(BUSY, early.best())
    assert saved.feasible
    assert result.score.cost <= saved.cost == early.cost
    assert [report.stage for report in reports[-2:]] == [Stage.SEAT, Stage.CHECK]


def test_stopping_at_once_still_places_everything():
    result = solve(BUSY, Options(seconds=3600, threads=1), should_stop=lambda: True)
    assert "unseated" not in result.score.hard


def test_compiling_is_announced_only_when_it_happens():
    solve(BUSY, OPTIONS)
    reports = []
    solve(problem_of([0]), OPTIONS, on_progress=reports.append)
    assert Stage.COMPILE not in {report.stage for report in reports}


@pytest.mark.parametrize("fields", [{}, {"rooms": rooms(3)}, {"periods": ()}])
def test_an_empty_term_ends_at_once(fields):
    for problem in (problem_of(**fields), problem_of([], **fields)):
        assert solve(problem, Options(seconds=3600)).score.feasible


def test_unknown_methods_and_parameters_are_refused():
    with pytest.raises(InputError, match="no method 'magic'"):
        solve(BUSY, Options(method="magic"))
    with pytest.raises(InputError, match="no parameter 'heat'"):
        solve(BUSY, Options(parameters={"heat": 1}))


def test_extra_time_keeps_the_next_period_free_for_the_student():
    problem = problem_of([0], [0], periods=periods(3, a_day=3), adjustments={0: DOUBLE_TIME})
    assert sorted(solve(problem, OPTIONS).solution.period) == [0, 2]


def test_extra_time_holds_a_seat_into_the_next_period():
    problem = problem_of(
        [0, 1], [2, 3], periods=periods(2), rooms=rooms(2), adjustments={0: DOUBLE_TIME}
    )
    result = solve(problem, OPTIONS)
    assert (result.score.feasible, result.solution.period.tolist()) == (True, [1, 0])


def test_a_student_who_needs_a_separate_room_gets_one():
    quiet = frozenset({"quiet"})
    problem = problem_of(
        [0, 1, 2],
        rooms=(Room("Hall", 5), Room("Study", 1, quiet)),
        adjustments={1: Adjustments(room_types=quiet)},
        rules=(Rule("split", None),),
    )
    assert solve(problem, OPTIONS).solution.room.tolist() == [0, 1, 0]


def test_a_split_uses_as_few_rooms_and_sites_as_pays():
    sizes = {"North": (6, 1), "South": (4, 4, 2, 2)}
    halls = tuple(Room(f"{site}{n}", n, site=site) for site in sizes for n in sizes[site])
    for site_weight, cost in ((50, 20), (5, 15)):
        rules = (Rule("split", 10), Rule("split_sites", site_weight))
        assert scored(range(10), rooms=halls, rules=rules).cost == cost


def test_every_seat_is_used_if_need_be():
    exams = [range(first, first + 7) for first in range(0, 42, 7)]
    assert scored(*exams, periods=periods(2), rooms=rooms(5, 5, 5, 3, 2, 1)).feasible


def test_an_impossible_term_has_the_fewest_clashes_and_is_otherwise_optimised():
    result = scored(
        [0, 1, 2, 5],
        [0, 1, 3, 4],
        [2, 3, 4],
        [5],
        periods=(periods(2)[0], replace(periods(2)[1], penalty=3)),
    )
    assert result.hard == {"clash": 1}
    assert result.cost == 6


def test_an_exam_that_fits_no_period_is_left_out_and_the_rest_placed():
    result = solve(problem_of(Exam("Long", 500, (0, 1)), [0]), OPTIONS)
    assert result.solution.period[0] == NOWHERE
    assert result.score.hard == {"unseated": 2}


def test_links_that_cannot_all_hold_are_broken_once():
    cycle = tuple(Link(exam, "before", (exam + 1) % 3) for exam in range(3))
    assert scored([0], [1], [2], links=cycle).hard == {"before": 1}
    together = (Link(0, "same_period", 1),)
    assert scored([0, 1], [0, 1], links=together).hard == {"same_period": 1}


def test_exams_directly_after_one_another_move_together():
    dear = tuple(replace(each, penalty=abs(at - 20) // 2) for at, each in enumerate(periods(30)))
    links = (Link(0, "directly_before", 1), Link(1, "directly_before", 2))
    result = scored([0], [0], [0], periods=dear, links=links)
    assert (result.feasible, result.cost) == (True, 0)


@pytest.mark.parametrize("weight", [2**31, 10**12, 10**15])
def test_huge_weights_do_not_overflow(weight):
    rules = (Rule("same_day", weight), Rule("clash", 3 * weight))
    assert scored(*[range(50)] * 3, rules=rules).cost == 50 * weight
