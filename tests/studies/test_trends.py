"""The main plot of a study has the right means and bars, and says what it can't show."""

from dataclasses import replace

import numpy as np
import plotly.graph_objects as go
import pytest

from klsf_core.comparison.contestants import Contestant
from klsf_core.figures.study import q_max_heat_map
from klsf_core.figures.trend import trend_chart
from klsf_core.reports.study_report import study_report
from klsf_core.runs.stop import StopRule
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.results_file import Results
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.task import Record
from klsf_core.studies.trend_caption import trend_caption
from klsf_core.studies.trends import most_telling
from tests.support import naming

T_FOR_2, T_FOR_3 = 12.706, 4.303  # from a printed table of Student's t, for 2 and 3 graphs


def study(*sets, names=("best", "<b>other")):
    """Each set is its sizes and the second contestant's gaps, by graph and perhaps by seed.

    The first contestant always finds Comp 5. A gap of -1 is a failed run.
    """
    instances, records = [], []
    for place, (sizes, gaps) in enumerate(sets, 1):
        usual = {"k": 3, "n": 50, "labels": 20, "density": 0.2, "seed": 100 * place}
        instances.append(own := InstanceSet(**usual | sizes, count=len(gaps)))
        for (graph, seed), gap in np.ndenumerate(np.reshape(gaps, (len(gaps), -1))):
            failure = {"error": "it broke"} if gap < 0 else None
            outcomes = {"best": {"components": 5}}
            for name in names:
                outcome = outcomes.get(name) or failure or {"components": 5 + int(gap)}
                run = (place, graph + 1, name, seed + 1, "bvns", {}, own.n, own.labels, own.k)
                records.append(Record(*run, **outcome))
    rivals = tuple(Contestant(name, "bvns") for name in names)
    return Analysis(Results(Spec(tuple(instances), rivals, StopRule(1)), {}, records))


def last_line(trend):
    return go.Figure(trend_chart(trend)).data[-1]


def test_a_bar_counts_graphs_and_not_seeds():
    (trend,) = study(
        ({"n": 90}, [[10, 10], [11, 13], [14, 14]]), ({"n": 40}, [[0, 2], [3, 3]])
    ).trends
    figure = go.Figure(trend_chart(trend))
    best, other = figure.data
    assert figure.layout.xaxis.ticktext == ("40<br>(2 graphs)", "90<br>(3 graphs)")
    assert (best.y, other.y, other.name) == ((0, 0), (2, 12), "&lt;b&gt;other")
    # The graphs' means are 1 and 3, with SD √2, and 10, 12 and 14, with SD 2.
    margins = (T_FOR_2, T_FOR_3 * 2 / 3**0.5)
    assert other.error_y.array == pytest.approx(margins, rel=1e-3)
    assert other.error_y.arrayminus == pytest.approx((2, margins[1]), rel=1e-3)
    assert other.hovertext[1].endswith("12.00 over 3 graphs<br>95% interval: 7.03 to 16.97")
    assert "<b>" not in other.hovertext[1]
    assert "changes together" not in trend_caption(trend)


def test_a_graph_at_several_k_counts_once_in_a_point():
    by_n, by_k = study(
        ({"n": 40, "k": 2, "seed": 1}, [0, 2]),
        ({"n": 40, "k": 3, "seed": 1}, [2, 4]),
        ({"n": 90, "k": 2, "seed": 1}, [5, 5]),
        ({"n": 90, "k": 3, "seed": 1}, [7, 7]),
    ).trends
    assert (list(by_n.graphs), list(by_k.graphs)) == ([2, 2], [4, 4])
    assert (last_line(by_n).y, last_line(by_k).y) == ((2, 6), (3, 5))
    assert last_line(by_n).error_y.array == pytest.approx((T_FOR_2, 0), rel=1e-3)
    assert by_n.mixed == ["k"]
    assert naming("mixes", " k").search(trend_caption(by_n).split(".")[0])


def test_the_size_that_makes_the_difference_comes_first():
    grid = [
        ({"n": n, "density": d}, [gap, gap + 1])
        for n in (40, 90)
        for d, gap in ((0.1, 8), (0.3, 0))
    ]
    analysis = study(*grid)
    assert [each.size for each in analysis.trends] == ["n", "d"]
    assert most_telling(analysis.trends).size == "d"
    # The eight gaps have a sum of squares of 130, of which 2 is inside the two points.
    assert analysis.trends[1].explained == pytest.approx(1 - (2 / 6) / (130 / 7))
    report = study_report(analysis)
    assert report.index(b"d, the density") < report.index(b"n, the number of vertices")


