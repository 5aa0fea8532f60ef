"""Why's two bars multiply to the table's expected work, and its reason is true."""

from dataclasses import replace

import pytest

from klsf_core import example, generate, load_plugin, trajectory
from klsf_core.comparison.contestants import contestant
from klsf_core.figures.why import why_view
from klsf_core.races.budget import Budget
from klsf_core.races.export import table_texts
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.try_work import try_work
from klsf_core.races.why import Why
from klsf_core.runs import tries
from tests.races.test_why import standings_of
from tests.support import ROOT, naming

SEEDS = range(1, 16)


def city_race(names, budget, seeds=SEEDS):
    return standings_of(list(map(contestant, names)), example(), 5, budget, seeds)


def figure(text):
    return float(text.removesuffix(" ms").replace(",", ""))


@pytest.mark.parametrize("budget", [Budget(1500), Budget(0.002, in_seconds=True)])
def test_the_bars_multiply_to_the_figure_in_the_table(budget):
    why = Why(city_race(["bvns", "rvns", "tabu", "vnd", "pilot", "mvca"], budget))
    rows, (_, table) = why_view(why)["work"]["rows"], table_texts(why.ranking)
    assert [(row["name"], row["total"].replace("never", "–")) for row in rows] == [
        (cells[1], cells[3]) for cells in table
    ]
    with_bars = [row for row in rows if row["tries"][0]]
    assert len(with_bars) >= 3
    for row in with_bars:
        product = figure(row["tries"][1]) * figure(row["cost"][1])
        assert product == pytest.approx(figure(row["total"]), rel=0.015)
    assert (rows[-1]["tries"][1], rows[-1]["total"]) == ("makes no tries", "never")


@pytest.mark.parametrize("name", ["bvns", "rvns", "tabu", "ga"])
def test_every_try_counts_although_few_are_recorded(name, monkeypatch):
    monkeypatch.setattr(tries, "MOST_TRIES", 30)
    graph, budget, seeds = generate(80, 100, 0.08, 7), Budget(9000), range(1, 7)
    standing, _ = standings_of(
        [contestant(name), contestant("weighting")], graph, 14, budget, seeds
    )
    made = 0
    for seed in seeds:
        table = trajectory(graph, 14, name, seed, max_evaluations=9000)
        reached = table.query("components == @standing.target")["iteration"]
        made += reached.min() if len(reached) else table["iteration"].max()
    assert try_work(standing).made == made


def test_the_wording_when_cheap_tries_win(registry):
    load_plugin(ROOT / "docs/annealing.py")
    why = Why(city_race(["bvns", "annealing"], Budget(6000)))
    assert why.reason == (
        "The tries of annealing cost less than those of BVNS: 1 evaluation against 121. "
        "It needs more tries, but less work in all."
    )
    assert [text.split(".")[0] for text in why.panel_sentences] == [
        "Its tries cost the most",
        "Its tries cost the least",
    ]


def test_the_wording_when_few_tries_win_or_a_rival_never_arrives():
    rivals = [contestant("rvns"), contestant("tabu")]
    why = Why(standings_of(rivals, generate(80, 100, 0.08, 7), 14, Budget(200_000), SEEDS))
    assert why.reason.startswith("Tabu search needs fewer tries than RVNS")
    assert why.reason.endswith("Each of its tries costs more, but it needs less work in all.")
    why = Why(city_race(["mvca", "bvns"], Budget(6000)))
    assert why.reason == (
        "BVNS needs 8.53 tries of 121 evaluations to reach Comp 3. Greedy never reached Comp 3."
    )


def test_contestants_that_share_a_fault_are_both_told_apart_from_the_winner():
    parts = LINE_UPS["parts"]
    standings = standings_of(parts.contestants, parts.instance(), parts.k, Budget(100_000))
    whole, no_shake, _, small = (text.split(".")[0] for text in Why(standings).panel_sentences)
    assert naming("repeats", "one of", "lowest").search(whole)
    assert no_shake == small
    assert naming("repeats", "one of", "highest").search(small)


def test_a_difference_that_may_be_luck_gets_no_reason():
    one_seed = Why(city_race(["rvns", "tabu"], Budget(6000), seeds=[1]))
    first, *_ = city_race(["bvns"], Budget(6000))
    twin = replace(first, place_in_line_up=1, contestant=replace(first.contestant, name="Twin"))
    tie = Why([first, twin])
    assert tie.ranking.sentence.startswith("A tie")
    assert tie.reason == one_seed.reason
    assert "may be luck" in tie.reason


def test_a_race_saved_without_its_count_of_tries_gets_it_from_the_recorded_ones(monkeypatch):
    def as_old(standing):
        return replace(
            standing, runs=tuple(run._replace(tries_begun=None) for run in standing.runs)
        )

    _, whole = city_race(["tabu", "ga"], Budget(1500))
    assert not whole.hits.all()
    assert try_work(as_old(whole)) == try_work(whole)
    monkeypatch.setattr(tries, "MOST_TRIES", 1500)
    _, cut = city_race(["tabu", "rvns"], Budget(1500))
    assert "estimate" in try_work(as_old(cut)).note
    assert try_work(as_old(cut)).made == pytest.approx(try_work(cut).made, rel=0.02)
