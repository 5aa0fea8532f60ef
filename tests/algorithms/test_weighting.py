"""The weighting search, against its own definition, brute force and tabu."""

from collections import Counter

import pytest

from klsf_core import Moves, example, generate, read_instances, solve
from klsf_core.algorithms.weighting import WeightedWalk
from klsf_core.kernels import cover
from klsf_core.kernels.graph import pack
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record
from tests.oracle import comp, optimum, random_instance


def test_it_finds_the_optimum_of_small_graphs():
    for seed in range(40):
        instance, k = random_instance(seed, n=30, labels=10, edges=20 + 3 * seed), 1 + seed % 4
        result = solve(instance, k, "weighting", seed, max_iterations=300)
        assert result.components == comp(instance, set(result.labels)) == optimum(instance, k)


@pytest.mark.parametrize("labels", [90, 300])  # the table's second block begins at 256
@pytest.mark.slow
def test_a_quick_move_leaves_the_least_weight_isolated(labels):
    instance = generate(120, labels, labels / 400, 2)
    moves, ends = Moves(instance, 7), [set() for _ in range(labels)]
    for u, v, label in instance.edges.tolist():
        ends[label] |= {u, v}
    walk, quick = WeightedWalk(moves, moves.random_set()), 0
    walk.advance(1)
    for clock in range(2, 300):
        before, weights = set(walk.current.labels), walk._cover.by_vertex[cover.WEIGHT].tolist()
        free = {at for at in range(labels) if walk._cover.by_label[cover.FROZEN_UNTIL, at] <= clock}
        walk.advance(1)
        after = set(walk.current.labels)
        assert walk.current.comp == comp(instance, after)
        if walk.line != "quick":
            continue

        def isolated(chosen, weights=weights):
            return sum(weights[v] for v in set(range(120)).difference(*(ends[at] for at in chosen)))

        quick, (dropped,) = quick + 1, before - after
        assert (
            isolated(before - {dropped})
            <= sorted(isolated(before - {at}) for at in before & free)[1]
        )
        assert isolated(after) == min(isolated(before - {dropped} | {at}) for at in free - before)
    assert quick > 10


def test_on_a_large_sparse_graph_it_is_tabu():
    instance = generate(400, 500, 0.02)
    ours, tabus = (solve(instance, 60, name, max_iterations=200) for name in ("weighting", "tabu"))
    assert (ours.labels, ours.evaluations) == (tabus.labels, tabus.evaluations)


def test_the_player_shows_weight_only_on_vertices_that_were_isolated():
    city, times = example(), Counter()
    *_, recording = record(city, 5, Settings("weighting"), 40)
    for frame in recording.frames:
        if frame.line == "raise":
            touched = {
                end
                for *ends, label in city.edges.tolist()
                if label in frame.shown.labels
                for end in ends
            }
            times.update(set(range(city.n)) - touched)
    assert recording.frames[-1].weights == times != {}


def test_exact_starts_at_the_floor_where_tabu_did_not(shared):
    instance = read_instances(shared / "benchmarks/klsf/LDGraph400_500.txt")[2]
    result = solve(instance, 15, "exact", max_iterations=1)
    assert (result.components, result.optimal, result.iterations) == (1, True, 0)


def test_packing_keeps_a_spanning_forest_of_each_label():
    for seed in range(30):
        instance = random_instance(seed, n=12, labels=5, edges=2 * seed)
        graph = pack(instance)
        assert graph.floor == comp(instance, set(range(5)))
        assert graph.size[:5].tolist() == [12 - comp(instance, {at}) for at in range(5)]
