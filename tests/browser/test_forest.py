"""A graph with no layout of its own: its forests read as trees, and move only when they change."""

import pytest
from playwright.sync_api import expect

from benchmarks.browser import button, go_to, play_button, run_part, stop_button, view
from tests.browser.actions import enter, press, status
from tests.support import eventually

DENSE = "n=200&labels=200&density=0.2&k=8"
# Pairs of whole edges that cross, read from what vis-network was given.
CROSSINGS = """({view}) => {
    const places = view.network.getPositions();
    const edges = view.edges.get().map(({from, to}) => [places[from], places[to]]);
    const side = ([a, b], c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    const parts = (one, other) => side(one, other[0]) * side(one, other[1]) < 0;
    return edges.flatMap((one) => edges.filter((other) => parts(one, other) && parts(other, one)))
        .length / 2;
}"""
PLACES = "({view}) => JSON.stringify(view.network.getPositions())"
COLOURS = """({view}) => Object.fromEntries(view.edges.get().map((e) => [e.tag, e.color.color]))"""
# From now on, every place at which vertex 0 is drawn.
FOLLOW = """(root) => { root.seen = new Set(); root.view.network.on("afterDrawing",
    () => root.seen.add(JSON.stringify(root.view.network.getPositions([0])))); }"""


# The legend and the window decide the picture's size, which can change after the first drawing.
IS_STILL = """({view}) => view.glide.progress === 1 && view.picture.geometry.height
    === view.canvas.clientHeight"""


def settle(forest):
    eventually(lambda: forest.evaluate(IS_STILL))


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_a_new_forest_is_untangled_and_keeps_its_colours(visit, motion):
    page = visit(f"Instance?{DENSE}")
    page.emulate_media(reduced_motion=motion)
    forest = view(page, "forest")
    expect(forest).to_have_attribute("data-components", "10")
    settle(forest)
    before = forest.evaluate(COLOURS)
    forest.evaluate(FOLLOW)
    enter(page, "k", 7)
    expect(page.locator(".klsf-legend button")).to_have_count(7)
    settle(forest)
    assert (forest.evaluate("root => root.seen.size") > 3) == (motion != "reduce")
    assert forest.evaluate(CROSSINGS) < 20
    assert forest.evaluate(COLOURS).items() < before.items()
    assert len(set(before.values())) == 8


def test_a_set_gets_the_same_picture_after_other_sets_and_in_the_player(visit):
    page = visit(f"Instance?{DENSE}&algorithm=mvca")
    page.emulate_media(reduced_motion="reduce")
    forest, plan = view(page, "forest"), "({view}) => view.layout.plan.places"
    expect(forest).to_have_attribute("data-components", "10")
    places, colours = forest.evaluate(plan), forest.evaluate(COLOURS)
    for k in (3, 8):
        enter(page, "k", k)
        expect(page.locator(".klsf-legend button")).to_have_count(k)
    assert (forest.evaluate(plan), forest.evaluate(COLOURS)) == (places, colours)
    go_to(page, "Learn")
    page.get_by_label("Step", exact=True).press("End")
    stage = page.locator(".klsf-stage")
    expect(stage).to_have_attribute("data-components", "10")
    assert (stage.evaluate(plan), stage.evaluate(COLOURS)) == (places, colours)


def test_a_run_shows_whole_trees_and_is_still_between_improvements(visit):
    page = visit(f"Run?{DENSE}&time_limit=600&pace=100&run=1")
    forest = run_part(page, "forest")
    expect(forest).to_have_attribute("data-components", "9")
    play_button(page).click()
    expect(status(page)).to_contain_text("is paused")
    plan = "({view}) => JSON.stringify(view.layout.plan.places)"
    settle(forest)
    components, places = int(forest.get_attribute("data-components")), forest.evaluate(plan)
    assert forest.evaluate("({view}) => view.edges.length") == 200 - components
    assert forest.evaluate(CROSSINGS) < 20
    stop_button(page).click()
    expect(status(page)).to_contain_text("you stopped it")
    expect(stop_button(page)).to_be_disabled()
    assert forest.evaluate(plan) == places


def test_the_player_untangles_every_step_and_returns_to_the_same_picture(visit):
    page = visit(f"Learn?{DENSE}")
    page.emulate_media(reduced_motion="reduce")
    stage = page.locator(".klsf-stage[data-components]")
    press(page, "Next improvement")
    places = stage.evaluate(PLACES)
    whole = "({view}) => [...view.scene.parts.forest].every((edge) => !view.picture.cut.has(edge))"
    for _ in range(12):
        page.keyboard.press("ArrowRight")
        assert stage.evaluate(whole)
        assert stage.evaluate(CROSSINGS) < 60
    assert stage.evaluate(PLACES) != places
    for _ in range(12):
        page.keyboard.press("ArrowLeft")
    assert stage.evaluate(PLACES) == places


def test_vertices_can_stay_fixed_with_long_edges_cut_short(visit):
    page = visit(f"Run?{DENSE}&time_limit=600&pace=100")
    forest = run_part(page, "forest")
    expect(forest).to_have_attribute("data-components", "10")
    press(page, "View")
    page.get_by_text("Keep vertices fixed").click()
    page.keyboard.press("Escape")
    eventually(lambda: forest.evaluate("({view}) => view.graph.motion") == "fixed")
    plan = "({view}) => view.layout.plan.places"
    greedys = forest.evaluate(plan)
    button(page, "run").click()
    expect(forest).to_have_attribute("data-components", "9")
    play_button(page).click()
    expect(status(page)).to_contain_text("is paused")
    expect(forest).to_contain_text("cut short")
    assert forest.evaluate(plan) == greedys
    settle(forest)
    assert forest.evaluate(CROSSINGS) < 100

    label = page.locator(".klsf-legend button").last
    label.click()
    whole = "({view}) => view.edges.get().filter(({tag}) => tag === view.highlighted).length"
    expect(label).to_contain_text(f"({forest.evaluate(whole)} edges)")
