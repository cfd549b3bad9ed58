import numpy as np
import pytest

from solver.search.compiling import kernel
from solver.search.kernels.structs import Floats, IntTable, Struct


class Prices(Struct):
    each: Floats


class Basket(Struct):
    prices: Prices
    counts: IntTable
    total: float = 0.0
    items: int = 0


@kernel
def take(basket, row, column):
    basket.items += basket.counts[row, column]
    basket.total += basket.counts[row, column] * basket.prices.each[column]
    basket.counts[row, column] = 0


@kernel
def take_row(basket, row):
    for column in range(len(basket.counts[row])):
        take(basket, row, column)


def basket():
    return Basket(prices=Prices(each=[0.5, 2]), counts=np.array([[1, 2], [3, 4]]), items=10)


def test_python_and_kernels_see_each_others_changes():
    mine = basket()
    mine.counts[1, 0] = 6
    mine.total = 100
    take_row(mine, 1)
    take(mine, 0, 0)
    assert (mine.items, mine.total, mine.counts.tolist()) == (21, 111.5, [[0, 2], [0, 0]])


def test_a_copy_shares_arrays_but_not_numbers():
    mine = basket()
    other = mine.replace(items=0)
    take_row(other, 0)
    assert (mine.items, other.items, mine.counts[0].tolist()) == (10, 3, [0, 0])


def test_what_would_leave_a_kernel_with_a_bad_pointer_is_refused():
    with pytest.raises(AttributeError):
        basket().counts = np.zeros((3, 3))
    with pytest.raises(TypeError, match="2 dimensions"):
        Basket(prices=Prices(each=[]), counts=[1])
    with pytest.raises(TypeError, match="counts"):
        Basket(prices=Prices(each=[]))
