from dataclasses import replace

import plotly.graph_objects as go
import pytest

from klsf_core.comparison.contestants import Contestant
from klsf_core.figures import study as plots
from klsf_core.runs.stop import StopRule
from klsf_core.studies import export
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.published import published_table
from klsf_core.studies.results_file import Results
from klsf_core.studies.scores import comp_by_instance
from klsf_core.studies.significance import judge
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.summary import SummaryTable, comparable_runs
from klsf_core.studies.task import Record
from tests.support import naming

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
        (
            ("10", "5", "–", "2"),
            [("3.0", "3.0", True), ("3.5", "3.0", False), ("3.5", "3.0", False)],
        ),
        (("20", "5", "–", "2"), [("NF", "NF", False), ("7.0", "2.0", True), ("8.0", "2.0", False)]),
        (("Total", "", "", ""), [("–", "–", False), ("10.5", "5.0", True), ("11.5", "5.0", False)]),
    ]
    latex = export.table_latex(table)
    assert r"{A\&B\_1}" in latex
    assert r"=1+1\textless{}b\textgreater{}" in latex
    assert r"20 & 5 & -- & 2 & NF & NF & \textbf{7.0} & 2.0 & 8.0 & 2.0 \\" in latex
    assert b",'=1+1<b>" in export.table_csv(table)
    assert b",'=1+1<b>," in export.runs_csv(results)


def test_plots(results):
    runs = comparable_runs(results)
    ecdf, heat = (
        go.Figure(plots.time_to_target(runs, NAMES)),
        go.Figure(plots.q_max_heat_map(runs, Analysis(results).with_q_max)),
    )
    assert [curve.y[-1] for curve in ecdf.data] == pytest.approx([2 / 3, 2 / 3, 1 / 3])
    assert heat.data[0].z == ([0.5, 0.5], [0, 1])
    assert ecdf.data[2].name == "=1+1&lt;b&gt;"
    verdict = judge(comp_by_instance(runs))
    assert (verdict.needs_more_graphs, verdict.pairs) == (True, [])
    assert naming("Too few", "only 3.").search(verdict.sentence)


def test_wins_count_ties_and_name_unfinished_sets(results):
    bars = go.Figure(plots.sets_won(Analysis(results).table)).data[0]
    assert (bars.y, bars.text) == ((1, 1, 0), ("1 (1 NF)", "1", "0"))


@pytest.mark.parametrize("proved", [True, False])
def test_the_verdict_says_when_exact_is_scored_without_a_proof(results, proved):
    first_graph = results.records[:3]
    results.records = [
        replace(each, graph=graph, optimal=proved) for graph in range(1, 9) for each in first_graph
    ]
    results.records += [replace(each, set=2, optimal=True) for each in results.records]
    sentence = Analysis(results).verdict.sentence
    assert bool(naming(" 8 runs", "exact", "not finish").search(sentence)) != proved


def test_published_totals_are_the_papers():
    _, cells = published_table("methods").rows[-1]
    assert [cell.comp for cell in cells] == ["–", "164.7", "168.1", "164.6", "159.2"]
    assert [shape.d for shape, _ in published_table("size").rows] == ["0.5"] * 8 + [""]


def study_of(comps, instances=None, work=None):
    """`comps` has a list for each contestant, one Comp a set; None is a failed run."""
    count = len(next(iter(comps.values())))
    instances = instances or [InstanceSet(2, None, 50, 9, 0.5, 1, seed) for seed in range(count)]
    records = [
        Record(
            place, 1, name, 1, "bvns", {}, 50, 9, 2,
            components=comp,
            error=None if comp else "it broke",
            seconds_to_best=(work or {}).get(name, 1) if comp else 0,
            evaluations_to_best=1000 // (work or {}).get(name, 1) if comp else None,
        )
        for name, values in comps.items()
        for place, comp in enumerate(values, 1)
    ]  # fmt: skip
    rivals = tuple(Contestant(name, "bvns") for name in comps)
    return Analysis(Results(Spec(tuple(instances), rivals, StopRule(1)), {}, records))


def test_failing_on_the_hard_instances_never_helps():
    analysis = study_of(
        {"quitter": [2] * 8 + [None] * 22, "steady": [3] * 8 + [20] * 22, "broken": [None] * 30}
    )
    sentence = analysis.verdict.sentence
    assert [pair[:2] for pair in analysis.verdict.wins] == [("steady", "quitter")]
    assert naming("steady beats quitter", "Comp", " 30 instances").match(sentence)
    assert "quitter failed in 22 runs" in sentence
    assert "no successful run: broken" in sentence
    assert [cells[0].comp for _, cells in analysis.table.rows[7:9]] == ["2.0", "failed"]
    assert "steady beats" in analysis.tie_break("seconds").sentence


def test_one_graph_at_eight_values_of_k_is_one_instance():
    comps = {"a": [2] * 8, "b": [3] * 8}
    assert "a beats b" in study_of(comps).verdict.sentence
    repeats = [InstanceSet(k, None, 50, 9 + k % 2, 0.5, 1) for k in range(1, 9)]
    sentence = study_of(comps, repeats).verdict.sentence
    assert naming("Too few", "only 1.").search(sentence)
    assert "8 instances became 1" in sentence


def test_ties_in_comp_are_broken_by_work_but_work_never_outweighs_comp():
    level = study_of({"quick": [2] * 12, "thrifty": [2] * 12}, work={"thrifty": 10})
    assert "All contestants tie" in level.verdict.sentence
    assert "quick beats thrifty" in level.tie_break("seconds").sentence
    assert "thrifty beats quick" in level.tie_break("evaluations").sentence
    assert level.tie_break("seconds").pairs[0].p == pytest.approx(2 / 2**12)
    uneven = study_of({"quick": [3] * 12, "thrifty": [2] * 12}, work={"thrifty": 1000})
    assert "thrifty beats" in uneven.tie_break("seconds").sentence


@pytest.mark.parametrize(
    ("first", "second", "is_clear"),
    [(0.00033, 0.0003, False), (0.0005, 0.0001, False), (1.4, 1, False), (0.002, 0.001, True)],
)
def test_a_steady_lead_in_time_wins_only_if_the_clock_supports_it(first, second, is_clear):
    comps = {name: [2] * 30 for name in "abc"}
    verdict = study_of(comps, work={"a": first, "b": second, "c": second}).tie_break("seconds")
    assert {pair[:2] for pair in verdict.wins} == ({("b", "a"), ("c", "a")} if is_clear else set())
    assert naming("1.5 times", "0.5 ms").search(verdict.sentence)


@pytest.mark.parametrize(("limit", "is_tested"), [(0.001, False), (0.01, True)])
def test_a_time_limit_too_short_for_the_clock_gives_no_verdict(limit, is_tested):
    results = study_of({"a": [3] * 12, "b": [2] * 12}).results
    records = [replace(each, stop_reason="time") for each in results.records]
    analysis = Analysis(Results(replace(results.spec, stop=StopRule(limit)), {}, records))
    for verdict in (analysis.verdict, *map(analysis.tie_break, ("evaluations", "seconds"))):
        assert bool(verdict.wins) == is_tested
        assert bool(naming("time limit", " 10 ms").search(verdict.sentence)) != is_tested


def test_the_wording_explains_a_win_against_the_tables_total():
    sentence = study_of({"often": [2] * 20 + [40], "steady": [3] * 21}).verdict.sentence
    assert "often beats steady" in sentence
    assert "often has a higher total Comp in the table than steady" in sentence
    assert "higher total" not in study_of({"a": [2] * 21, "b": [3] * 21}).verdict.sentence
