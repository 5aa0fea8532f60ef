import csv
import io
import json
import re
import statistics
from ast import literal_eval
from dataclasses import replace
from html import escape
from urllib.parse import parse_qsl, urlsplit

import networkx as nx
import pandas as pd
import pytest

from klsf_core import InputError, from_dataframe, generate, race_comps, solve
from klsf_core.comparison.contestants import contestant
from klsf_core.races import export
from klsf_core.races.budget import Budget
from klsf_core.races.race import FinishedRace, Outcome, Race
from klsf_core.races.race_plan import follow_race_link
from klsf_core.races.ranking import rank_contestants
from klsf_core.reports.race_report import race_link, race_python, race_report
from klsf_core.scenarios.links import follow_link
from klsf_core.scenarios.scenario import Origin, new_scenario
from tests.support import HOSTILE_NAMES, eventually, naming

ADDRESS = "http://localhost:8501/Compare"
FAMILY, K, SEEDS, BUDGET = (60, 60, 0.1, 2), 5, range(4, 10), 250
RIVALS = (contestant("bvns", alpha="2"), *map(contestant, ("grasp", "ga", "tabu", "exact")))


def finished(pool, instance, k, contestants, seeds):
    race = Race(pool, instance, k, contestants, seeds, Budget(BUDGET))
    eventually(lambda: not race.running)
    return race


def read_csv(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


@pytest.fixture(scope="module")
def scenario():
    return new_scenario(generate(*FAMILY), Origin.generated(*FAMILY), K, None)


@pytest.fixture(scope="module")
def race(pool, scenario):
    return finished(pool, scenario.instance, K, RIVALS, SEEDS)


def test_the_python_gives_the_values_of_the_race_where_solve_does_not(race, scenario, capsys):
    exec(race_python(race, scenario), {})
    lines = (line.partition(" [") for line in capsys.readouterr().out.splitlines())
    printed = {name: literal_eval(f"[{comps}") for name, _, comps in lines}
    assert printed == {each.contestant.name: each.comps.tolist() for each in race.standings()}
    solved = [solve(scenario.instance, K, "ga", seed, max_evaluations=BUDGET) for seed in SEEDS]
    solved += [solve(scenario.instance, K, "grasp", seed, max_evaluations=BUDGET) for seed in SEEDS]
    assert [each.components for each in solved] != printed[RIVALS[2].name] + printed[RIVALS[1].name]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"evaluations": None}, naming("either", "evaluations", "seconds")),
        ({"seconds": 1}, naming("either", "evaluations", "seconds")),
        ({"evaluations": "many"}, "many"),
        ({"instance": []}, naming("Instance", "not a list")),
        ({"parameters": "alpha=2"}, "must be a dictionary"),
        ({"seeds": 15}, naming("seeds", "list", 15)),
        ({"k": -1}, "-1"),
    ],
)
def test_repeating_names_a_bad_argument(scenario, change, message):
    good = {"k": K, "algorithm": "bvns", "parameters": {}, "seeds": SEEDS, "evaluations": BUDGET}
    with pytest.raises(InputError, match=message):
        race_comps(**good | {"instance": scenario.instance} | change)


def test_the_link_describes_the_race_and_not_the_menus(race, scenario):
    query = dict(parse_qsl(urlsplit(race_link(race, scenario, "parts", ADDRESS)).query))
    plan, ignored = follow_race_link(query)
    assert not ignored
    assert (plan.contestants, plan.budget, plan.seed_count) == (RIVALS, race.budget, len(SEEDS))
    linked, _ = follow_link(query)
    assert (linked.problem, plan.seeds) == (scenario.problem, tuple(SEEDS))


def test_the_table_agrees_with_a_recount_of_the_exported_runs(race, scenario):
    instance, ranking = scenario.instance, rank_contestants(race.standings())
    runs = read_csv(export.runs_csv(instance, K, race.seeds, race.standings()))
    assert len(runs) == len(RIVALS) * len(SEEDS)
    for run in runs:
        labels, graph = json.loads(run["labels"]), nx.empty_graph(instance.vertices)
        graph.add_edges_from((u, v) for u, v, label in instance.named_edges() if label in labels)
        assert nx.number_connected_components(graph) == int(run["components"])
    best, latex = min(int(run["components"]) for run in runs), export.table_latex(ranking)
    table = read_csv(export.table_csv(ranking))
    assert len(table) == len(RIVALS)
    for row in table:
        comps = [int(run["components"]) for run in runs if run["contestant"] == row["contestant"]]
        mean, sd = statistics.mean(comps), statistics.stdev(comps)
        deviation = 100 * (mean - best) / best
        names = ("seeds_at_best", "best", "mean", "sd", "deviation_percent")
        assert [float(row[name]) for name in names] == pytest.approx(
            [comps.count(best), min(comps), mean, sd, deviation]
        )
        assert f"& {min(comps)} & {mean:.2f} & {sd:.2f} & {deviation:.2f} \\\\" in latex


def test_the_report_has_the_verdict_and_names_a_contestant_that_failed(race, scenario):
    outcomes = [*race.outcomes()[:-1], Outcome(None, "It broke.")]
    partly = FinishedRace(RIVALS, SEEDS, race.budget, outcomes)
    report = race_report(partly, scenario, "methods", ADDRESS).decode()
    assert escape(rank_contestants(partly.standings()).sentence) in report
    assert re.search(rf"{re.escape(RIVALS[-1].name)}[^<]* out [^<]*It broke\.", report)
    assert escape(race_python(partly, scenario)) in report
    assert report.count("* plotly.js v") == 1


def test_names_stay_text_in_every_export(pool):
    edges = [(name, "hub", name) for name in HOSTILE_NAMES]
    frame = pd.DataFrame(edges, columns=["source", "target", "label"])
    instance = from_dataframe(frame, name=HOSTILE_NAMES[0])
    rivals = [replace(contestant("mvca"), name=name) for name in HOSTILE_NAMES]
    race = finished(pool, instance, 4, rivals, [1])
    scenario = new_scenario(instance, Origin.uploaded(HOSTILE_NAMES[0], 0), 4, None)
    report = race_report(race, scenario, "methods", ADDRESS).decode()
    assert HOSTILE_NAMES[0] not in report
    assert all(escape(name) in report for name in HOSTILE_NAMES)
    assert ADDRESS not in report  # no link can open a graph that was not saved
    ranking = rank_contestants(race.standings())
    for data in (export.table_csv(ranking), export.runs_csv(instance, 4, [1], race.standings())):
        assert not any(cell.startswith("=") for row in read_csv(data) for cell in row.values())
    assert r"A\&B\_1" in export.table_latex(ranking)
    assert r"*a*\$b\$" in export.table_latex(ranking)
