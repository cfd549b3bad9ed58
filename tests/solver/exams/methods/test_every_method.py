"""What every published method promises, whatever the term."""

import subprocess
import sys
import time
from dataclasses import fields

import numpy as np
import pytest
from hypothesis import given, settings

from solver.errors import InputError
from solver.exams import NOWHERE, Link, Rule, Start
from solver.exams.methods import published
from solver.exams.methods.finishing import MOVED
from solver.exams.solve import solve, warm_up
from solver.formats import itc2007, toronto
from solver.search.options import Options
from solver.search.outcomes import Stage
from tests.needs import DATA, ROOT, needs_shared, referee
from tests.solver.exams.builders import periods, problem_of, rooms, timetable
from tests.solver.exams.strategies import random_problem, random_solution, seeds

each_method = pytest.mark.parametrize("method", [each.name for each in published.METHODS])


def run(problem, method, start=None, **options):
    options = {"iterations": 3000, "threads": 1} | options
    return solve(problem, Options(method=method, **options), start=start)


def roomy_term():
    return random_problem(3, exams=30, periods=12, students=60, hard=False)


@each_method
@settings(max_examples=8, deadline=None, derandomize=True)
@given(seed=seeds)
def test_pins_hold_on_any_term(method, seed):
    problem = random_problem(seed, rooms=seed % 4, periods=1 + seed % 7)
    before = random_solution(problem, seed)
    pins = [exam for exam in (0, 3) if before.period[exam] != NOWHERE]
    result = run(problem, method, Start(before, frozenset(pins), seed % 3))
    assert result.solution.period[pins].tolist() == before.period[pins].tolist()
    assert (result.seconds_to_feasible is not None) == result.score.feasible


@each_method
def test_links_rooms_and_overloads_are_all_met(method):
    problem = problem_of(
        *([0, 1], [1, 2], [2, 3], [4], [5, 6, 7, 8], [0, 3]),
        periods=periods(8),
        rooms=rooms(3, 2),
        links=(Link(2, "before", 0), Link(3, "same_period", 1), Link(4, "directly_before", 5)),
        rules=(Rule("consecutive", 1), Rule("overload", None, 2, 1, "days")),
    )
    assert run(problem, method).score.feasible


@each_method
def test_terms_with_nothing_to_choose(method):
    assert run(problem_of(), method).score.feasible
    assert not run(problem_of([0], periods=()), method).score.feasible
    problem = problem_of([0], [0], rooms=rooms(2, 2), rules=(Rule("consecutive", 1),))
    pinned = run(problem, method, Start(timetable(problem, [1, 2], [1, 1]), frozenset({0, 1})))
    assert pinned.solution.period.tolist() == [1, 2]
    assert pinned.solution.room.tolist() == [1, 1]


@each_method
def test_an_impossible_term_is_not_called_feasible(method):
    result = run(problem_of([0], [0], [0], periods=periods(2)), method)
    assert not result.score.feasible
    assert result.seconds_to_feasible is None


@each_method
def test_a_seed_repeats_its_result(method):
    first, second = (run(roomy_term(), method, threads=2, seed=5) for _ in range(2))
    assert np.array_equal(first.solution.period, second.solution.period)
    assert np.array_equal(first.solution.room, second.solution.room)
    assert first.details == second.details
    assert len(first.details) > 1
    assert MOVED in first.details


@pytest.mark.parametrize(
    ("method", "endless"),
    [(name, {"stretch": True}) for name in ("anneal", "kempe", "diversify", "penalty")]
    + [(name, {"restart": True}) for name in ("tabu", "tandem")]
    + [("three-phase", {"repetitions": 10**6}), ("descent", {"patience": 10**6})],
)
def test_stop_ends_a_long_search_that_reports_whole_timetables(method, endless):
    warm_up(method)
    problem, seen, began = roomy_term(), [], time.monotonic()
    result = solve(
        problem,
        Options(method=method, seconds=600, threads=2, parameters=endless),
        on_progress=seen.append,
        should_stop=lambda: any(each.best for each in seen),
    )
    assert time.monotonic() - began < 60
    assert (result.solution.period[problem.needs_place] != NOWHERE).all()
    assert (next(each for each in seen if each.best).best().room != NOWHERE).all()
    assert seen[-1].stage is Stage.CHECK


@needs_shared
@each_method
def test_the_referee_agrees_on_both_benchmark_formats(method, tmp_path):
    stu, exam = DATA / "toronto/sta-f-83.stu", DATA / "itc2007-exam/exam_comp_set9.exam"
    for path, kind, problem, flags in (
        (stu, toronto, toronto.read_problem(stu, 13), ("--periods", 13)),
        (exam, itc2007, itc2007.read_problem(exam), ()),
    ):
        result = run(problem, method)
        kind.write_solution(tmp_path / "out", problem, result.solution)
        verdict = referee(path, tmp_path / "out", *flags)
        assert (verdict["feasible"], verdict["cost"]) == (True, result.score.cost)


@pytest.mark.parametrize(
    ("method", "name", "value", "message"),
    [
        ("anneal", "cooling", 1, "cooling must be from"),
        ("kempe", "cold", 30, "must not be above hot"),
        ("penalty", "variant", "both", "one of weighted, staged"),
        ("cluster", "alpha", "1.5", "from 0 to 1, or sweep"),
        ("cluster", "alpha", "high", "from 0 to 1, or sweep"),
        ("tabu", "shortest_tenure", 11, "must not be above longest_tenure"),
    ],
)
def test_a_bad_parameter_is_refused(method, name, value, message):
    with pytest.raises(InputError, match=message):
        run(problem_of([0]), method, parameters={name: value})


def test_the_manual_lists_every_parameter():
    manual = (ROOT / "docs/methods.md").read_text()
    for method in published.METHODS:
        for name in (method.name, *(each.name for each in fields(method.parameters))):
            assert f"`{name}`" in manual


def test_the_registry_loads_no_published_kernels():
    code = "import sys, solver.exams.solve; sys.exit('solver.exams.methods.kernels' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0