def test_the_q_max_map_names_its_rows_and_columns():
    names = ["q_max = 5", "q_max = 9"]
    analysis = study(({"density": 0.1}, [1]), ({"density": 0.3}, [2]), names=names)
    figure = go.Figure(q_max_heat_map(analysis.runs, names))
    assert figure.layout.yaxis.ticktext == ("n=50, ℓ=20, d=0.1, k=3", "n=50, ℓ=20, d=0.3, k=3")
    assert (figure.layout.xaxis.title.text, figure.data[0].x) == ("q_max", ("5", "9"))


def test_a_size_that_changes_alone_comes_before_sizes_that_change_together():
    grid = [({"n": n, "labels": n, "k": k}, [n, n + 1]) for n in (10, 30) for k in (2, 3)]
    trends = study(*grid).trends
    assert [each.changes_too for each in trends] == [["ℓ"], ["n"], []]
    assert most_telling(trends).size == "k"
    assert naming(" n ", "together", "ℓ.").search(trend_caption(trends[0]))


def test_a_longer_time_limit_and_an_uneven_mix_are_other_changes_too():
    (timed,) = study(({"n": 40}, [1]), ({"n": 90, "time_limit": 9}, [1])).trends
    assert timed.changes_too == ["the time limit"]
    counts = {(40, 2): 1, (40, 3): 4, (90, 2): 4, (90, 3): 1}
    uneven = study(*(({"n": n, "k": k}, [1] * count) for (n, k), count in counts.items()))
    assert uneven.trends[0].changes_too == ["k"]


def test_a_failed_run_leaves_a_hole_and_one_graph_is_hollow():
    (trend,) = study(({"k": 2}, [1, 3]), ({"k": 3}, [1, -1]), ({"k": 4}, [6])).trends
    line = last_line(trend)
    assert line.y == (2, None, 6)
    assert line.error_y.array[1:] == line.error_y.arrayminus[1:] == (0, 0)
    assert [symbol.endswith("-open") for symbol in line.marker.symbol] == [False, False, True]
    assert naming("failed", "affects <b>other.").search(trend_caption(trend))
    assert "hollow" in trend_caption(trend)


def test_without_a_size_the_contestants_go_across_and_a_tie_is_called_a_tie():
    (trend,) = study(({}, [[0, 0, 0]])).trends
    figure = go.Figure(trend_chart(trend))
    assert [(line.x, line.y) for line in figure.data] == [((0,), (0,)), ((1,), (0,))]
    assert figure.layout.xaxis.ticktext == ("best", "&lt;b&gt;other")
    assert "All contestants tie" in trend_caption(trend)
    assert "confidence" not in trend_caption(trend)
    assert "tie" not in trend_caption(study(({}, [[0, 0, 1]])).trends[0])


def test_a_lone_contestant_shows_comp_itself():
    (trend,) = study(({"k": 2}, [4, 6]), ({"k": 3}, [0, 2]), names=["alone"]).trends
    assert (last_line(trend).y, last_line(trend).error_y.arrayminus) == ((10, 6), (9, 5))


def test_a_running_study_plots_only_what_every_contestant_has_run():
    results = study(({"n": 40}, [1, 3]), ({"n": 90}, [4, 8])).results
    (trend,) = Analysis(replace(results, records=results.records[:-1])).trends
    assert (list(trend.graphs), last_line(trend).y) == ([2, 1], (2, 4))


def test_instances_of_unknown_density_are_left_out_of_that_plot_only():
    results = study(({"density": 0.1}, [1]), ({"density": 0.3}, [2]), ({"k": 4}, [7, 9])).results
    sets = (*results.spec.instances[:2], InstanceSet(4, "lost.txt"))
    by_d, by_k = Analysis(replace(results, spec=replace(results.spec, instances=sets))).trends
    assert (last_line(by_d).y, last_line(by_k).y) == ((1, 2), (1.5, 8))
    assert (by_d.left_out, by_k.left_out) == (2, 0)
    assert naming(" 2 instances", " d ", "not known").search(trend_caption(by_d))
