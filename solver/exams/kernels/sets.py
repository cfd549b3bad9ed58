"""Sets of small numbers, each a row of 64-bit words."""

import numpy as np
from numpy.typing import ArrayLike

from solver.exams.kernels.lanes import LANES, lane_table, lanes_meeting
from solver.search.compiling import kernel
from solver.search.kernels.bits import bit, count_bits, lowest_bit
from solver.search.kernels.randomness import Stream, below
from solver.search.kernels.structs import Ints, WordTable

EMPTY = np.uint64(0)
ONE = np.uint64(1)


def new_sets(count: int, limit: int, rows: ArrayLike = (), members: ArrayLike = ()) -> WordTable:
    """`count` sets of numbers below `limit`, each of `members` in the set that `rows` gives."""
    sets = lane_table(count, -(-limit // 64), np.uint64)
    numbers = np.asarray(members, np.int64)
    bits = ONE << (numbers & 63).astype(np.uint64)
    np.bitwise_or.at(sets, (np.asarray(rows, np.int64), numbers >> 6), bits)
    return sets


@kernel
def has(sets: WordTable, row: int, member: int) -> bool:
    return sets[row, member >> 6] & bit(member) != EMPTY


@kernel
def flip(sets: WordTable, row: int, member: int) -> None:
    sets[row, member >> 6] ^= bit(member)


@kernel
def gather(left: WordTable, row: int, right: WordTable, other: int, found: Ints) -> int:
    """List in `found` what `left[row]` and `right[other]` have in common, and count it."""
    count = 0
    for first in range(0, left.shape[1], 64):
        words = EMPTY
        for column in range(first, min(first + 64, left.shape[1]), LANES):
            words |= lanes_meeting(left, row, right, other, column) << np.uint64(column - first)
        while words:
            word = first + lowest_bit(words)
            words &= words - ONE
            members = left[row, word] & right[other, word]
            while members:
                found[count] = word * 64 + lowest_bit(members)
                count += 1
                members &= members - ONE
    return count


@kernel
def any_bit(stream: Stream, word: np.uint64) -> int:
    """The position of a random set bit of a word that is not zero."""
    for _ in range(below(stream, count_bits(word))):
        word &= word - ONE
    return lowest_bit(word)
