from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from klsf_core.moves.spanning import spanning_forest
from tests.oracle import random_instance


@pytest.mark.parametrize("seed", range(20))
def test_with_positions_the_forest_is_a_shortest_one(seed):
    instance = random_instance(seed, n=30, labels=6, edges=90)
    places = np.random.default_rng(seed).random((30, 2))

    def weighted(rows):
        return [(u, v, np.linalg.norm(places[u] - places[v])) for u, v, label in rows if label < 4]

    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(weighted(instance.edges.tolist()))
    shortest = nx.minimum_spanning_tree(graph)
    rows = spanning_forest(replace(instance, positions=places), range(4)).tolist()
    assert len(rows) == shortest.size()
    assert sum(length for *_, length in weighted(rows)) == pytest.approx(shortest.size("weight"))
    assert rows == [row for row in instance.edges.tolist() if row in rows]
