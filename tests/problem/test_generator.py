import numpy as np
import pytest

from klsf_core import InputError, generate
from tests.support import naming


@pytest.mark.parametrize(
    ("n", "density", "edges"), [(1, 1, 0), (5, 0.3, 3), (25, 0.57, 171), (30, 1, 435), (9, 0, 0)]
)
def test_exact_number_of_distinct_pairs(n, density, edges):
    instance = generate(n, 4, density)
    assert instance.m == len({(u, v) for u, v, _ in instance.named_edges() if u < v}) == edges


def test_reproducible_and_uniform():
    instance = generate(200, 5, 0.5, seed=9)
    assert instance == generate(200, 5, 0.5, seed=9) != generate(200, 5, 0.5, seed=10)
    assert np.bincount(instance.edges[:, 2]) == pytest.approx([instance.m / 5] * 5, rel=0.08)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0, 3, 0.5), naming("n must", "least 1")),
        ((5, 0, 0.5), "labels"),
        ((5, 3, 1.5), "between 0 and 1"),
        ((10**9, 3, 0.5), "Too many vertices"),
        ((5000, 3, 0.5), "Too many edges"),
        ((5, 10**9, 0.5), "Too many labels"),
    ],
)
def test_refusals(arguments, cause):
    with pytest.raises(InputError, match=cause):
        generate(*arguments)
