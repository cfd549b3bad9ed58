"""Sets of periods, rooms or exams as the bits of a Python integer."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import ArrayLike


def mask_of(positions: Iterable[int]) -> int:
    mask = 0
    for position in positions:
        mask |= 1 << position
    return mask


def mask_where(flags: ArrayLike) -> int:
    packed = np.packbits(np.asarray(flags, np.bool_), bitorder="little")
    return int.from_bytes(packed.tobytes(), "little")


def members(mask: int) -> Iterator[int]:
    """From the highest down."""
    while mask:
        position = mask.bit_length() - 1
        yield position
        mask ^= 1 << position
