"""A finished run's plot and forest stay whole, and can be saved as they look, also by touch."""

import re

import pytest
from playwright.sync_api import expect

from benchmarks.browser import run_part, zoom_in
from tests.browser.actions import downloaded, press

# This run beats greedy, so the browser lays out its forest.
RUN = "Run?n=60&labels=60&density=0.3&graph_seed=3&k=5&seed=2&max_iterations=40&pace=full"
# Vertices are fitted to the window, so compare their order from left to right and top to bottom.
ORDER = """root => ["x", "y"].map((axis) => [...root.view.picture.geometry.places.entries()]
    .sort(([, a], [, b]) => a[axis] - b[axis]).map(([vertex]) => vertex))"""


def finish_run(page):
    plot = run_part(page, "plots")
    expect(plot).to_contain_text("greedy")
    page.locator(".st-key-run button:visible").click()
    expect(plot).to_have_attribute("data-now", "40")
    expect(page.get_by_role("button", name="Export")).to_be_enabled()
    return plot


def expect_whole(plot):
    expect(plot).to_have_attribute("data-start", re.compile("^-"))
    assert float(plot.get_attribute("data-end")) >= 40


@pytest.fixture
def phone(window):
    page = window.browser.new_page(
        has_touch=True, is_mobile=True, viewport={"width": 390, "height": 800}
    )
    yield page
    page.close()


def test_a_double_click_shows_the_whole_run_and_the_saved_forest_is_the_screens(
    visit, open_tab, tmp_path
):
    page = visit(RUN)
    plot = finish_run(page)
    zoom_in(page, plot)
    plot.dblclick()
    expect_whole(plot)

    press(page, "Export")
    path = downloaded(page, "Forest, HTML", tmp_path)
    on_screen = run_part(page, "forest").evaluate(ORDER)
    saved = open_tab(path.as_uri()).locator("#view[data-components]")
    assert saved.evaluate(ORDER) == on_screen


def test_a_tap_keeps_the_plot_whole_and_offers_to_save_it(phone, app):
    phone.goto(f"{app.url}/{RUN}")
    plot = finish_run(phone)
    for key, name in (("plots", "plot"), ("forest", "forest")):
        save = phone.get_by_label(f"Save the {name} as PNG")
        expect(save.locator("..")).to_have_css("opacity", "0")
        run_part(phone, key).tap()
        expect(save.locator("..")).to_have_css("opacity", "1")
        with phone.expect_download() as download:
            save.tap()
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        expect_whole(plot)
