"""The weighted bound, the shared tree and the rising bound, against plain enumeration."""

import json
import random
import threading
from itertools import combinations

import networkx as nx
import pytest

from klsf_core import InputError, connect, example, generate, load_plugin, solve
from klsf_core.algorithms.proving import rising_bound, search_tree
from klsf_core.algorithms.proving.search_tree import SearchTree
from klsf_core.algorithms.proving.shared_tree import SharedTree
from klsf_core.cli import main
from klsf_core.formats.results import python_lines
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.problem.instance import build_instance
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record
from tests.support import naming

HARD = generate(300, 300, 0.2, seed=1)  # no proof at k = 9 ends in a test's time


@pytest.fixture
def always_weighted(monkeypatch):
    monkeypatch.setattr(search_tree, "_WEIGHTED_K", 0)
    monkeypatch.setattr(search_tree, "_WEIGHTED_TREE", 0)


def uneven(seed, labels=22):
    """A graph with hubs and rare vertices. It may be in several parts, or have lone vertices."""
    rng = random.Random(seed)
    n = rng.choice([15, 30, 50, 70, 130])
    popularity = [rng.random() ** rng.choice([0, 1, 2]) for _ in range(n)]
    pairs = [rng.choices(range(n), popularity, k=2) for _ in range(rng.randint(2 * n, 5 * n))]
    if seed % 5 == 0:
        pairs = [(u, v) for u, v in pairs if (u < n // 3) == (v < n // 3)]
    return build_instance(
        range(n), range(labels), [(*pair, rng.randrange(labels)) for pair in pairs]
    )


def enumerated(instance, k):
    return solve(instance, k, "exact", prune=False).components


def new_tree(instance, k, to_beat, may_weigh=True):
    with pytest.MonkeyPatch.context() as patch:
        if not may_weigh:
            patch.setattr(search_tree, "_WEIGHTED_K", k + 1)
        return SearchTree(BasicMoves(instance, k), LabelSet((), to_beat), True)


def finished(tree):
    nodes = 0
    while not tree.is_done:
        nodes += tree.advance_briefly()
    return tree.best.comp, nodes


def components(instance, labels):
    graph = nx.Graph((u, v) for u, v, label in instance.named_edges() if label in labels)
    graph.add_nodes_from(instance.vertices)
    return nx.number_connected_components(graph)


def test_the_weighted_bound_keeps_the_best_set_and_spares_nodes(always_weighted):
    nodes = {True: 0, False: 0}
    for seed in range(100):
        instance, k = uneven(seed), 6 + seed % 4
        best = enumerated(instance, k)
        for to_beat in (best + 1, instance.n):
            assert finished(new_tree(instance, k, to_beat))[0] == best
        for may_weigh in nodes:
            nodes[may_weigh] += finished(new_tree(instance, k, best, may_weigh))[1]
    assert nodes[True] < nodes[False]


@pytest.mark.parametrize("workers", [1, 2])
def test_weights_prove_the_optimum_at_a_large_k_and_above_a_floor(always_weighted, workers):
    floors = set()
    for seed in range(0, 100, 5):  # these graphs are in several parts
        instance, k = uneven(seed, labels=20), 10 + seed % 6
        best = enumerated(instance, k)
        result = solve(instance, k, "exact", warm_up=0, workers=workers)
        assert (result.optimal, result.components) == (True, best)
        assert finished(new_tree(instance, k, best + 1))[0] == best
        floors.add(components(instance, instance.labels))
    assert min(floors) > 1


def outcome(result):
    return result.labels, result.optimal, result.iterations, result.evaluations


def repeated(result, loading):
    scope = {}
    exec(python_lines(result, loading), scope)
    return scope["result"]


@pytest.mark.parametrize("limit", ["max_iterations", "max_evaluations", "patience"])
def test_exact_searches_one_way_under_every_limit(always_weighted, limit):
    for seed in range(20):
        instance, k = uneven(seed), 6 + seed % 4
        timed = solve(instance, k, "exact", warm_up=0, time_limit=600)
        counted = solve(instance, k, "exact", warm_up=0, **{limit: 10**9})
        assert outcome(counted) == outcome(timed)
        assert counted.optimal
        assert counted.components == enumerated(instance, k)


def test_a_weighted_search_that_is_stopped_early_claims_nothing_false(always_weighted):
    unproved = 0
    for seed in range(30):
        instance, k = uneven(seed, labels=14), 5 + seed % 2
        best = enumerated(instance, k)
        for nodes in (1, 3, 10, 30):
            result = solve(instance, k, "exact", warm_up=0, max_iterations=nodes)
            assert result.lower_bound <= best <= result.components
            assert result.components == components(instance, result.labels)
            unproved += not result.optimal
    assert unproved > 20


def test_the_wording_of_a_branch_that_weights_cut(always_weighted):
    texts = []
    for seed in range(6):
        *_, recording = record(uneven(seed), 6, Settings("exact"), 300)
        texts += [frame.text for frame in recording.frames if "weights" in frame.text]
    assert texts
    assert all(text.endswith("The rest of this branch is cut.") for text in texts)


@pytest.mark.slow
def test_the_exported_python_repeats_a_proof_that_used_weights():
    result = solve(generate(100, 250, 0.2, 1), 12, "exact", time_limit=600)
    assert result.stop_reason == "proved"
    assert outcome(repeated(result, "generate(100, 250, 0.2, 1)")) == outcome(result)


def test_the_exported_python_repeats_a_weighted_search_that_ran_out_of_time():
    result = solve(HARD, 9, "exact", warm_up=0, time_limit=0.2)
    assert result.stop_reason == "time"
    assert result.iterations
    assert outcome(repeated(result, "generate(300, 300, 0.2, 1)")) == outcome(result)


@pytest.mark.parametrize("labels", [60, 200, 700])
def test_a_planted_cover_with_nothing_to_spare_is_found(always_weighted, labels):
    for seed in range(10):
        rng, n, k = random.Random(seed), 70 + 35 * seed, 7
        stars = [rng.sample(range(n), n // k - 2) for _ in range(labels)]
        for part, label in enumerate(rng.sample(range(labels), k)):
            stars[label] = range(part, n, k)
        rows = [(n, vertex, label) for label, star in enumerate(stars) for vertex in star]
        instance = build_instance(range(n + 1), range(labels), rows)
        assert finished(new_tree(instance, k, 2))[0] == 1


@pytest.mark.parametrize("may_weigh", [False, True])
def test_handing_work_over_at_any_node_loses_none(always_weighted, may_weigh):
    handed = 0
    for seed in range(40):
        instance, k, rng = uneven(seed), 7, random.Random(seed)
        best = enumerated(instance, k)
        first = new_tree(instance, k, best + 1, may_weigh)
        trees = [first, first.idle_copy(), first.idle_copy()]
        while busy := [tree for tree in trees if not tree.is_done]:
            (tree := rng.choice(busy)).advance(rng.randint(1, 9))
            if not tree.is_done and (idle := [each for each in trees if each.is_done]):
                best_before = min(each.best for each in trees)
                tree.offer(best_before)
                handed += tree.hand_over(idle[0])
        assert min(tree.best.comp for tree in trees) == best
    assert handed > 200


def test_workers_visit_each_set_once():
    instance = generate(100, 30, 0.05, seed=3)
    alone = solve(instance, 7, "exact", prune=False)
    shared = solve(instance, 7, "exact", prune=False, workers=3)
    assert alone.stop_reason == shared.stop_reason == "proved"
    assert (shared.components, shared.evaluations) == (alone.components, alone.evaluations)


def test_workers_prove_what_enumeration_gives(always_weighted):
    for seed in range(20):
        instance, k = uneven(seed), 5 + seed % 4
        result = solve(instance, k, "exact", warm_up=0, workers=2 + seed % 3)
        assert result.optimal
        assert result.components == enumerated(instance, k) == components(instance, result.labels)


@pytest.mark.parametrize("workers", [1, 2])
def test_connect_proves_the_fewest_labels(always_weighted, workers):
    for seed in range(12):
        instance = uneven(seed, labels=11)
        found = connect(instance, time_limit=60, workers=workers)
        assert found.optimal
        assert components(instance, found.labels) == components(instance, instance.labels)
        fewer = combinations(instance.labels, len(found.labels) - 1)
        assert min(components(instance, each) for each in fewer) > found.components


def test_the_rising_bound_climbs_to_the_optimum_and_never_passes_it(always_weighted):
    for seed in range(30):
        instance, k = uneven(seed), 3 + seed % 5
        best, bound = enumerated(instance, k), 0
        rising = rising_bound.RisingBound(BasicMoves(instance, k))
        while bound < best:
            bound = rising.catch_up(0.002, best + 3)
        assert bound == rising.catch_up(0.002, best + 3) == best
        assert rising.catch_up(0.002, best) == best - 1


def test_a_stopped_run_has_a_bound_above_the_floor_and_is_otherwise_the_same(monkeypatch):
    runs = []
    monkeypatch.setattr(rising_bound, "_SECONDS_TO_START", 0)
    monkeypatch.setattr(rising_bound, "_BARELY_BEGUN", 0)
    for share in (0, 10):
        monkeypatch.setattr(rising_bound, "_SHARE", share)
        monkeypatch.setattr(rising_bound, "_LATER_SHARE", share)
        runs.append(solve(HARD, 7, "exact", warm_up=50, max_iterations=20_000))
    without, rising = runs
    assert without.lower_bound == 1 < rising.lower_bound < rising.components
    assert (without.labels, without.evaluations) == (rising.labels, rising.evaluations)


def test_the_bound_gets_less_time_later_unless_the_tree_has_barely_begun():
    def share(progress, seconds):
        step = Step("open", LabelSet((), 9), progress=lambda: progress)
        return rising_bound._share(step, seconds)

    assert share(0.001, 1) == share(0.001, 100) > share(0.5, 1) > share(0.5, 100) > 0


@pytest.mark.parametrize(
    ("limit", "reason"),
    [
        ({"time_limit": 0.05}, "time"),
        ({"max_iterations": 1000}, "iterations"),
        ({"max_evaluations": 10**6}, "evaluations"),
        ({"should_stop": lambda: True}, "user"),
    ],
)
def test_a_limit_ends_the_workers_and_gives_no_proof(limit, reason):
    threads = threading.active_count()
    result = solve(HARD, 9, "exact", workers=2, **limit)
    assert (result.stop_reason, result.optimal) == (reason, False)
    assert result.components == components(HARD, result.labels)
    assert threading.active_count() == threads


def test_an_interrupt_ends_the_workers():
    def interrupt():
        raise KeyboardInterrupt

    threads = threading.active_count()
    with pytest.raises(KeyboardInterrupt) as caught:
        solve(HARD, 9, "exact", workers=2, should_stop=interrupt)
    assert caught.traceback  # it holds the search, so nothing was ended by garbage collection
    assert threading.active_count() == threads


def test_a_dead_worker_ends_the_run_with_its_best_set_and_no_proof(monkeypatch):
    def die(shared, tree, visited):
        raise MemoryError

    monkeypatch.setattr(SharedTree, "_report", die)
    instance, threads = generate(100, 100, 0.2, seed=1), threading.active_count()
    with pytest.warns(RuntimeWarning, match="A worker failed.*MemoryError"):
        result = solve(instance, 5, "exact", workers=2)
    assert (result.stop_reason, result.optimal) == ("worker", False)
    assert result.components == components(instance, result.labels)
    with pytest.warns(RuntimeWarning, match="A worker failed"):
        found = connect(instance, time_limit=60, workers=2)
    assert not found.optimal
    assert components(instance, found.labels) == 1
    assert threading.active_count() == threads


def test_only_exact_takes_workers_and_a_plugin_keeps_its_own(tmp_path, registry):
    city = example("city")
    with pytest.raises(InputError, match="Only exact"):
        solve(city, workers=2)
    with pytest.raises(InputError, match=naming("workers", "least 1")):
        connect(city, workers=0)
    (tmp_path / "crew.py").write_text(
        "from klsf_core import algorithm\n\n\n@algorithm\ndef crew(moves, workers=1):\n"
        "    yield moves.evaluate(range(workers))\n"
    )
    load_plugin(tmp_path / "crew.py")
    assert len(solve(city, 4, "crew", workers=3).labels) == 3


@pytest.mark.parametrize("command", [["solve", "--algorithm", "exact", "-k", "4"], ["connect"]])
def test_the_commands_take_workers(tmp_path, capsys, command):
    path = str(tmp_path / "graph.csv")
    main(["generate", "-n", "40", "-l", "30", "-d", "0.2", "-o", path])
    capsys.readouterr()
    assert main([*command, path, "--workers", "2", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["optimal"]
    assert main([*command, path, "--workers", "0"]) == 2
