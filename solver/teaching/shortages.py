"""Counting arguments that prove a set of courses cannot all be served."""

from typing import NamedTuple

import numpy as np

from solver.teaching.problem import Flags, Indices

CLIQUE_SEEDS = 200


class Shortage(NamedTuple):
    claimants: list[int]
    needed: int
    offered: int


def shortage(needs: Indices, options: Flags, capacity: int) -> Shortage | None:
    """Claimants that need more than their options hold (Hall's condition), if any are found.

    `options` has a row per claimant, and each column holds `capacity`. The sets tried are each
    claimant's own options, narrowest first, and then all the options together.
    """
    if not needs.any() or needs.sum() <= options.sum(axis=1).min() * capacity:
        return None
    packed = np.packbits(options, axis=1)
    candidates = {row.tobytes(): row for row in options[np.argsort(options.sum(axis=1))]}
    for within in (*candidates.values(), options[needs > 0].any(axis=0)):
        confined = (needs > 0) & ~(packed & ~np.packbits(within)).any(axis=1)
        needed, offered = int(needs[confined].sum()), int(within.sum()) * capacity
        if needed > offered:
            return Shortage(np.flatnonzero(confined).tolist(), needed, offered)
    return None


def crowded_clique(conflicts: Flags, lectures: Indices) -> list[int]:
    """Mutually conflicting courses with many lectures, grown greedily from the busiest."""
    pressure = lectures + np.array([lectures[row].sum() for row in conflicts], np.int64)
    best: list[int] = []
    for seed in np.argsort(-pressure)[:CLIQUE_SEEDS].tolist():
        clique, candidates = [seed], conflicts[seed].copy()
        while candidates.any():
            clique.append(int(np.argmax(candidates * (pressure + 1))))
            candidates &= conflicts[clique[-1]]
        if lectures[clique].sum() > lectures[best].sum():
            best = clique
    return sorted(best)
