import re

from playwright.sync_api import expect

from benchmarks.browser import button
from tests.browser.actions import press, segment

CITY = "Compare?example=city&k=5&line_up=strategies&budget=20000"


def click_point(page, place):
    box = page.locator(".st-key-curve .scatterlayer .point").nth(place).bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_two_points_open_side_by_side_by_mouse_or_keyboard(visit):
    page = visit(f"{CITY}&view=curve")
    sentence = page.locator(".st-key-race-result").first
    expect(sentence).to_contain_text(re.compile(r"too weak.* \d+"))
    expect(page.locator(".st-key-curve .annotation")).to_have_text("too weak")
    said = sentence.inner_text()
    actions = page.locator(".st-key-curve-actions").bounding_box()
    assert actions["y"] + actions["height"] <= page.viewport_size["height"]
    click_point(page, 2)
    expect(page.locator(".st-key-curve .shapelayer path")).to_have_count(2)
    page.locator(".st-key-curve-actions").get_by_role("button", name="Clear").click()
    expect(page.locator(".st-key-curve .shapelayer path")).to_have_count(1)  # only the grey area
    click_point(page, 0)
    expect(page.get_by_text("to watch it beside q_max = 1.")).to_be_visible()
    click_point(page, 6)
    lanes = page.locator(".klsf-lane")
    expect(lanes).to_contain_text([re.compile(r"q_max = 1\b"), "q_max = 16"])
    expect(page).to_have_url(re.compile("budget=20000.*view=side"))

    segment(page, "q_max curve")
    expect(sentence).to_have_text(said)
    for q_max in ("256", "64"):
        page.get_by_label("Two points to watch").focus()
        page.keyboard.type(q_max)
        expect(page.get_by_role("option", name=f"q_max = {q_max}")).to_be_visible()
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
        expect(page.get_by_text(re.compile(f"beside q_max = {q_max}|One seed"))).to_be_visible()
    expect(lanes).to_contain_text(["q_max = 64", "q_max = 256"])


def test_a_race_leads_to_the_curve_which_can_hold_its_conclusions_back(visit):
    page = visit(f"{CITY}&seeds=5&hide=1&run=1")
    button(page, "to-curve").click()
    expect(page.get_by_text("A lower point needs less work.").first).to_be_visible()
    expect(page.locator(".st-key-curve .point").first).to_be_visible()
    expect(page.locator(".st-key-curve .annotation")).to_have_count(0)
    press(page, "How to read this")
    expect(page.get_by_role("row")).to_have_count(12)


def test_two_taps_on_a_phone_pick_two_points(window, app):
    size = {"width": 390, "height": 800}
    with window.browser.new_page(has_touch=True, is_mobile=True, viewport=size) as page:
        page.goto(f"{app.url}/{CITY}&view=curve")
        expect(page.locator(".st-key-curve .annotation")).to_have_text("too weak")
        for place, then in ((1, "beside q_max = 2."), (8, "One seed proves nothing")):
            page.locator(".st-key-curve .scatterlayer .point").nth(place).tap(force=True)
            expect(page.get_by_text(then)).to_be_visible()
