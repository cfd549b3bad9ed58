import numpy as np

from solver.search.budget import Budget
from solver.search.kernels.randomness import new_stream
from solver.search.options import Options
from solver.teaching.board import Board
from solver.teaching.encoding import Encoding
from solver.teaching.kernels.tables import Snapshot
from solver.teaching.methods.scatter.feasibility import anneal_to_feasibility
from solver.teaching.methods.scatter.kernels.breeding import combine
from solver.teaching.methods.scatter.reference_set import Member, ReferenceSet, aligned
from solver.teaching.problem import Course, Problem, Room, Teacher
from solver.teaching.score import score
from solver.teaching.solve import solve
from tests.solver.teaching.weeks import planted_week, timetable


def member(cost, *periods):
    period = np.array(periods, np.uint16)
    return Member(Snapshot(period, period * 10, np.zeros(3)), cost, period.astype(np.int64))


def costs(members):
    return [each.cost for each in members]


def reference_set():
    population = [member(1, 1, 2, 3), member(2, 1, 2, 4), member(3, 1, 2, 5), member(9, 1, 7, 8)]
    return ReferenceSet(population, best=2, diverse=1)


def test_the_reference_set_keeps_the_best_and_the_most_distant():
    reference = reference_set()
    assert costs(reference.members) == [1, 2, 9]
    reference.offer(member(2, 7, 8, 9))
    reference.offer(member(5, 1, 2, 9))
    assert costs(reference.members) == [1, 2, 9]
    reference.offer(member(20, 7, 8, 9))
    reference.offer(member(0, 1, 3, 4))
    assert costs(reference.members) == [0, 1, 20]


def test_subsets_drop_the_displaced_and_leave_newcomers_for_the_next_iteration():
    assert [costs(each) for each in reference_set().subsets()] == [
        [1, 2],
        [1, 9],
        [2, 9],
        [2, 9, 1],
    ]
    reference = reference_set()
    subsets = reference.subsets()
    next(subsets)
    reference.offer(member(0, 1, 3, 4))
    assert [costs(each) for each in subsets] == [[1, 9]]


def test_parents_are_aligned_within_each_course():
    parents = member(0, 1, 5, 9, 5), member(0, 5, 9, 12, 1)
    periods, rooms = aligned(np.array([0, 0, 0, 1], np.uint16), parents)
    assert periods.tolist() == [[1, 5, 9, 5], [12, 5, 9, 1]]
    assert rooms[1].tolist() == [120, 50, 90, 10]


def test_a_child_takes_the_cheaper_place_from_each_parent():
    problem = Problem(
        days=1,
        slots=4,
        rooms=(Room("R", 1),),
        teachers=tuple(Teacher(str(n), preferred_periods=frozenset({n})) for n in range(2)),
        courses=tuple(Course(str(n), 1, teachers=(n,)) for n in range(2)),
    )
    board = Board(encoding := Encoding(problem))
    parents = encoding.encode(timetable((0, 0), (3, 0))), encoding.encode(timetable((2, 0), (1, 0)))
    periods, rooms = map(np.array, zip(*parents, strict=True))
    combine(board.model, board.state, new_stream(0), periods, rooms, 1.0)
    assert encoding.decode(board.snapshot()).period.tolist() == [0, 1]


def test_annealing_alone_reaches_feasibility():
    problem, _ = planted_week(0, layers=1)
    board = Board(Encoding(problem))
    anneal_to_feasibility(board, Budget(Options(iterations=10**8)), new_stream(0))
    assert score(problem, board.encoding.decode(board.snapshot())).feasible


def test_with_the_thesis_settings_it_stops_when_idle_and_counts_its_evaluations():
    problem, planted = planted_week(0, layers=1)
    settings = {"effort": 2, "warmth": 0, "relaxed": 0, "idle": 2, "best": 3, "diverse": 3}
    result = solve(
        problem, Options(method="scatter", iterations=10**9, threads=1, parameters=settings)
    )
    assert result.score.feasible
    assert result.score.cost < score(problem, planted).cost
    assert result.details["iterations"] >= 2
    assert result.details["evaluations"] == result.moves < 10**8
