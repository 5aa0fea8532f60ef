"""The counts, distances and sentences of Why, against a plain recount of the same runs."""

import io
import json
import zipfile
from collections import Counter

import pytest

from klsf_core import example, generate, load_plugin, trajectory
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import contestant
from klsf_core.figures.tries import tries_view
from klsf_core.figures.why import why_view
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantJob
from klsf_core.races.race import FinishedRace, Outcome
from klsf_core.races.stn_export import stn_archive
from klsf_core.races.why import Why
from klsf_core.runs import tries
from klsf_core.runs.try_counts import TryCounts, percent
from tests import oracle
from tests.support import ROOT, naming

GRAPH, K, SEEDS, BUDGET = generate(150, 181, 0.2, 3), 8, range(11, 17), Budget(60_000)
OUTCOMES = ("better", "same", "seen", "tie", "worse")


def standings_of(rivals, instance=GRAPH, k=K, budget=BUDGET, seeds=SEEDS):
    outcomes = []
    for each in rivals:
        settings = tuple(each.settings(seed, budget.stop) for seed in seeds)
        *_, report = ContestantJob(instance, k, settings, budget).work({})
        outcomes.append(Outcome(report, None))
    return FinishedRace(rivals, seeds, budget, outcomes).standings()


def test_the_counts_and_distances_are_those_of_a_plain_recount():
    rivals = [
        contestant("bvns", strategy="fixed", alpha=1),
        *map(contestant, ("bvns", "ga", "tabu")),
    ]
    standings = standings_of(rivals)
    why, best = Why(standings), standings[0].target
    tables = [
        [
            trajectory(
                GRAPH, K, each.algorithm, seed, max_evaluations=60_000, **each.parameters
            ).query("evaluations <= 60_000")
            for seed in SEEDS
        ]
        for each in rivals
    ]
    best_sets = {
        frozenset(run.best.labels)
        for each in standings
        for run in each.runs
        if run.best.comp == best
    }
    for table in (table for own in tables for table in own):
        best_sets |= set(map(frozenset, table.query("components == @best")["labels"]))
    assert why.best.count == len(best_sets)

    def swaps(labels):
        return min(len(each - set(labels)) for each in best_sets)

    for explanation, own, panel in zip(
        why.explanations, tables, why_view(why)["panels"], strict=True
    ):
        first, outcomes, landings = Counter(), Counter(), Counter()
        for table in own:
            sets, comps = list(table["labels"]), list(table["components"])
            end = comps.index(best) + 1 if best in comps else len(comps)
            judged = oracle.outcomes(sets[:end], comps[:end])
            first.update(judged[1:2])
            outcomes.update(judged[2:])
            landings.update(zip(map(swaps, sets[2:end]), comps[2:end], strict=True))
        assert explanation.counts.first == [first[each] for each in OUTCOMES]
        assert explanation.counts.totals == [outcomes[each] for each in OUTCOMES]
        drawn = Counter()
        for _, across, up, count in panel["landings"]:
            drawn[across, up] += count
        assert drawn.items() <= landings.items()
        assert drawn.total() >= 0.85 * landings.total()
        ends = Counter((swaps(run.best.labels), run.best.comp) for run in explanation.standing.runs)
        assert {spot: len(runs) for spot, runs in explanation.ends.items()} == ends
        repeats = percent(outcomes["same"] + outcomes["seen"], outcomes.total()).lower()
        assert f"Of its tries, {repeats} repeat," in panel["sentence"]
        assert panel["sentence"].split(". ")[-1].startswith(f"{ends[0, best]} of 6 seeds")
    assert naming("highest", "repeats").search(why.panel_sentences[0].split(".")[0])


@pytest.mark.parametrize(
    ("instance", "k", "budget"),
    [
        (example(), 5, Budget(3000)),
        (example(), 5, Budget(1)),
        (example(), 5, Budget(0.003, in_seconds=True)),
        (example("trap"), 9, Budget(500)),
        (generate(5, 3, 0), 2, Budget(500)),
    ],
)
def test_it_works_for_every_algorithm_on_any_graph(instance, k, budget, registry):
    load_plugin(ROOT / "docs/annealing.py")
    standings = standings_of(list(map(contestant, ALGORITHMS)), instance, k, budget, (1, 2))
    view = json.loads(json.dumps(why_view(Why(standings)), allow_nan=False))
    for name, panel in zip(ALGORITHMS, view["panels"], strict=True):
        assert panel["sentence"].endswith(".")
        assert any(panel["tries"]["totals"]) or panel["caveat"]
        assert ALGORITHMS[name].makes_tries or "no tries" in panel["caveat"]
        for _, swaps, comp in (path[-1] for path in panel["paths"] if path):
            assert view["best"] <= comp <= view["top"]
            assert (swaps == 0) == (comp == view["best"])
            assert swaps <= view["farthest"]


def test_a_sample_is_bounded_and_says_so(monkeypatch):
    monkeypatch.setattr(tries, "MOST_TRIES", 120)
    weak, strong = Why(standings_of([contestant("ga"), contestant("weighting")])).explanations
    assert len(weak.standing.tries.sets) == 120
    assert naming("first 20 tries", "each seed").search(weak.caveat)
    assert len(strong.standing.tries.sets) <= 120


def test_many_values_of_q_share_rows_and_none_is_lost():
    for last in (1, 12, 13, 14, 40, 1000):
        counts = TryCounts({q: [1, 0, 0, 0, q] for q in range(1, last + 1)})
        names, rows = zip(*tries_view(counts)["byQ"], strict=True)
        assert len(rows) == min(last, 12)
        assert (names[0], names[-1].split("–")[-1]) == ("1", str(last))
        assert [sum(column) for column in zip(*rows, strict=True)] == counts.totals


def test_the_stn_export_has_each_seeds_improvements_as_bits():
    standings = standings_of([contestant("bvns"), contestant("grasp")], example(), 5, Budget(2000))
    with zipfile.ZipFile(io.BytesIO(stn_archive(standings, 20))) as archive:
        assert archive.namelist() == ["1-BVNS.txt", "2-GRASP.txt"]
        rows = [line.split(",") for line in archive.read("1-BVNS.txt").decode().splitlines()]
    assert {int(run): int(fitness) for run, fitness, _ in rows} == dict(
        enumerate(standings[0].comps, 1)
    )
    for _, fitness, bits in rows:
        assert len(bits) == 20
        assert oracle.comp(example(), [at for at, bit in enumerate(bits) if bit == "1"]) == int(
            fitness
        )


def test_the_stn_export_gives_two_rows_to_a_run_with_one_set_or_none():
    standings = standings_of([contestant("bvns"), contestant("exact")], example(), 5, Budget(1))
    assert [{len(run.path) for run in each.runs} for each in standings] == [{1}, {0}]
    with zipfile.ZipFile(io.BytesIO(stn_archive(standings, 20))) as archive:
        one, none = (archive.read(name).decode().splitlines() for name in archive.namelist())
    assert [row.split(",")[0] for row in one] == list("112233445566")
    assert one[::2] == one[1::2]
    assert none == [f"{run},{example().n},{'0' * 20}" for run in "112233445566"]
