"""Single-instruction operations on the 64-bit words of a bitset."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

from solver.search.compiling import kernel


@intrinsic
def _population(typing_context: Any, word: Any) -> tuple[Any, Callable[..., Any]]:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), generate


@kernel
def bit(position: int) -> np.uint64:
    """The word with only `position`, modulo 64, set."""
    return np.uint64(1) << np.uint64(position & 63)


@kernel
def count_bits(word: np.uint64) -> int:
    return _population(word)


@kernel
def lowest_bit(word: np.uint64) -> int:
    """The position of the lowest set bit of a word that is not zero."""
    return np.int64(trailing_zeros(word))  # type: ignore[return-value]
