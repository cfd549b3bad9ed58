"""Thompson and Dowsland's (1996) two phases: meet the binding rules, then anneal within them."""

from functools import partial

import numpy as np

from solver.exams.engine.blocks import Mask
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cooling import Schedule, after, cool
from solver.exams.methods.greedy import place_greedily
from solver.exams.methods.kernels.single import Weights
from solver.exams.methods.kernels.walking import Singles, move_singles
from solver.exams.methods.parameters import Annealing
from solver.search.outcomes import Stage

# The paper gives no schedule for phase one. Its temperatures are in pairs of clashing exams.
HOT, COLD, RATIO, SWEEPS, ATTEMPTS = 0.6, 0.1, 0.95, 5, 5
PHASE_ONE_SHARE = 0.5
# So heavy that an ordering, once met, is as good as built into the solution space.
ORDERING_WEIGHT = 1000


def search(board: Board, parameters: Annealing) -> Steps:
    yield from phase_one(board)
    yield from phase_two(board, board.singles(board.strict_weights()), schedule(board, parameters))


def phase_one(board: Board, avoid: Mask | None = None, share: float = 1.0) -> Steps:
    """Start greedily, and anneal away any clashes and students without a desk.

    `share` is the part of the remaining budget that belongs to this run of the two phases.
    """
    if avoid is None:
        board.take_up(board.starting_periods())
    yield from place_greedily(board, force=True, avoid=avoid)
    weights = Weights(edge=board.graph.clash_is_hard, seat=1, rule=ORDERING_WEIGHT)
    singles, until = board.singles(weights), after(board.budget, share * PHASE_ONE_SHARE)
    clashing = int(np.equal(*board.edges()).sum()) // 2
    rules = int(board.split(np.array([board.state.price]))[0][0])
    energy = weights.edge * clashing + board.state.overfull + weights.rule * rules
    walk = board.new_walk(energy, board.period)
    plan = Schedule(HOT, COLD, RATIO, SWEEPS * len(board.movable) * board.periods)
    for _ in range(ATTEMPTS):
        if walk.lowest <= 0 or not len(board.movable):
            break
        for _ in cool(partial(move_singles, singles, walk), walk, plan, board.budget, until):
            yield Stage.CONSTRUCT
            if walk.lowest <= 0:
                break
    board.take_up(walk.at_lowest)
    board.details.setdefault("broken after phase one", board.broken)
    board.details.setdefault("cost after phase one", board.cost)


def phase_two(board: Board, singles: Singles, plan: Schedule, until: float = 1.0) -> Steps:
    if len(board.movable):
        walk = board.new_walk(0, board.period)
        for _ in cool(partial(move_singles, singles, walk), walk, plan, board.budget, until):
            yield Stage.IMPROVE


def pair_costs(board: Board) -> tuple[int, int]:
    """The least and the most that one student's two exams can cost. In the paper both are 1."""
    _, costs = board.split(board.graph.pair_price)
    costs = costs[costs > 0]
    return (int(costs.min()), int(costs.max())) if len(costs) else (1, 1)


def schedule(board: Board, given: Annealing) -> Schedule:
    least, most = pair_costs(board)
    hot, cold = given.hot * most, given.cold * least
    return Schedule(hot, cold, given.cooling, given.repetitions, given.stretch)
