"""Operations on eight neighbouring entries of a table's row, as single vector instructions.

Rows here are a few vectors long, too short for the loops that LLVM vectorises by itself.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import DTypeLike, NDArray

LANES = 8
_CACHE_LINE = 64


def padded(columns: int) -> int:
    return max(1, -(-columns // LANES)) * LANES


def lane_table(rows: int, columns: int, dtype: DTypeLike) -> NDArray[Any]:
    """Zeros, with each row padded to whole vectors that do not straddle cache lines."""
    size = rows * padded(columns) * np.dtype(dtype).itemsize
    memory = np.zeros(size + _CACHE_LINE, np.uint8)
    skip = -memory.ctypes.data % _CACHE_LINE
    return memory[skip : skip + size].view(dtype).reshape(rows, padded(columns))


class _Vectors:
    """Emits loads from an intrinsic's arguments, which are named by position."""

    def __init__(self, context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        self.context, self.builder = context, builder
        self.kinds, self.arguments = signature.args, arguments

    def pointer(self, table: int, row: int, column: int) -> Any:
        kind, builder = self.kinds[table], self.builder
        array = self.context.make_array(kind)(self.context, builder, self.arguments[table])
        index = [self.arguments[row], self.arguments[column]]
        first = cgutils.get_item_pointer(
            self.context, builder, kind, array, index, boundscheck=self.context.enable_boundscheck
        )
        lanes = ir.VectorType(self.context.get_data_type(kind.dtype), LANES)
        return builder.bitcast(first, lanes.as_pointer())

    def load(self, table: int, row: int, column: int) -> Any:
        return self.builder.load(self.pointer(table, row, column), align=1)

    def repeat(self, number: int, like: Any) -> Any:
        lane = ir.IntType(32)
        first = self.builder.insert_element(like.type(None), self.arguments[number], lane(0))
        return self.builder.shuffle_vector(first, first, ir.VectorType(lane, LANES)(None))

    def mask(self, comparison: str, left: Any, right: Any) -> Any:
        flags = self.builder.icmp_signed(comparison, left, right)
        return self.builder.zext(self.builder.bitcast(flags, ir.IntType(LANES)), ir.IntType(64))


@intrinsic
def lanes_at_most(typing: Any, table: Any, row: Any, column: Any, limit: Any) -> Any:
    """A bit for each entry from `table[row, column]` on that is at most `limit`."""

    def generate(*call: Any) -> Any:
        vectors = _Vectors(*call)
        entries = vectors.load(0, 1, 2)
        return vectors.mask("<=", entries, vectors.repeat(3, entries))

    return types.uint64(table, types.intp, types.intp, table.dtype), generate


@intrinsic
def lanes_meeting(typing: Any, left: Any, row: Any, right: Any, other: Any, column: Any) -> Any:
    """A bit for each word in which `left[row]` and `right[other]` have a bit in common."""

    def generate(*call: Any) -> Any:
        vectors = _Vectors(*call)
        common = vectors.builder.and_(vectors.load(0, 1, 4), vectors.load(2, 3, 4))
        return vectors.mask("!=", common, common.type(None))

    return types.uint64(left, types.intp, right, types.intp, types.intp), generate


@intrinsic
def lanes_differing(typing: Any, table: Any, row: Any, other: Any, column: Any) -> Any:
    """A bit for each entry in which two rows differ."""

    def generate(*call: Any) -> Any:
        vectors = _Vectors(*call)
        return vectors.mask("!=", vectors.load(0, 1, 3), vectors.load(0, 2, 3))

    return types.uint64(table, types.intp, types.intp, types.intp), generate


@intrinsic
def add_difference(
    typing: Any, table: Any, row: Any, source: Any, plus: Any, minus: Any, column: Any, times: Any
) -> Any:
    """`table[row] += times * (source[plus] - source[minus])`, for the lanes from `column` on."""

    def generate(*call: Any) -> Any:
        vectors = _Vectors(*call)
        builder = vectors.builder
        difference = builder.sub(vectors.load(2, 3, 5), vectors.load(2, 4, 5))
        change = builder.mul(difference, vectors.repeat(6, difference))
        builder.store(builder.add(vectors.load(0, 1, 5), change), vectors.pointer(0, 1, 5), align=1)
        return vectors.context.get_dummy_value()

    index = types.intp
    return types.none(table, index, source, index, index, index, table.dtype), generate
