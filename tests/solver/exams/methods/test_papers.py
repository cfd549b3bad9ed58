"""What each paper says of its own method."""

from collections import deque
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

from benchmarks.papers_term import mansour_term
from solver.exams import Link, Request, Rule, Start
from solver.exams.methods import tabu
from solver.exams.methods.board import Board, periods_model
from solver.exams.methods.cluster.grouping import anchors, conflicts, group
from solver.exams.methods.cluster.slots import Slots
from solver.exams.methods.cooling import Schedule, cool
from solver.exams.methods.finishing import MOVED
from solver.exams.methods.greedy import place_greedily
from solver.exams.methods.kernels.kempe import move_chains
from solver.exams.methods.kernels.tabu import iterate
from solver.exams.methods.kernels.walking import move_singles
from solver.exams.score import score
from solver.exams.solve import solve
from solver.search.budget import Budget
from solver.search.kernels.randomness import new_stream
from solver.search.options import Options
from tests.solver.exams.builders import periods, problem_of, rooms, timetable
from tests.solver.exams.strategies import random_problem, seeds

IN_A_ROW = (Rule("consecutive", 1),)


def run(problem, method, start=None, iterations=50_000, **parameters):
    options = Options(method=method, iterations=iterations, threads=1, parameters=parameters)
    return solve(problem, options, start=start)


def board_of(problem, placed=None, iterations=10**9):
    budget = Budget(Options(iterations=iterations))
    board = Board(problem, periods_model(problem, None), budget, new_stream(1))
    if placed is not None:
        board.take_up(np.array(placed))
    return board


def triangle():
    """Three exams that all conflict, in three periods. B shares most, and sits in the middle."""
    with_a, with_c = list(range(1, 11)), list(range(11, 21))
    problem = problem_of(
        [0, *with_a], with_a + with_c, [0, *with_c], periods=periods(3), rules=IN_A_ROW
    )
    return problem, Start(timetable(problem, [0, 1, 2]))


@pytest.fixture(scope="module")
def term():
    return mansour_term(32, 0)


@pytest.mark.parametrize(
    ("method", "cost"), [("descent", 20), ("anneal", 20), ("kempe", 11), ("diversify", 11)]
)
def test_single_moves_cannot_leave_a_timetable_that_a_chain_or_a_restart_can(method, cost):
    problem, start = triangle()
    assert run(problem, method, start).score.cost == cost


@pytest.mark.parametrize("variant", ["weighted", "staged"])
def test_penalties_cross_clashes_to_a_better_timetable(variant):
    problem, start = triangle()
    result = run(problem, "penalty", start, 10**6, variant=variant, clash_weight=3, repetitions=200)
    assert (result.score.feasible, result.score.cost) == (True, 11)


def test_the_fourth_stage_removes_clashes_that_were_too_cheap():
    problem = problem_of(*[[0]] * 12, periods=periods(12), rules=IN_A_ROW)
    result = run(problem, "penalty", variant="staged", clash_weight=0.001, repetitions=20, hot=0.2)
    assert (result.details["stages"], result.details["clashes when cold"]) == (4, 0)


def test_a_chain_that_reaches_a_fixed_exam_stays_and_the_rest_swaps():
    problem = problem_of([0], [0], [1], [2], periods=periods(2), requests=(Request(0, "only", 0),))
    board = board_of(problem, [0, 1, 0, 1])
    walk = board.new_walk(0, board.period)
    walk.temperature, changes = 1.0, set()
    for _ in range(100):
        before = board.period.copy()
        move_chains(board.state, walk, 1)
        changes.add(tuple(np.flatnonzero(board.period != before).tolist()))
    assert changes == {(2,), (3,), (2, 3)}


@settings(max_examples=20, deadline=None, derandomize=True)
@given(seed=seeds)
def test_running_costs_equal_a_recount_after_every_kind_of_move(seed):
    problem = random_problem(seed, exams=12, periods=8, rooms=0, students=20, hard=False)
    problem = replace(problem, rules=tuple(r for r in problem.rules if r.name != "overload"))
    board = board_of(problem)
    board.take_up(board.random_periods())
    walk = board.new_walk(0, board.period)
    walk.temperature = 30.0
    move_singles(board.singles(board.strict_weights()), walk, 300)
    move_chains(board.state, walk, 300)
    iterate(tabu.new_runner(board, 2, 4), 50, 50)
    broken, cost = board.keep()
    recount = score(problem, board.model.solution(board.search.best()))
    assert (broken == 0, cost) == (recount.feasible, recount.cost)


def test_greedy_gives_large_exams_the_early_periods_first():
    rules = (Rule("large_late", 200, count=1, span=2),)
    board = board_of(problem_of([0, 1], [0, 2, 3, 4], [1], periods=periods(3), rules=rules))
    deque(place_greedily(board, force=False), 0)
    assert board.period[1] == 0


