"""Small array recipes for building lists of lists."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Numbers = NDArray[np.integer[Any]]


def starts(owners: ArrayLike, count: int) -> Numbers:
    """Where each of `count` owners' entries begin, once entries are sorted by owner."""
    return offsets(np.bincount(np.asarray(owners, np.int64), minlength=count))


def offsets(lengths: ArrayLike) -> Numbers:
    return np.concatenate(([0], np.cumsum(lengths, dtype=np.int64)))


def pairs_within(groups: Numbers) -> tuple[Numbers, Numbers]:
    """Every two positions, the lower first, at which a sorted array holds the same value."""
    firsts, seconds = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    first, distance = np.arange(len(groups)), 1
    while len(first):
        first = first[first + distance < len(groups)]
        first = first[groups[first] == groups[first + distance]]
        firsts.append(first)
        seconds.append(first + distance)
        distance += 1
    return np.concatenate(firsts), np.concatenate(seconds)


def count_pairs(left: Numbers, right: Numbers, limit: int) -> tuple[Numbers, Numbers, Numbers]:
    """The distinct pairs of numbers below `limit`, in order, and how often each occurs."""
    keys, counts = np.unique(left.astype(np.int64) * limit + right, return_counts=True)
    return keys // max(1, limit), keys % max(1, limit), counts
