import random
from itertools import combinations, permutations
from statistics import fmean

import pytest

from klsf_core import InputError, difficulty, generate, solve
from klsf_core.figures.difficulty_map import map_view
from klsf_core.problem.generator import edge_count
from klsf_core.scenarios.difficulty import map_words
from klsf_core.scenarios.difficulty.cells import Size, measure
from klsf_core.scenarios.difficulty.map_links import follow_map_link, map_link
from klsf_core.scenarios.difficulty.map_plan import USUAL_AXES, plan_map
from klsf_core.scenarios.difficulty.map_work import MapWork
from tests.oracle import comp
from tests.support import eventually, naming

USUAL = Size(100, 100, 0.2, 8)


def whole(plan):
    *_, cells = measure(plan.sizes(), plan.seeds)
    return cells


def test_every_claim_of_a_cell_holds_by_brute_force():
    cells = whole(plan_map(Size(20, 9, 0.2, 3)))
    assert {"win", "floor", "apart"} <= {each.kind for each in cells.values()}
    for size, cell in cells.items():
        for trial in cell.trials[:2]:
            graph = generate(*size[:3], trial.seed)
            optimum = min(comp(graph, each) for each in combinations(range(9), size.k))
            assert optimum <= trial.best <= trial.greedy == solve(graph, size.k, "mvca").components
            assert trial.best == optimum or not trial.is_proved
            assert trial.floor == comp(graph, range(9))
            assert trial.greedy == trial.floor or cell.kind != "floor"
        says_optimum = "optimum" in map_words.cell_text(plan_map(size), cell)
        assert says_optimum == all(each.is_proved for each in cell.trials)


def test_the_table_has_a_row_for_each_combination_in_the_order_given():
    table = difficulty(n=40, labels=30, density=[0.3, 0.1], k=range(5, 2, -1), graphs=3, seed=7)
    assert list(table.columns) == ["n", "labels", "density", "k", "greedy", "best"]
    assert table[["density", "k"]].values.tolist() == [
        [density, k] for density in (0.3, 0.1) for k in (5, 4, 3)
    ]
    for row in table.itertuples():
        graphs = [generate(40, 30, row.density, seed) for seed in (7, 8, 9)]
        greedy, optimum = (
            fmean(solve(graph, row.k, name).components for graph in graphs)
            for name in ("mvca", "exact")
        )
        assert optimum <= row.best <= row.greedy == greedy
    assert (table["best"] < table["greedy"]).any()


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"k": []}, naming(" k ", "empty")),
        ({"k": [2, 0]}, naming("k ", "least 1")),
        ({"density": [0.1, 2]}, "between 0 and 1"),
        ({"n": "100"}, naming("n must", "whole number", "'100'")),
        ({"graphs": 0}, "number of graphs"),
    ],
)
def test_a_bad_argument_is_named(given, cause):
    with pytest.raises(InputError, match=cause):
        difficulty(**({"n": 10, "labels": 5, "density": 0.5, "k": 2} | given))


@pytest.mark.parametrize("axes", list(combinations(Size._fields, 2)))
def test_the_ridge_crosses_the_map_with_flat_land_on_both_sides(axes):
    plan = plan_map(Size(60, 70, 0.25, 6), axes)
    cells = whole(plan)
    kinds = [each.kind for each in cells.values()]
    assert min(kinds.count(kind) for kind in ("win", "floor", "apart")) >= 6
    rows_won = {getattr(size, axes[1]) for size, cell in cells.items() if cell.gap}
    assert len(rows_won) >= len(plan.rows) - 2


def test_any_form_gives_a_map_of_valid_graphs_that_a_click_does_not_move():
    rng = random.Random(1)
    for _ in range(150):
        n, labels, k = (rng.choice([1, 2, 5, 30, 400, 3000, 20_000]) for _ in range(3))
        density = min(rng.choice([0, 1e-6, 0.01, 0.3, 1]), 3_000_000 / n**2)
        form = Size(n, labels, density, k)
        for axes in permutations(Size._fields, 2):
            plan = plan_map(form, axes)
            for size in plan.sizes():
                edge_count(*size[:3])
            assert plan_map(rng.choice(plan.sizes()), axes) == plan
            column, row = map_view(plan, {}, form)["form"]["place"]
            assert -0.5 <= column <= len(plan.columns) - 0.5
            assert -0.5 <= row <= len(plan.rows) - 0.5


def test_only_a_map_of_large_graphs_is_coarser_and_it_says_so():
    fine, coarse = plan_map(USUAL), plan_map(Size(3000, 3000, 0.01, 50))
    assert len(coarse.sizes()) * coarse.graphs < len(fine.sizes()) * fine.graphs / 4
    assert ["coarser" in map_words.method(each) for each in (fine, coarse)] == [False, True]


def test_the_mark_stands_where_the_form_does():
    plan = plan_map(USUAL)
    on_cell = map_view(plan, {}, plan.size_at(plan.columns[3], plan.rows[5]))["form"]
    assert on_cell == {"place": [3, 5], "text": "your form"}
    outside = map_view(plan, {}, plan.size_at(99, plan.rows[0]))["form"]
    assert outside["place"] == [len(plan.columns) - 0.5, 0]
    assert naming("your form", "off").search(outside["text"])


def test_a_link_keeps_the_axes_and_the_form_and_names_a_mistake():
    assert follow_map_link(map_link(("n", "k"), USUAL)) == (("n", "k"), USUAL, [])
    axes, form, ignored = follow_map_link({"map-axes": "k,k", "map-form": "9,9,7,2"})
    assert (axes, form) == (USUAL_AXES, None)
    assert ["map-axes" in ignored[0], "density" in ignored[1]] == [True, True]


def test_workers_give_the_same_map_and_stop_when_nobody_watches(pool):
    large = MapWork(pool, plan_map(Size(500, 625, 0.5, 6)))
    large.join("a")
    large.leave("a")
    eventually(lambda: not large.running)
    assert not large.is_whole

    work = MapWork(pool, plan_map(Size(40, 40, 0.2, 3)))
    work.join("a")
    eventually(lambda: work.is_whole)
    assert work.results == whole(work.plan)
