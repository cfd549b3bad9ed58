import numpy as np
from hypothesis import given

from solver.search.kernels.randomness import new_stream
from solver.teaching.board import Board
from solver.teaching.encoding import Encoding
from solver.teaching.kernels.annealing import anneal
from solver.teaching.kernels.inserting import insert
from solver.teaching.kernels.tables import UNPLACED, Heat
from solver.teaching.methods.construction import waiting_lectures
from solver.teaching.methods.scatter.kernels.breeding import shuffle
from solver.teaching.methods.scatter.kernels.improving import CAPACITY, improve
from solver.teaching.score import score
from tests.solver.teaching.weeks import arbitrary_week, seeds


def filled(seed):
    board, stream = Board(Encoding(arbitrary_week(seed))), new_stream(seed)
    insert(board.model, board.state, waiting_lectures(board), board.snapshot(), stream, 0, 300)
    return board, stream


def assert_sound(board):
    """The running cost is the scorer's, and every table is what loading afresh would make it."""
    snapshot = board.snapshot()
    verdict = score(board.encoding.problem, board.encoding.decode(snapshot))
    assert board.cost(snapshot) == verdict.cost
    assert verdict.broken == verdict.hard.get("lectures", 0) == sum(snapshot.period == UNPLACED)
    fresh = Board(board.encoding)
    fresh.restore(snapshot)
    for name, table in board.state._asdict().items():
        assert name == "room" or np.array_equal(table, getattr(fresh.state, name)), name


@given(seeds)
def test_annealing_keeps_its_counts(seed):
    board, stream = filled(seed)
    assert_sound(board)
    tables = board.model, board.state, board.trail, board.encoding.relatives
    for temperature, stability in ((20.0, 0.0), (3.0, 2.0), (0.2, 1.0)):
        anneal(*tables, board.snapshot(), stream, Heat(temperature, stability, 0.3, 0.4, 9.0), 3000)
        assert_sound(board)


@given(seeds)
def test_each_move_of_scatter_search_keeps_the_counts_and_only_descends_when_cold(seed):
    board, stream = filled(seed)
    shuffle(board.model, board.state, stream, np.zeros((5, 5), np.int64), bool(seed % 2))
    tables = board.model, board.state, board.trail, stream
    stability = float(board.encoding.problem.weights.room_stability)
    for kind in range(CAPACITY + 1):
        odds = (np.arange(CAPACITY + 1) >= kind).astype(float)
        improve(*tables, odds, stability, 5.0, 300)
        before = board.cost(board.snapshot())
        improve(*tables, odds, stability, 0.0, 300)
        assert board.cost(board.snapshot()) <= before
    assert_sound(board)
