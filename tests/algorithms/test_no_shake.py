import re

import pytest

from klsf_core import example, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import Contestant
from klsf_core.figures.study import q_max_heat_map
from klsf_core.runs.settings import Settings
from klsf_core.studies.analysis import Analysis
from klsf_core.teaching.recording import record
from tests.studies.made_up import made_up


@pytest.mark.parametrize("acceptance", ["better", "equal", "skewed"])
def test_the_player_mentions_q_only_where_there_is_a_shake(acceptance):
    for shake in ("none", "drop"):
        settings = Settings("gvns", {"shake": shake, "acceptance": acceptance})
        *_, recording = record(example(), 5, settings, 4)
        frames, has_q = recording.frames, shake != "none"
        for texts in (
            [text for _, text in recording.pseudocode],
            [frame.text for frame in frames],
            [question.text for frame in frames for question in frame.questions],
        ):
            assert bool(re.search(r"\bq\b", " ".join(texts))) == has_q
        assert any(frame.state for frame in frames) == has_q
        assert {frame.line for frame in frames} <= {line for line, _ in recording.pseudocode}


def test_the_controls_that_are_hidden_without_a_shake_change_nothing():
    values = Settings("gvns", {"shake": "none", "acceptance": "skewed"}).parameters
    hidden = [each.name for each in ALGORITHMS["gvns"].parameters if not each.has_effect(values)]
    assert hidden == ["change", "strategy", "alpha"]
    usual, changed = (
        solve(example(), 5, "gvns", max_iterations=30, **(values | others))
        for others in ({}, {"change": "cyclic", "strategy": "fixed", "alpha": 2})
    )
    assert (usual.labels, usual.evaluations) == (changed.labels, changed.evaluations)


def test_the_q_max_map_leaves_out_a_contestant_with_no_shake():
    shakes = [Contestant(each, "gvns", {"shake": each}) for each in ("drop", "none", "swap")]
    analysis = Analysis(made_up(shakes, [[1, 2, 3]]))
    assert q_max_heat_map(analysis.runs, analysis.with_q_max)["data"][0]["x"] == ["drop", "swap"]
