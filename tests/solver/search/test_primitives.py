from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.errors import InputError
from solver.search.budget import Budget
from solver.search.kernels.bits import count_bits, lowest_bit
from solver.search.kernels.randomness import below, new_stream
from solver.search.options import Options, read_parameters


@given(st.integers(1, 2**64 - 1))
def test_bit_operations_agree_with_python(word):
    assert count_bits(np.uint64(word)) == word.bit_count()
    assert lowest_bit(np.uint64(word)) == (word & -word).bit_length() - 1


def test_a_seed_repeats_its_draws_and_reaches_every_value():
    first, again, other = new_stream(1), new_stream(1), new_stream(1, 1)
    draws = [below(first, 7) for _ in range(200)]
    assert draws == [below(again, 7) for _ in range(200)]
    assert draws != [below(other, 7) for _ in range(200)]
    assert set(draws) == set(range(7))


def test_a_budget_ends_at_the_nearer_limit():
    now = [0.0]
    budget = Budget(Options(seconds=10, iterations=100), clock=lambda: now[0])
    budget.spend(50)
    now[0] = 2
    assert (budget.used, budget.over) == (0.5, False)
    now[0] = 10
    assert budget.over


@dataclass
class Cooling:
    rate: float = 0.95
    rounds: int = 3


def test_parameters_are_read_from_text():
    assert read_parameters(Cooling, {"rate": "0.5"}) == Cooling(0.5, 3)


@pytest.mark.parametrize("given", [{"speed": "1"}, {"rounds": "1.5"}, {"rate": "nan"}])
def test_a_bad_parameter_is_named(given):
    with pytest.raises(InputError, match=next(iter(given))):
        read_parameters(Cooling, given)
