import networkx as nx
import pytest

from klsf_core import InputError, example, generate, solve, to_pyvis


@pytest.mark.parametrize("instance", [example(), generate(80, 60, 0.2)])
def test_the_network_is_the_results_forest(instance):
    result = solve(instance, 5, max_iterations=20)
    network = to_pyvis(instance, result)
    names = {node["id"]: node["label"] for node in network.nodes}
    drawn = [(names[edge["from"]], names[edge["to"]], edge["title"]) for edge in network.edges]
    assert drawn == [tuple(map(str, edge)) for edge in result.forest]
    graph = nx.empty_graph(names.values())
    graph.add_edges_from(edge[:2] for edge in drawn)
    rings = {node["label"] for node in network.nodes if isinstance(node["color"], dict)}
    assert rings == set(nx.isolates(graph))
    assert len({(node["x"], node["y"]) for node in network.nodes}) == instance.n


def test_refusals():
    result = solve(generate(30, 9, 0.2, seed=1), 3, "mvca")
    with pytest.raises(InputError, match="does not belong to"):
        to_pyvis(generate(30, 9, 0.2, seed=2), result)
    with pytest.raises(InputError, match="Too big to draw"):
        to_pyvis(generate(2000, 9, 0.001), result)
    with pytest.raises(InputError, match="and then a Result"):
        to_pyvis(result, example())
