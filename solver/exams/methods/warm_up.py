"""Compiles the published methods' kernels, or loads them from the cache, before a clock starts."""

from functools import cache

from solver.exams.engine.warm_up import TINY
from solver.exams.methods.board import Board, periods_model
from solver.exams.methods.kernels.kempe import move_chains
from solver.exams.methods.kernels.phases import Groups, Packing, move_papers, swap_groups
from solver.exams.methods.kernels.tabu import iterate
from solver.exams.methods.kernels.walking import move_singles
from solver.exams.methods.tabu import new_runner
from solver.search.budget import Budget
from solver.search.kernels.randomness import new_stream
from solver.search.options import Options


@cache
def warm_up_methods() -> None:
    board = Board(TINY, periods_model(TINY, None), Budget(Options()), new_stream(0))
    board.put(0, 0)
    board.take_up(board.random_periods())
    board.keep()
    walk, row, table = board.new_walk(0, board.period), board.movable, board.graph.pair_price
    move_singles(board.singles(board.strict_weights()), walk, 0)
    move_chains(board.state, walk, 0)
    swap_groups(
        Groups(period=row, allowed=board.blocks.allowed, students=table, price=table), walk, 0
    )
    move_papers(Packing(room=row, size=row, choice_start=row, choice=row, free=table[0]), walk, 0)
    iterate(new_runner(board, 0, 0), 0, 0)
