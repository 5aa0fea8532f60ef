import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go
import pytest
from scipy.spatial.distance import pdist

from klsf_core import Moves, example, generate, solve
from klsf_core.figures.convergence import References, convergence
from klsf_core.figures.forest import forest_view, whole_graph_view
from klsf_core.figures.instance_charts import comp_against_k, edges_per_label
from klsf_core.figures.layout import appearance, is_tangled, layout
from klsf_core.figures.palette import ON_DARK
from klsf_core.figures.problem import component_of_each_vertex
from klsf_core.figures.standalone import standalone_page
from klsf_core.figures.state_plot import Cycles
from klsf_core.problem.instance import build_instance, place_vertices
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.profile import profile
from tests.oracle import comp, random_instance
from tests.support import HOSTILE_NAMES


def test_convergence_marks_improvements_and_q_max_on_one_x_axis():
    trace = solve(example(), max_iterations=40).trace
    figure = go.Figure(convergence(trace, "q", References(floor=1, greedy=5, optimum=3)))
    _, best, stars, _, q_stars, q_max = figure.data
    assert (stars.x, stars.y, q_stars.y) == ((1, 3, 19), (5, 4, 3), (1, 2, 4))
    assert (best.y[-1], set(q_max.y), q_max.xaxis) == (3, {6}, None)
    assert [note.text for note in figure.layout.annotations[:2]] == ["greedy 5", "optimum 3"]
    assert [shape.y0 for shape in figure.layout.shapes] == [5, 3]
    timed = go.Figure(convergence(trace, "q", References(1, 5, None, 2), by_time=True, log=True))
    assert (timed.layout.xaxis.type, timed.layout.annotations[1].text) == ("log", "bound 2")


@pytest.mark.parametrize("by_time", [False, True])
def test_an_empty_plot_already_has_the_chosen_axis(by_time):
    linear, log = (
        go.Figure(convergence((), "q", References(1, 5), by_time, log)).layout.xaxis
        for log in (False, True)
    )
    assert (linear.type, log.type) == (None, "log")
    assert all(axis.range[0] < 0 <= axis.range[1] for axis in (linear, log))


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


def test_a_random_start_does_not_flatten_the_plot_but_greedys_descent_is_shown_whole():
    def top_and_notes(algorithm):
        trace = solve(example(), algorithm=algorithm, max_iterations=40).trace
        layout = go.Figure(convergence(trace, "q", References(1, 5, 3))).layout
        return layout.yaxis.autorangeoptions.maxallowed, [note.text for note in layout.annotations]

    top, notes = top_and_notes("bvns")
    assert 5 < top < 8
    assert "started at 14, above the chart" in notes
    top, notes = top_and_notes("mvca")
    assert top > 42
    assert len(notes) == 2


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


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("iterations", [200, 1000, 20_000])
def test_a_long_run_shows_the_range_that_q_swept_and_its_latest_cycles(log, iterations):
    search = Search(generate(100, 100, 0.2), 6, Settings(stop=StopRule(max_iterations=iterations)))
    search.advance(seconds=math.inf)
    run = search.snapshot()
    cycles = Cycles(run.swept, run.latest)
    figure = go.Figure(convergence(run.trace, "q", References(1, 12), log=log, cycles=cycles))
    band, latest = figure.data[-2:]
    assert {q for x, q in zip(band.x, band.y, strict=True) if x > 60} == {1, 8}
    assert max(band.x) == iterations
    assert latest.x == tuple(range(iterations - 16, iterations + 1))
    assert all(after == before % 8 + 1 for before, after in pairwise(latest.y))
