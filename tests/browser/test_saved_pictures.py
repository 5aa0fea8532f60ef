"""A finished run's plot and forest stay whole, and can be saved as they look, also by touch."""

import pytest
from playwright.sync_api import expect

from benchmarks.browser import view, zoom_in
from tests.browser.actions import downloaded, press

# This run beats greedy, so the browser lays out its forest.
RUN = "Run?n=60&labels=60&density=0.3&graph_seed=3&k=5&seed=2&max_iterations=40&pace=full"
RANGES = "plot => [...plot._fullLayout.xaxis.range, ...plot._fullLayout.yaxis.range]"
# Vertices are fitted to the window, so compare their order from left to right and top to bottom.
ORDER = """root => ["x", "y"].map((axis) => [...root.view.picture.geometry.places.entries()]
    .sort(([, a], [, b]) => a[axis] - b[axis]).map(([vertex]) => vertex))"""


def finish_run(page):
    """Draw the empty plot first, since Plotly remembers its range."""
    plot = view(page, "convergence")
    expect(plot.locator(".main-svg").first).to_be_visible()
    page.locator(".st-key-run button:visible").click()
    page.wait_for_function(
        "plot => plot.data[0].x.at(-1) === 40", arg=plot.element_handle(), timeout=90_000
    )
    expect(page.get_by_role("button", name="Export")).to_be_enabled()
    return plot


def expect_whole(page, plot):
    page.wait_for_function(
        f"plot => {{ const [from, to] = ({RANGES})(plot); return from <= 1 && to >= 40; }}",
        arg=plot.element_handle(),
        timeout=10_000,
    )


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
    expect_whole(page, plot)

    press(page, "Export")
    path = downloaded(page, "Forest, HTML", tmp_path)
    on_screen = view(page, "forest").evaluate(ORDER)
    saved = open_tab(path.as_uri()).locator("#view[data-components]")
    assert saved.evaluate(ORDER) == on_screen


def test_a_tap_keeps_the_plot_whole_and_offers_to_save_it(phone, app):
    phone.goto(f"{app.url}/{RUN}")
    plot = finish_run(phone)
    for key, name in (("convergence", "plot"), ("forest", "forest")):
        save = phone.get_by_label(f"Save the {name} as PNG")
        expect(save.locator("..")).to_have_css("opacity", "0")
        view(phone, key).tap()
        expect(save.locator("..")).to_have_css("opacity", "1")
        with phone.expect_download() as download:
            save.tap()
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        expect_whole(phone, plot)
