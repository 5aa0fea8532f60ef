"""Runs side by side are the runs of `solve` and of a race, and all that is said of them is true."""

import re

import networkx as nx
import pytest

from klsf_core import example, generate, load_plugin, race_comps, solve, trajectory
from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.comparison.contestants import PAPER_METHODS
from klsf_core.figures.palette import contestant_colour
from klsf_core.figures.side_by_side import Entrant, side_view
from klsf_core.races.watching import Watching, follow_watching_link
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.teaching.side_by_side import lane as lane_module
from klsf_core.teaching.side_by_side.fork import first_fork
from klsf_core.teaching.side_by_side.lane import record_lane
from klsf_core.teaching.side_by_side.steps import side_steps
from tests.support import ROOT, naming

GRAPH, K, BUDGET = generate(60, 60, 0.1, 2), 7, 30_000


def lane(algorithm="bvns", seed=1, graph=GRAPH, k=K, budget=BUDGET, **parameters):
    settings = Settings(algorithm, parameters, seed, StopRule(max_evaluations=budget))
    return [*record_lane(graph, k, settings)][-1]


def fixed(q_max, seed=1):
    return lane(seed=seed, strategy="fixed", alpha=q_max)


def view_of(*lanes, graph=GRAPH):
    entrants = [Entrant(str(at), contestant_colour(at), each) for at, each in enumerate(lanes)]
    return side_view(graph, entrants, "A title")


@pytest.mark.parametrize("algorithm", [*BUILT_IN, "annealing"])
def test_each_step_shows_what_a_race_with_that_budget_finds(algorithm, registry):
    load_plugin(ROOT / "docs/annealing.py")
    view = view_of(lane(algorithm, seed=4), lane(seed=4))
    frames = view["frames"]
    times = [each["at"] for each in frames]
    assert times == sorted(set(times))
    assert len(frames) < 400
    for frame in (*frames[1 :: len(frames) // 5], frames[-1]):
        (raced,) = race_comps(GRAPH, K, algorithm, {}, [4], evaluations=frame["at"])
        labels = set(view["scenes"][frame["scene"]]["sets"][0])
        drawn = nx.empty_graph(GRAPH.n)
        drawn.add_edges_from(
            (each["from"], each["to"]) for each in view["graph"]["edges"] if each["tag"] in labels
        )
        assert frame["columns"][0]["comp"] == raced == nx.number_connected_components(drawn)
    with_q = ("bvns", "rvns", "gvns", "svns", "vnds", "vns", "ils", "lns")
    assert view["lanes"][0]["state"] == (dict.fromkeys(with_q, "q") | {"sa": "T"}).get(algorithm)


def test_the_tries_are_those_of_solve():
    solved = solve(GRAPH, K, "bvns", 3, max_evaluations=BUDGET, strategy="k").trace
    wanted = [
        (each.evaluations, each.candidate, (each.state, each.state), each.state_limit)
        for each in solved
        if each.iteration and each.evaluations <= BUDGET
    ]
    assert list(lane(seed=3, strategy="k").points) == wanted


@pytest.mark.parametrize("seed", range(1, 7))
def test_the_fork_is_the_first_try_that_differs_and_its_sentence_gives_each_q(seed):
    tables = [
        trajectory(GRAPH, K, "bvns", seed, max_iterations=60, strategy="fixed", alpha=q_max)
        for q_max in (3, 8)
    ]
    columns = ["evaluations", "labels"]
    first = (tables[0][columns] != tables[1][columns]).any(axis=1).idxmax()
    (step,) = [each for each in side_steps([fixed(3, seed), fixed(8, seed)]) if each.is_fork]
    assert step.evaluations == tables[0]["evaluations"][first - 1]
    assert naming("left", "back", "q = 1.", "right", "q = 4.").search(step.text)
    assert [(each.q, each.q_max) for each in step.columns] == [("1", 3), ("4", 8)]


def test_a_run_beside_its_own_copy_never_parts_and_is_never_ahead():
    steps = side_steps([fixed(5), fixed(5)])
    assert not any(step.is_fork or step.columns[0].standing for step in steps)
    assert naming("same", "every try").search(steps[-1].text)


def test_runs_of_different_methods_part_at_the_start():
    assert first_fork([lane(), lane("grasp")]) == (0, 0)


@pytest.mark.parametrize("seed", range(1, 5))
def test_each_sentence_and_mark_agrees_with_the_figures(seed):
    steps = side_steps([fixed(1, seed), lane("rvns", seed), lane("ga", seed)])
    claims = 0
    for step in steps:
        comps = [each.best.comp for each in step.columns]
        for column, comp in zip(step.columns, comps, strict=True):
            gap = comp - min(comps)
            wanted = f"{gap} behind" if gap else "ahead" if len(set(comps)) > 1 else ""
            assert column.standing == wanted
            assert gap or not column.is_stuck
        for sides, comp in re.findall(r"The ([\w ]+) ones? [\w ]+ Comp (\d+)", step.text):
            for side in sides.split(" and "):
                assert comps[["left", "middle", "right"].index(side)] == int(comp)
                claims += 1
    assert claims > 10


def test_an_improvement_names_the_q_of_its_try_and_of_the_next():
    named, hard = set(), generate(150, 178, 0.2, 1)
    for seed in range(1, 5):
        trace = solve(hard, 9, "bvns", seed, max_evaluations=200_000).trace
        wins = {(each.best, each.state) for each in trace if each.improved}
        for step in side_steps([lane(seed=seed, graph=hard, k=9, budget=200_000)]):
            if told := re.search(r"Comp (\d+) with q = (\d+)\D*next\D*q = 1\b", step.text):
                assert (int(told[1]), int(told[2])) in wins
                assert step.columns[0].q == "1"
                named.add(told[2])
    assert len(named) > 1


def test_a_run_that_takes_too_long_ends_the_clock_for_all(monkeypatch):
    whole = lane(budget=10**6)
    monkeypatch.setattr(lane_module, "MOST_SECONDS", 0.002)
    cut = lane("rvns", budget=10**9)
    last = side_steps([whole, cut])[-1]
    assert (last.evaluations, "The clock stops early" in last.text) == (cut.end, True)


@pytest.mark.parametrize(("k", "budget"), [(20, 1000), (500, 1000), (5, 1)])
def test_a_large_k_or_a_tiny_budget_still_plays(k, budget):
    lanes = [lane(name, graph=example(), k=k, budget=budget) for name in ("bvns", "mvca", "exact")]
    frames = view_of(*lanes, graph=example())["frames"]
    assert frames[0]["at"] == 0 < frames[-1]["at"] <= budget


def test_a_link_names_the_seed_and_the_contestants():
    assert Watching().places_in(PAPER_METHODS) == [0, 1, 4]
    assert follow_watching_link(Watching(7, [0, 3]).link()) == (Watching(7, [0, 3]), [])
    watching, ignored = follow_watching_link({"watch-seed": "x", "watch-contestants": "1,2,3,4"})
    assert (watching, len(ignored)) == (Watching(), 2)
