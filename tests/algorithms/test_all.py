"""Properties that every algorithm must have."""

import networkx as nx
import pytest

from klsf_core import InputError, example, generate, solve
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.problem.instance import build_instance
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from tests.oracle import comp, optimum, random_instance
from tests.support import naming

NAMES = list(ALGORITHMS)


def history(trace):
    return [(point.iteration, point.best) for point in trace if point.improved]


@pytest.mark.parametrize("algorithm", NAMES)
def test_comp_and_forest_are_right(algorithm):
    for seed in range(150):
        instance, k = random_instance(seed), 1 + seed % 5 if seed % 7 else 12
        result = solve(instance, k, algorithm, seed, max_iterations=40)
        assert len(set(result.labels)) == len(result.labels) <= k
        assert result.components == comp(instance, set(result.labels))
        assert set(result.forest) <= set(instance.named_edges())
        assert {label for *_, label in result.forest} <= set(result.labels)
        forest = nx.MultiGraph([(u, v) for u, v, _ in result.forest])
        forest.add_nodes_from(instance.vertices)
        assert nx.is_forest(forest)
        assert nx.number_connected_components(forest) == result.components
        if result.optimal and seed % 3 == 0:
            assert result.components == optimum(instance, k)


@pytest.mark.parametrize("algorithm", NAMES)
def test_a_graph_with_no_labels(algorithm):
    result = solve(build_instance("ab", [], []), 1, algorithm)
    assert (result.components, result.labels, result.optimal) == (2, [], True)


@pytest.mark.parametrize("algorithm", NAMES)
def test_slicing_never_changes_the_run(algorithm):
    instance = generate(60, 40, 0.1, seed=4)
    whole = solve(instance, 5, algorithm, seed=7, max_iterations=300)
    search = Search(instance, 5, Settings(algorithm, {}, 7, StopRule(max_iterations=300)))
    while not search.stop_reason:
        search.advance(iterations=1)
    sliced = search.snapshot()
    assert history(sliced.trace) == history(whole.trace)
    assert (sorted(sliced.best.labels), sliced.iterations) == (whole.labels, whole.iterations)


@pytest.mark.parametrize("algorithm", ["ga", "grasp", "bvns", "tabu", "gvns", "svns", "vnds"])
def test_stop_rules(algorithm):
    city = example("city")
    assert solve(city, algorithm=algorithm, max_iterations=17).iterations == 17
    patient = solve(city, algorithm=algorithm, patience=25)
    assert patient.stop_reason == "patience"
    assert patient.iterations == history(patient.trace)[-1][0] + 25
    aimed = solve(city, algorithm=algorithm, target=3, max_iterations=10**6)
    assert (aimed.components, aimed.stop_reason, aimed.optimal) == (3, "target", False)
    timed = solve(city, algorithm=algorithm, time_limit=0.02)
    assert timed.stop_reason == "time"
    assert timed.seconds >= 0.02 >= timed.trace[-2].seconds
    assert solve(city, algorithm=algorithm, should_stop=lambda: True).stop_reason == "user"


def test_seeds_give_different_runs():
    runs = {solve(example("city"), seed=seed, max_iterations=1).trace[0].best for seed in range(9)}
    assert len(runs) > 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"k": 0}, naming("k ", "least 1")),
        ({"k": 2.5}, "whole number"),
        ({"algorithm": "ants"}, "Unknown algorithm 'ants'"),
        ({"seed": -1}, "seed"),
        ({"time_limit": 0}, "time limit"),
        ({"time_limit": float("nan")}, "finite"),
        ({"max_iterations": "many"}, "iteration limit"),
        ({"alpha": "1/0"}, "alpha"),
        ({"alpha": -1}, "alpha"),
        ({"strategy": 3}, naming("strategy", "size", " k ", "fixed")),
        ({"colour": 1}, "no parameter 'colour'"),
        ({"start": ["Zeppelin"]}, "lacks: 'Zeppelin'"),
        ({"k": 1, "start": ["Bus", "Rail"]}, "k is 1"),
        ({"algorithm": "ga", "population": 1}, "at least 2"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        solve(example("tiny"), **arguments)


def test_a_list_of_instances_is_refused():
    with pytest.raises(InputError, match="not a list"):
        solve([example("tiny")], 2)
