"""In the player, the three kinds of edge look different, and the key names them."""

from playwright.sync_api import expect

LAYERS = """player => {
    const { underlay, scene, theme } = player.parentElement.player.graph.picture;
    const of = (tags) => underlay.filter(
        ({ edges }) => edges.length && edges.every(({ tag }) => tags.includes(tag)));
    const cycles = of(scene.chosen).filter(({ edges }) => !scene.parts.forest.has(edges[0]));
    return [cycles, of(scene.offered), theme.paper];
}"""


def test_an_edge_that_closes_a_cycle_is_hollow_and_stronger_than_an_unchosen_one(visit):
    page = visit("Learn?n=14&labels=5&density=0.3&graph_seed=2&k=2&algorithm=bvns&seed=1")
    expect(page.locator(".klsf-key span:has(.klsf-hollow)")).to_have_text("closes a cycle")
    expect(page.locator(".klsf-key span:has(.klsf-thin)")).to_have_text("not chosen")
    (outer, core), unchosen, paper = page.locator(".klsf-player").evaluate(LAYERS)
    assert core["colour"] == paper != outer["colour"]
    ink = (outer["width"] - core["width"]) * outer["opacity"]
    assert ink > 2 * max(layer["width"] * layer["opacity"] for layer in unchosen)
