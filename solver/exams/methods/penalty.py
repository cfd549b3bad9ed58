"""Thompson and Dowsland's (1996) annealing through timetables that break rules, at a price."""

from dataclasses import replace

from solver.exams.methods import anneal
from solver.exams.methods.board import Board, Steps
from solver.exams.methods.cooling import MOVES_PER_CALL, Schedule, after
from solver.exams.methods.descent import descend
from solver.exams.methods.kernels.single import Weights
from solver.exams.methods.kernels.walking import move_singles
from solver.exams.methods.parameters import Descent, Penalty
from solver.search.outcomes import Stage

# What each of the first three stages may take of the budget that is left when it begins.
STRICT_SHARE, HEATING_SHARE, WEIGHTED_SHARE = 0.4, 0.3, 0.9


def search(board: Board, parameters: Penalty) -> Steps:
    plan, (_, unit) = anneal.schedule(board, parameters), anneal.pair_costs(board)
    weights = board.strict_weights()
    weights.seat = parameters.desk_weight * unit
    if board.graph.clash_is_hard:
        weights.clash = parameters.clash_weight * unit
    if parameters.variant == "staged":
        yield from _in_stages(board, parameters, weights, plan)
    else:
        board.fill_at_random(board.starting_periods())
        yield from anneal.phase_two(board, board.singles(weights), plan)
    board.details["clashes when cold"] = board.state.clashes


def _in_stages(board: Board, parameters: Penalty, weights: Weights, plan: Schedule) -> Steps:
    budget = board.budget
    yield from anneal.phase_one(board)
    strict = board.singles(board.strict_weights())
    yield from anneal.phase_two(board, strict, plan, after(budget, STRICT_SHARE))
    board.details["cost after stage one"] = board.cost

    singles, walk = board.singles(weights), board.new_walk(0, board.period)
    singles.most_clashes = board.state.clashes + parameters.threshold
    heating, made = parameters.heating * parameters.cold / plan.cold, 0
    walk.temperature, until = plan.cold, after(budget, HEATING_SHARE)
    while len(board.movable) and budget.used < until and not budget.stopped:
        moves = min(MOVES_PER_CALL, plan.repetitions - made % plan.repetitions)
        move_singles(singles, walk, moves)
        budget.spend(moves)
        made += moves
        yield Stage.IMPROVE
        if board.state.clashes > singles.most_clashes or walk.temperature >= plan.hot:
            break
        if made % plan.repetitions == 0:
            walk.temperature /= max(1 - heating * walk.temperature, 0.9)
    board.details["reheated to"] = round(walk.temperature, 2)

    singles, plan = board.singles(weights), replace(plan, hot=walk.temperature)
    yield from anneal.phase_two(board, singles, plan, after(budget, WEIGHTED_SHARE))
    stuck = board.broken and not singles.met_feasible
    board.details["stages"] = 4 if stuck else 3
    if stuck:
        yield from descend(board, Weights(clash=1, seat=1, rule=weights.rule), Descent())
