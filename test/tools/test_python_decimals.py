"""Decimal costs in the Python module, as installed."""

import random
from fractions import Fraction

import pytest
from decimal_models import Model

pytestmark = pytest.mark.optimised_only


@pytest.mark.parametrize("kind", ["opb", "wbo", "wcnf"])
def test_a_loaded_file_has_its_exact_cost(module, write, kind):
    for seed in range(40):
        model = Model(random.Random(seed), kind)
        solver = module.Solver()
        solver.load(write(f"{seed}.{kind}", model.text))
        result = solver.solve()
        assert (result.cost, result.lower_bound) == (model.optimum(),) * 2, seed


def test_what_is_added_to_a_decimal_file_is_in_the_same_units(module, write):
    solver = module.Solver()
    solver.load(write("prices.wcnf", "0.5 -1 0\n1.25 -2 0\nh 1 2 0\n"))
    assert repr(solver.solve().cost) == "Fraction(1, 2)"
    solver.add_soft([-1], 1)
    assert solver.solve().cost == Fraction(5, 4)
    solver.set_weight(0, 2)
    solver.minimize(3 * module.Literal(2) + 10)
    assert repr(solver.solve().cost) == "13"
