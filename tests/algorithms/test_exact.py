import csv
from itertools import count
from math import comb
from statistics import mean

import pytest

from klsf_core import example, generate, read_instances, solve
from tests.oracle import optimum, random_instance

# Table 1 of Consoli, Darby-Dowman, Mladenović and Moreno-Pérez, EJOR 196 (2009) 440–449.
PUBLISHED_MEANS = {
    20: (2.4, 3.1, 6.7),
    30: (2.8, 3.7, 7.4),
    40: (2.9, 3.7, 7.4),
    50: (3.0, 4.0, 8.6),
}


@pytest.mark.parametrize("prune", [True, False])
def test_equals_brute_force(prune):
    for seed in range(150):
        instance, k = random_instance(seed), 1 + seed % 5
        result = solve(instance, k, "exact", prune=prune)
        assert (result.components, result.optimal) == (optimum(instance, k), True)


def test_pruning_loses_nothing_where_greedy_is_not_enough():
    greedy_misses = 0
    for seed in range(300):
        n, edges = [(40, 60), (40, 160), (65, 200), (130, 400)][seed % 4]
        instance, k = random_instance(seed, n, labels=22, edges=edges), 3 + seed % 3
        pruned, plain = (solve(instance, k, "exact", prune=prune) for prune in (True, False))
        assert pruned.components == plain.components
        greedy_misses += solve(instance, k, "mvca").components > plain.components
    assert greedy_misses > 50


@pytest.mark.parametrize("shape", [(60, 300, 0.9, 3), (600, 20, 0.02, 3), (3000, 300, 0.0002, 3)])
def test_pruning_with_many_labels_large_scores_and_no_touch_table(shape):
    instance = generate(*shape[:3], seed=5)
    pruned = solve(instance, shape[3], "exact", warm_up=0)
    assert pruned.components == solve(instance, shape[3], "exact", prune=False).components


def test_plain_enumeration_visits_every_set():
    assert solve(example("city"), 5, "exact", prune=False).iterations > comb(20, 5)
    assert solve(example("city"), 5, "exact").iterations < comb(20, 5) / 10


def test_stopped_early_it_gives_a_valid_lower_bound():
    bounds_above_floor = 0
    for seed in range(25):
        instance = generate(60, 30, 0.1, seed)
        full = solve(instance, 5, "exact")
        for nodes in range(1, full.iterations, max(full.iterations // 12, 1)):
            early = solve(instance, 5, "exact", max_iterations=nodes)
            assert early.lower_bound <= full.components <= early.components
            assert early.optimal == (early.lower_bound == early.components)
            bounds_above_floor += 1 < early.lower_bound < early.components
    assert bounds_above_floor > 20


@pytest.mark.parametrize("n", PUBLISHED_MEANS)
def test_published_means_of_the_least_connecting_k(shared, n):
    means = tuple(
        mean(
            next(k for k in count(1) if solve(instance, k, "exact").components == 1)
            for instance in read_instances(shared / f"benchmarks/small/{density}Graph{n}_{n}.txt")
        )
        for density in ("HD", "MD", "LD")
    )
    assert means == pytest.approx(PUBLISHED_MEANS[n])


def test_reference_optima_of_the_papers_smaller_sets(shared):
    folder = shared / "benchmarks/paper"
    graphs = {path.name: read_instances(path) for path in folder.glob("MDGraph100_*")}
    rows = csv.DictReader((folder / "reference.csv").read_text().splitlines())
    rows = [row for row in rows if row["file"] in graphs]
    assert len(rows) == 80
    for row in rows:
        result = solve(graphs[row["file"]][int(row["instance"]) - 1], int(row["k"]), "exact")
        assert (result.components, result.optimal) == (int(row["optimum"]), True)
