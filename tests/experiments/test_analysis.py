from dataclasses import replace

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest
from scipy import stats

from klsf_core.experiments import export
from klsf_core.experiments.analysis import Analysis
from klsf_core.experiments.contestants import Contestant
from klsf_core.experiments.published import published_table
from klsf_core.experiments.results_file import Results
from klsf_core.experiments.significance import comp_by_instance, holm, judge
from klsf_core.experiments.spec import InstanceSet, Spec
from klsf_core.experiments.summary import SummaryTable, comparable_runs
from klsf_core.experiments.task import Record
from klsf_core.figures import study as plots
from klsf_core.runs.stop import StopRule

NAMES = ["exact", "A&B_1", "=1+1<b>"]


@pytest.fixture
def results():
    rivals = tuple(map(Contestant, NAMES, ("exact", "bvns", "bvns")))
    comps = {(1, 1): (2, 2, 3), (1, 2): (4, 5, 4), (2, 1): (9, 7, 8), (2, 2): (1,)}
    records = [
        Record(
            group,
            graph,
            each.name,
            1,
            each.algorithm,
            {},
            10 * group,
            5,
            2,
            components=comp,
            optimal=group == 1,
            seconds=1,
            seconds_to_best=0.002 * graph,
        )
        for (group, graph), values in comps.items()
        for each, comp in zip(rivals, values, strict=False)
    ]
    return Results(Spec((InstanceSet(2, "file"),), rivals, StopRule(1)), {}, records)


def test_table_has_means_nf_totals_and_the_best(results):
    table = SummaryTable.of(comparable_runs(results), NAMES)
    assert table.rows == [
        (("10", "5", "2"), [("3.0", "3.0", True), ("3.5", "3.0", False), ("3.5", "3.0", False)]),
        (("20", "5", "2"), [("NF", "NF", False), ("7.0", "2.0", True), ("8.0", "2.0", False)]),
        (("Total", "", ""), [("–", "–", False), ("10.5", "5.0", True), ("11.5", "5.0", False)]),
    ]
    latex = export.table_latex(table)
    assert r"{A\&B\_1}" in latex
    assert r"=1+1\textless{}b\textgreater{}" in latex
    assert r"20 & 5 & 2 & NF & NF & \textbf{7.0} & 2.0 & 8.0 & 2.0 \\" in latex
    assert b",'=1+1<b>" in export.table_csv(table)
    assert b",'=1+1<b>," in export.runs_csv(results)


def test_plots(results):
    runs = comparable_runs(results)
    ecdf, boxes, heat = (
        go.Figure(plot(runs, NAMES))
        for plot in (plots.time_to_target, plots.gap_boxes, plots.q_max_heat_map)
    )
    assert [curve.y[-1] for curve in ecdf.data] == pytest.approx([2 / 3, 2 / 3, 1 / 3])
    assert [box.y for box in boxes.data] == [(0, 0, 2), (0, 1, 0), (1, 0, 1)]
    assert heat.data[0].z == ([0.5, 0.5], [0, 1])
    assert boxes.data[2].name == "=1+1&lt;b&gt;"
    assert "Too few instances to test: 3" in judge(comp_by_instance(runs)).sentence


def test_wins_count_ties_and_name_unfinished_sets(results):
    bars = go.Figure(plots.sets_won(Analysis(results).table)).data[0]
    assert (bars.y, bars.text) == ((1, 1, 0), ("1 (1 NF)", "1", "0"))


@pytest.mark.parametrize("proved", [True, False])
def test_the_verdict_says_when_exact_is_scored_without_a_proof(results, proved):
    first_graph = results.records[:3]
    results.records = [
        replace(each, graph=graph, optimal=proved) for graph in range(8) for each in first_graph
    ]
    sentence = Analysis(results).verdict.sentence
    assert ("In 8 runs exact did not finish" in sentence) != proved


def test_published_totals_are_the_papers():
    _, cells = published_table("methods").rows[-1]
    assert [cell.comp for cell in cells] == ["–", "164.7", "168.1", "164.6", "159.2"]
    assert len(published_table("size").rows) == 9


def test_holm():
    assert holm([0.01, 0.04, 0.03, 0.005]) == pytest.approx([0.03, 0.06, 0.06, 0.02])


@pytest.mark.parametrize("count", [9, 40])
def test_a_real_difference_is_found(count):
    rng = np.random.default_rng(1)
    base = rng.integers(5, 50, count)
    scores = pd.DataFrame({"poor": base + rng.integers(1, 4, count), "good": base, "twin": base})
    verdict = judge(scores)
    assert "good ranks first, and beats poor, but can't be told from twin" in verdict.sentence
    assert verdict.friedman_p == stats.friedmanchisquare(*scores.to_numpy().T).pvalue
    pair = next(pair for pair in verdict.pairs if pair[:2] == ("good", "poor"))
    assert (pair.wins, pair.losses) == (count, 0)
    assert pair.p == pytest.approx(3 * stats.wilcoxon(scores["good"], scores["poor"]).pvalue)


def test_no_difference_and_all_ties_are_said_plainly():
    rotating = pd.DataFrame([np.roll([1, 2, 3], shift) for shift in range(12)], columns=list("abc"))
    assert "no real difference" in judge(rotating).sentence
    assert "All contestants tie" in judge(rotating * 0).sentence
    assert (
        "can't be told from"
        in judge(pd.DataFrame([[1, 2], [2, 1]] * 4, columns=["a", "b"])).sentence
    )
