"""GRASP's restricted candidate list, against gains counted with networkx."""

import pytest

from klsf_core import InputError, example, solve
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record
from tests.oracle import comp
from tests.support import naming


@pytest.mark.parametrize("rcl", [0.3, 1])
def test_each_label_comes_from_the_list_and_not_always_from_its_top(rcl):
    city, below_top = example(), 0
    *_, recording = record(city, 5, Settings("grasp", {"rcl": rcl}), 10)
    draws = [frame for frame in recording.frames if frame.line == "draw"]
    assert len(draws) == 10 * 4
    for frame in draws:
        *before, drawn = frame.shown.labels
        gains = [comp(city, before) - comp(city, [*before, each]) for each in range(20)]
        highest, lowest = max(gains), min(filter(None, gains))
        assert gains[drawn] >= highest - rcl * (highest - lowest) - 1e-9
        assert frame.shown.comp == comp(city, frame.shown.labels)
        below_top += gains[drawn] < highest
    assert below_top


def test_a_width_outside_0_to_1_is_refused():
    with pytest.raises(InputError, match=naming("rcl", 0, 1, "1.5")):
        solve(example(), algorithm="grasp", rcl=1.5)
