"""Helpers that keep kernels over large tuples of arrays quick to compile and to run."""

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from solver.search.compiling import Function, kernel

# Tables hold 16-bit numbers. Widening them keeps a kernel from being compiled once for each type.
whole = cast(Callable[[Any], int], np.int64)


def inlined(function: Function) -> Function:
    """A kernel that only other kernels call, and that is always merged into them.

    A real call would copy the description of every array in its tuples.
    """
    compiled = kernel(function)
    options = getattr(compiled, "targetoptions", {})
    options.update(forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True)
    return compiled