def test_a_period_has_the_desks_of_its_open_rooms():
    problem = problem_of([0], rooms=rooms(3, 4), closures=frozenset({(1, 2)}))
    assert board_of(problem).graph.cap[:4].tolist() == [7, 7, 3, 7]


@pytest.mark.parametrize(("iterations", "moves"), [(10**9, 528 * 100), (5000, 5000)])
def test_cooling_keeps_the_papers_schedule_or_hurries_to_end_cold(iterations, moves):
    board = board_of(problem_of([0]), iterations=iterations)
    walk = board.new_walk(0, board.period)
    deque(cool(lambda _: None, walk, Schedule(20, 0.1, 0.99, 100), board.budget), 0)
    assert board.budget.moves == moves
    assert 0.1 <= walk.temperature < 0.11


def test_three_phase_has_no_clashes_at_32_periods_and_counts_as_the_scorer_does(term):
    result = run(term, "three-phase", iterations=10**9)
    assert (len(term.exams), len(term.students), len(term.sitting_exam)) == (336, 2456, 9550)
    assert result.score.feasible
    assert result.details["S_SE"] == result.details[MOVED] == 0
    assert result.details["S_CE"] == result.score.soft["consecutive"]
    assert result.details["S_ME"] == result.score.soft["same_day"]


def test_three_phase_reports_a_room_over_capacity_that_finishing_then_splits():
    result = run(problem_of(range(5), rooms=rooms(3, 3)), "three-phase")
    assert result.details["rooms over capacity"] == 1
    assert result.score.feasible


def test_clusters_have_the_periods_of_the_thesis_example():
    fixed_at = {1: 1, 11: 4, 18: 6}
    requests = tuple(Request(exam, "only", period) for exam, period in fixed_at.items())
    exams = [[student % 7] for student in range(20)]
    board = board_of(problem_of(*exams, periods=periods(8), rooms=rooms(3), requests=requests))
    rivals = conflicts(board)
    assert anchors(board, Slots(board), rivals, span=3) == fixed_at
    assert len(anchors(board, Slots(board), rivals, span=2)) == 4

    def grouped():
        clusters.extend((yield from group(board, rivals, fixed_at, np.full(8, 3.0))))

    clusters = []
    deque(grouped(), 0)
    assert [each.periods for each in clusters] == [[1, 0, 2], [4, 3, 5], [6, 7]]
    for anchor, cluster in zip(fixed_at, clusters, strict=True):
        students = [exams[exam][0] for exam in (anchor, *cluster.members)]
        assert len(set(students)) == len(students) <= 3 * len(cluster.periods)


def test_cluster_orders_exams_without_the_finishing_step():
    links = (Link(2, "before", 1), Link(1, "before", 0))
    problem = problem_of([0, 1, 2], [1, 3], [4], periods=periods(3), rooms=rooms(5), links=links)
    result = run(problem, "cluster", alpha=0)
    assert result.solution.period.tolist() == [2, 1, 0]
    assert result.details[MOVED] == 0


@pytest.mark.parametrize("way", ["first", "best"])
def test_cluster_improves_to_its_end(term, way):
    result = run(term, "cluster", alpha=0.7, improvement=way)
    assert result.details["improvement ran to its end"] == "yes"
    assert result.score.feasible
    assert result.score.cost < result.details["construction cost"]


def test_a_moved_exam_rests_for_its_tenure_unless_it_beats_the_best(term):
    board = board_of(term)
    board.fill_at_random(tabu.independent_sets(board, board.starting_periods()))
    runner, last, rests = tabu.new_runner(board, 5, 10), {}, []
    for iteration in range(1500):
        before = board.period.copy()
        iterate(runner, 1, 10**6)
        (block,) = np.flatnonzero(board.period != before)
        if block in last and runner.idle:
            rests.append(iteration - last[block] - 1)
        last[block] = iteration
    assert min(rests) == 5


def test_a_tabu_move_is_made_if_it_beats_the_best():
    board = board_of(problem_of([0], [0], rules=IN_A_ROW), [0, 1])
    runner = tabu.new_runner(board, 5, 10)
    runner.tabu_until[:] = 100
    iterate(runner, 1, 10)
    assert (board.broken, board.cost) == (0, 0)


def test_a_weight_rises_while_its_rule_is_broken_and_falls_while_it_holds():
    runner = tabu.new_runner(
        board_of(problem_of([0], [0], [0], periods=periods(2)), [0, 1, 1]), 1, 2
    )
    runner.lighten_after = runner.weigh_after = 4
    runner.weights.clash = runner.weights.seat = 60.0
    iterate(runner, 3, 100)
    assert runner.weights.clash == runner.weights.seat == 60
    iterate(runner, 1, 100)
    assert 90 <= runner.weights.clash <= 120
    assert 30 <= runner.weights.seat <= 40
