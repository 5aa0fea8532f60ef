import pytest
from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, run_part

# What sticks out of the window, unless it is inside something that scrolls sideways.
CLIPPED = """[...document.querySelectorAll(".stMain :is(a, button, p, b, small, .klsf-view)")]
    .filter((each) => {
        const { left, right, width } = each.getBoundingClientRect();
        const scrolls = each.closest(".klsf-table, [data-testid=stButtonGroup]");
        return width && !scrolls && (left < -1 || right > innerWidth + 1);
    }).map((each) => each.outerHTML.slice(0, 120))"""
IS_CUT = (
    "each => each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1"
)


@pytest.fixture(scope="module")
def touch_screen(window):
    return window.browser.new_context(has_touch=True)


@pytest.fixture(params=[(360, 740), (820, 1180), (911, 512)], ids=str)
def device(request, touch_screen, app):
    page = touch_screen.new_page()
    page.set_viewport_size(dict(zip(("width", "height"), request.param, strict=True)))
    page.goto(app.url)
    yield page
    page.close()


def test_every_page_works_by_touch_with_nothing_clipped(device):
    page, height = device, device.viewport_size["height"]
    for title, mark in PAGE_MARKS.items():
        page.locator(".st-key-top-bar a").filter(has_text=title).tap()
        expect(page.locator(mark).first).to_be_visible()
        assert page.evaluate(CLIPPED) == [], title
        if title in ("Instance", "Learn", "Run"):
            tops = page.locator(".klsf-view").evaluate_all(
                "all => all.map((v) => v.getBoundingClientRect().top)"
            )
            assert min(tops) < 0.55 * height, title
        if title == "Learn":
            assert (
                min(
                    page.locator(".klsf-stage canvas").bounding_box()[side]
                    for side in ("width", "height")
                )
                > 200
            )
            page.get_by_label("Step forward").tap()
            expect(page.locator(".klsf-counter")).to_contain_text("step 2 ")
            assert not page.locator(".klsf-sentence").evaluate(IS_CUT)
            if page.viewport_size["width"] < 700:
                page.locator(".klsf-sentence").evaluate("each => each.scrollIntoView()")
                for part in (".klsf-sentence", ".klsf-lit", ".klsf-stage", ".klsf-primary"):
                    expect(page.locator(part)).to_be_in_viewport(ratio=0.95)
            page.get_by_text("Try it yourself").tap()
            expect(page.locator(".st-key-label-switches button").first).to_be_visible()
            expect(page.locator(".klsf-legend")).to_have_count(1)
            expect(page.locator(".klsf-legend")).to_be_hidden()
    assert not page.locator(".klsf-line > b").evaluate(IS_CUT)
    page.get_by_test_id("stNumberInputStepUp").first.tap()  # it fails if the menu lies over it
    expect(page.get_by_label("k", exact=True)).to_have_value("6")
    page.locator(".st-key-run button:visible").tap()
    expect(run_part(page, "forest")).to_have_attribute("data-components", "1")
