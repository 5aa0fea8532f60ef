"""The profiles of an instance share one run of greedy."""

import pickle

import pytest

from klsf_core import generate
from klsf_core.moves.basic import BasicMoves
from klsf_core.runs.connecting import Connector
from klsf_core.runs.warmup import compile_kernels
from klsf_core.scenarios.links import follow_link
from klsf_core.scenarios.profile import profile


@pytest.fixture
def greedy_runs(monkeypatch):
    """A list with one item for each time that greedy runs with no limit on the labels."""
    compile_kernels()
    runs, fill = [], BasicMoves.fill

    def counting_fill(moves, current, random_ties=True):
        if moves.k == moves.label_count:
            runs.append(current)
        return fill(moves, current, random_ties)

    monkeypatch.setattr(BasicMoves, "fill", counting_fill)
    return runs


def test_opening_a_link_and_both_profiles_run_greedy_once(greedy_runs):
    link = {"n": "31", "labels": "29", "density": "0.2", "graph_seed": "77", "k": "3"}
    scenario, _ = follow_link(link)
    for searches in (False, True):
        list(profile(pickle.loads(pickle.dumps(scenario.instance)), searches))
    assert len(greedy_runs) == 1


@pytest.mark.parametrize("seed", range(3))
def test_a_connector_that_is_given_greedys_set_gives_the_same_answer(seed):
    instance = generate(40, 40, 0.2, seed)
    *_, quick = profile(instance, False)
    alone = Connector(instance, 60, 1)
    given = Connector(instance, 60, 1, quick.greedy_set(len(quick.order)))
    assert given.best.labels == alone.best.labels
    list(alone.slices())
    list(given.slices())
    assert len(given.best.labels) == given.lower_bound == len(alone.best.labels)
