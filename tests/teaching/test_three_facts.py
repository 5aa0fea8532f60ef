"""What Learn says about the second fact: an optimal set is a local optimum everywhere."""

from collections import Counter

import pytest

from klsf_core.moves.step import LabelSet
from klsf_core.teaching.landscape import Landscape
from klsf_core.teaching.survival import Survival
from pages.parts.learn import three_facts

OPTIMA = [LabelSet((0, 1), 7), LabelSet((2, 3), 7), LabelSet((4, 5), 8)]


@pytest.mark.parametrize(
    ("proved", "ending"),
    [
        (None, "Of 2 sets checked with that Comp, 1 cannot be improved by two swaps."),
        (LabelSet((6, 7), 5), "Comp 7. The optimum is 5, so enough swaps can improve that set."),
        (OPTIMA[0], "Comp 7 is optimal, so no number of swaps can lower it."),
    ],
)
def test_the_wording_of_the_second_fact_is_a_whole_sentence(monkeypatch, proved, ending):
    monkeypatch.setattr(three_facts.reference_values, "optimum", lambda session: proved)
    found = Landscape(100, False, Counter(), Counter(), OPTIMA, Counter(), OPTIMA)
    assert three_facts._second(None, found, Survival(OPTIMA, [OPTIMA, OPTIMA[1:]])).endswith(ending)
