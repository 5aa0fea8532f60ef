"""Every parameter that is not a whole number takes a decimal and a fraction."""

from fractions import Fraction

import pytest

from klsf_core import InputError, example, solve
from klsf_core.algorithms.declaring.parameters import Number, Ratio
from klsf_core.algorithms.registry import ALGORITHMS

FRACTIONAL = {
    each.name: each
    for algorithm in ALGORITHMS.values()
    for each in algorithm.parameters
    if isinstance(each, Number | Ratio)
}


@pytest.mark.parametrize("name", FRACTIONAL)
@pytest.mark.parametrize("spelling", ["1/4", "0.25", "0,25", " 1 / 4 ", 0.25, Fraction(1, 4)])
def test_each_spelling_gives_a_quarter(name, spelling):
    assert Fraction(FRACTIONAL[name].parse(spelling)) == Fraction(1, 4)


@pytest.mark.parametrize("text", ["1/0", "1/", "1/2/3", "1,000", "nan", "1e999", "5/4"])
def test_what_is_no_share_is_refused(text):
    with pytest.raises(InputError, match="rcl"):
        solve(example("tiny"), 2, "grasp", rcl=text)


@pytest.mark.parametrize("value", [0.0, 0.25, 1 / 3, 0.123456789, 1e-9, 2e14])
def test_a_field_shows_text_that_gives_the_same_value(value):
    number = Number("x", "", "")
    assert float(Fraction(number.written(value))) == value
