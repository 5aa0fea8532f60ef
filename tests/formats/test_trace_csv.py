"""Each row of a trace's CSV file has the label set that it counts, and the q of its shake."""

import csv
import io
import json
from collections import Counter

import networkx as nx
import pytest

from klsf_core import algorithm, example, generate
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.formats.results import trace_csv
from klsf_core.runs.moment_recorder import MomentRecorder
from klsf_core.runs.moments import stopped_at
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule

GRAPH, K = generate(40, 30, 0.1, 3), 4
SHAKING = {"bvns", "rvns", "gvns", "svns", "vnds", "vns", "sa", "ils", "lns"}


def checked_rows(run, instance=GRAPH):
    """Return the rows of the file, after counting the components of each again."""
    rows = list(csv.DictReader(io.StringIO(trace_csv(run, instance).decode("utf-8-sig"))))
    assert [int(row["best"]) for row in rows] == [point.best for point in run.trace] != []
    edges = instance.named_edges()
    for row in rows:
        chosen, graph = json.loads(row["labels"]), nx.empty_graph(instance.vertices)
        graph.add_edges_from((u, v) for u, v, label in edges if label in chosen)
        assert nx.number_connected_components(graph) == int(row["candidate"]), row
    return rows


def finished(name, iterations, instance=GRAPH, **parameters):
    search = Search(instance, K, Settings(name, parameters, 1, StopRule(None, iterations)))
    search.finish()
    return search.snapshot()


def test_the_new_columns_come_last():
    city = example()
    assert " ".join(checked_rows(finished("bvns", 9, city), city)[0]) == (
        "iteration seconds candidate best state state_limit improved evaluations labels q"
    )


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_algorithm_alone_and_as_the_app_records_it(name):
    recorder = MomentRecorder(GRAPH, K, Settings(name, stop=StopRule(max_iterations=60)))
    while not recorder.search.stop_reason:
        list(recorder.advance(1))
    list(recorder.note())
    stopped = stopped_at(recorder.moments[:30], "user")
    for run in (finished(name, 60), recorder.search.snapshot(), stopped):
        for row in checked_rows(run):
            assert bool(row["q"]) == (name in SHAKING and row["iteration"] != "0"), row


def test_q_is_that_of_the_tally():
    run = finished("rvns", 150, alpha=3)
    counts = Counter(int(row["q"]) for row in checked_rows(run)[1:])
    assert counts == {each.q: each.tries for each in run.q_tally}


def test_a_long_annealing_keeps_few_sets_and_gives_its_strength():
    rows = checked_rows(finished("sa", 50_000, strength=2))
    assert len(rows) < 1100
    assert {row["q"] for row in rows[1:]} == {"2"}


@pytest.mark.parametrize("name", ["vns", "sa"])
def test_a_loop_with_no_shake_has_no_q(name):
    assert {row["q"] for row in checked_rows(finished(name, 9, shake="none"))} == {""}


def test_a_run_that_stops_inside_an_iteration():
    search = Search(GRAPH, K, Settings("bvns"))
    search.advance(until_evaluations=K + 2)
    while search.snapshot().best == search.best:
        search.advance(until_evaluations=search.evaluations + 1)
    assert checked_rows(search.snapshot())[-1]["q"]


def test_a_plugin_has_q_once_it_reports_it(registry):
    @algorithm
    def late(moves):
        yield [0, 1]
        moves.report_q(3, 5)
        yield moves.random_set()

    assert [row["q"] for row in checked_rows(finished("late", 9))] == ["", "3"]
