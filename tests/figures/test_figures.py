from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest
from scipy.spatial.distance import pdist

from klsf_core import Moves, example, generate
from klsf_core.figures.forest import forest_view, whole_graph_view
from klsf_core.figures.instance_charts import comp_against_k, edges_per_label
from klsf_core.figures.layout import appearance, is_tangled, layout
from klsf_core.figures.palette import ON_DARK
from klsf_core.figures.problem import component_of_each_vertex
from klsf_core.figures.standalone import standalone_page
from klsf_core.problem.instance import build_instance, place_vertices
from klsf_core.scenarios.profile import profile
from tests.oracle import comp, random_instance
from tests.support import HOSTILE_NAMES


@pytest.mark.parametrize("seed", range(25))
def test_every_vertex_gets_a_place_of_its_own(seed):
    instance = random_instance(seed)
    labels = Moves(instance, 2).random_set().labels
    places = layout(instance, labels)
    assert np.isfinite(places).all()
    assert (pdist(places) > 0.01).all()
    assert len(forest_view(instance, places, labels)["edges"]) == instance.n - comp(
        instance, labels
    )
    assert len(set(component_of_each_vertex(instance, labels))) == comp(instance, labels)
    *_, known = profile(instance)
    assert go.Figure(comp_against_k(known, 2)).data[0].y[0] == instance.n
    assert sum(go.Figure(edges_per_label(instance)).data[0].y) == instance.m


def test_a_dense_graph_is_arranged_so_that_its_forest_has_short_edges():
    instance = generate(200, 200, 0.3)
    labels = Moves(instance, 8).fill(Moves(instance, 8).empty).labels
    places = layout(instance, labels)
    edges = forest_view(instance, places, labels)["edges"]
    lengths = [np.linalg.norm(places[edge["from"]] - places[edge["to"]]) for edge in edges]
    assert np.mean(lengths) < pdist(places).mean() / 5


def test_a_map_is_narrowed_by_its_latitude():
    instance = place_vertices(build_instance("ab", "x", []), {"a": (0, 60), "b": (10, 60)}, True)
    assert np.ptp(layout(instance, ()), axis=0) == pytest.approx([5, 0])


def test_parallel_edges_survive_and_names_cannot_close_the_script():
    instance = build_instance(HOSTILE_NAMES, HOSTILE_NAMES, [(0, 1, label) for label in range(4)])
    view = whole_graph_view(instance, layout(instance, ()))
    assert len(view["edges"]) == 4
    assert b"</script><b>" not in standalone_page("forest", HOSTILE_NAMES[0], view)


@pytest.mark.parametrize(("n", "is_hairball"), [(6, True), (5, False)])
def test_tangles_are_counted_in_crossings(n, is_hairball):
    """On a circle, every four vertices of a complete graph make one crossing: 15, and 5."""
    angles = np.linspace(0, 2 * np.pi, n, endpoint=False)
    circle = np.column_stack((np.cos(angles), np.sin(angles)))
    assert is_tangled(generate(n, 3, 1), circle) == is_hairball


def test_equal_graphs_with_other_positions_are_cached_apart():
    city = example()
    twins = [city, replace(city, positions=None), replace(city, positions=-city.positions)]
    assert len(set(twins)) == 1
    assert len(set(map(appearance, twins))) == 3


def test_label_colours_stand_out_in_both_themes():
    def luminance(shade):
        channels = np.array(list(bytes.fromhex(shade[1:]))) / 255
        linear = np.where(channels < 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
        return linear @ (0.2126, 0.7152, 0.0722) + 0.05

    for light, dark in ON_DARK.items():
        assert luminance("#ffffff") / luminance(light) > 2.5
        assert luminance(dark) / luminance("#11151c") > 4
