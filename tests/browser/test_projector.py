"""What a class at the back of the room depends on."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to, view
from klsf_core.figures.colour_names import named_colour
from klsf_core.figures.palette import ON_DARK, PALETTE
from tests.browser.actions import instance_name, segment, upload
from tests.support import eventually

LOWEST_VIEW = """Math.max(0, ...[...document.querySelectorAll(".klsf-view")]
    .map((view) => view.getBoundingClientRect().bottom))"""


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1920, 1080)])
def test_every_picture_fits_the_window_even_under_a_message(visit, width, height):
    page = visit("Run?colour=red")
    page.set_viewport_size({"width": width, "height": height})
    expect(page.get_by_text("Ignored 'colour'")).to_be_visible()
    for title in ("Run", "Instance", "Learn"):
        if title != "Run":
            go_to(page, title)
        expect(page.locator(PAGE_MARKS[title]).first).to_be_visible()
        eventually(lambda: 0.85 * height < page.evaluate(LOWEST_VIEW) <= height)
        assert page.get_by_test_id("stMain").evaluate("m => m.scrollWidth <= m.clientWidth")


def test_names_on_a_crowded_map_never_overlap_and_zooming_shows_more(visit, shared):
    page = visit("Instance")
    segment(page, "Upload")
    upload(page, "spain.csv", (shared / "inputs/flights-spain.csv").read_bytes())
    expect(instance_name(page)).to_contain_text("spain.csv")
    upload(page, "places.csv", (shared / "inputs/flights-spain-airports.csv").read_bytes(), place=1)
    forest = view(page, "forest")
    eventually(lambda: forest.evaluate("root => root.view?.graph.toScale"))
    expect(page.get_by_text("Greedy's forest")).to_be_visible()

    def names():
        return forest.evaluate("({view}) => (view.network.redraw(), view.naming.names)")

    shown = names()
    assert 15 < len(shown) < 32
    for a, b in combinations(shown, 2):
        assert (
            abs(a["x"] - b["x"]) >= a["halfWidth"] + b["halfWidth"]
            or abs(a["y"] - b["y"]) >= a["halfHeight"] + b["halfHeight"]
        )
    forest.locator("canvas").hover()
    for _ in range(12):
        page.mouse.wheel(0, -100)
    eventually(lambda: len(names()) > len(shown))


def test_a_label_named_after_a_colour_has_it_in_both_themes(visit):
    page = visit("Learn?view=try&example=city&k=5&picked-labels=Amber,Owl")
    swatch = page.locator(".klsf-legend button").filter(has_text="Amber").locator("path")
    switch = page.locator(".st-key-label-switches button").filter(has_text="Amber")
    line = "button => getComputedStyle(button, '::before').backgroundColor"
    for theme, shade in named_colour("Amber").shades._asdict().items():
        page.emulate_media(color_scheme=theme)
        expect(swatch).to_have_attribute("stroke", shade)
        wanted = f"rgb{tuple(bytes.fromhex(shade[1:]))}"
        eventually(lambda wanted=wanted: switch.evaluate(line) == wanted)


def test_graph_chart_and_home_page_all_follow_the_theme(visit):
    page = visit("Instance?example=tiny")
    swatch = page.locator(".klsf-legend path").first
    page.get_by_text("Edges per label").click()
    bars = view(page, "label-sizes")
    expect(swatch).to_have_attribute("stroke", PALETTE[0])
    page.emulate_media(color_scheme="dark")
    dark = ON_DARK[PALETTE[0]]
    expect(swatch).to_have_attribute("stroke", dark)
    eventually(lambda: dark in bars.evaluate("plot => plot.data?.[0].marker.color ?? []"))
    go_to(page, "Home")
    expect(page.locator(".klsf-dot").first).to_have_css(
        "background-color", f"rgb{tuple(bytes.fromhex(dark[1:]))}"
    )
