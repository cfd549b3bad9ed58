"""A random stream small enough to live in one array, so that each thread has its own."""

import math

import numpy as np
from numpy.typing import NDArray

from solver.search.compiling import kernel

Stream = NDArray[np.uint64]


def new_stream(seed: int, index: int = 0) -> Stream:
    """Stream number `index` of `seed`."""
    return np.random.SeedSequence([seed, index]).generate_state(1, np.uint64).astype(np.uint64)


@kernel
def random_bits(stream: Stream) -> np.uint64:
    """SplitMix64 (Steele, Lea and Flood 2014)."""
    bits = stream[0] + np.uint64(0x9E3779B97F4A7C15)
    stream[0] = bits
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@kernel
def below(stream: Stream, limit: int) -> int:
    """A whole number from 0 up to, but not including, `limit`."""
    scaled = (random_bits(stream) >> np.uint64(32)) * np.uint64(limit)
    return np.int64(scaled >> np.uint64(32))  # type: ignore[return-value]


@kernel
def uniform(stream: Stream) -> float:
    """A number above 0 and at most 1."""
    return (np.int64(random_bits(stream) >> np.uint64(11)) + 1) * 2.0**-53


@kernel
def threshold(stream: Stream, temperature: float) -> float:
    """The largest rise in cost that annealing accepts on this draw."""
    return -temperature * math.log(uniform(stream))
