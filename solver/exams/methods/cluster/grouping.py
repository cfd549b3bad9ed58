"""The thesis's algorithm 1: clusters of exams that do not conflict, around the pre-assigned."""

import math
from collections import defaultdict
from collections.abc import Generator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solver.exams.engine.arrays import Numbers
from solver.exams.kernels.model import NONE
from solver.exams.methods.board import Board
from solver.exams.methods.cluster.slots import Slots
from solver.search.outcomes import Stage


@dataclass
class Group:
    """A cluster. Its `periods` are those nearest its anchor's, nearest first."""

    periods: list[int]
    members: list[int] = field(default_factory=list)


def precedences(board: Board) -> list[tuple[int, int]]:
    of_exam = board.blocks.of_exam
    pairs = (
        (int(of_exam[link.exam]), int(of_exam[link.other]))
        for link in board.problem.links
        if link.relation == "before"
    )
    return [pair for pair in pairs if NONE not in pair and pair[0] != pair[1]]


def conflicts(board: Board) -> list[Numbers]:
    """Each block's rivals. Two in a set order take on each other's, so that they can swap."""
    rivals: list[Numbers] = [board.neighbours(block) for block in range(len(board.blocks))]
    added: dict[int, set[int]] = defaultdict(set)
    for pair in precedences(board):
        both = {*pair, *rivals[pair[0]].tolist(), *rivals[pair[1]].tolist()}
        for block in pair:
            for other in both - {block}:
                added[block].add(other)
                added[other].add(block)
    for block, others in added.items():
        rivals[block] = np.union1d(rivals[block], list(others))
    return rivals


def anchors(board: Board, slots: Slots, rivals: list[Numbers], span: int) -> dict[int, int]:
    """The period of each pre-assigned block, with more added if they make too few clusters.

    An added anchor goes farthest from the others. It is the block that conflicts with the most
    of them, and then with the most blocks, since that one is the hardest to fit in later.
    """
    allowed = board.blocks.allowed
    fixed = {int(b): int(allowed[b].argmax()) for b in np.flatnonzero(~board.graph.movable)}
    against = np.zeros(len(allowed), np.int64)
    for block in fixed:
        against[rivals[block]] += 1
    free, usable = board.graph.movable.copy(), np.ones(board.periods, np.bool_)
    wanted = math.ceil(board.periods / span)
    if not fixed:
        usable[:] = False
        usable[((np.arange(wanted) + 0.5) * board.periods / wanted).astype(int)] = True
    while len(taken := set(fixed.values())) < wanted and usable.any():
        distance = abs(np.arange(board.periods)[:, None] - [*taken]).min(1, initial=board.periods)
        period = int(np.where(usable, distance, -1).argmax())
        usable[period] = False
        fits = free & allowed[:, period] & (board.blocks.size <= slots.seats[period].sum())
        if fits.any() and period not in taken:
            block = int(np.lexsort((board.degree, against, fits))[-1])
            fixed[block], free[block] = period, False
            against[rivals[block]] += 1
    return fixed


def group(
    board: Board, rivals: list[Numbers], fixed: dict[int, int], spots: NDArray[np.float64]
) -> Generator[Stage, None, list[Group]]:
    """`spots` is the seats that clusters may fill in each period. Who joins none is left out."""
    centres = sorted(set(fixed.values()))
    if not centres:
        return []
    distance = abs(np.arange(board.periods)[:, None] - centres)
    nearest, by_distance = distance.argmin(axis=1), distance.min(axis=1).argsort(kind="stable")
    clusters = [
        Group(by_distance[nearest[by_distance] == at].tolist()) for at in range(len(centres))
    ]
    left = np.floor(np.bincount(nearest, spots))
    count, size = len(rivals), board.blocks.size
    barred = np.zeros((count, len(centres)), np.bool_)
    # The saturation degree, then the degree among the waiting, in one number.
    urgency = np.array([len(each) for each in rivals], np.float64)

    def colour(block: int, cluster: int | None) -> None:
        urgency[block] = -np.inf
        urgency[rivals[block]] -= 1
        if cluster is not None:
            urgency[rivals[block]] += count * ~barred[rivals[block], cluster]
            barred[rivals[block], cluster] = True
            left[cluster] -= size[block]

    for block, period in fixed.items():
        colour(block, centres.index(period))
    for _ in range(count - len(fixed)):
        if board.budget.over:
            break
        block = int(urgency.argmax())
        offers = np.where(barred[block], -1, left)
        best = int(offers.argmax())
        joins = offers[best] >= size[block]
        colour(block, best if joins else None)
        if joins:
            clusters[best].members.append(block)
        yield Stage.CONSTRUCT
    return clusters
