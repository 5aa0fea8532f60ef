import re

from playwright.sync_api import expect

from benchmarks.browser import button
from tests.browser.actions import enter, press


def test_a_result_under_changed_controls_says_so_and_the_focus_outlasts_the_race(visit):
    page = visit("Compare?example=city&k=5&line_up=strategies&budget=10000&seeds=5&seed=3")
    button(page, "race-button").press("Enter")
    expect(page.get_by_text("Finished.")).to_be_visible()
    expect(button(page, "why-switch")).to_be_visible()
    expect(button(page, "race-button")).to_be_focused()
    expect(page.get_by_text("earlier race")).to_have_count(0)
    press(page, "Budget, seeds 3 to 7")
    enter(page, "First seed", 20)
    expect(page.get_by_text("It used seeds 3 to 7.")).to_be_visible()
    expect(page).to_have_url(re.compile("first-seed=20"))
    page.reload()
    expect(page.get_by_text("It used seeds 3 to 7.")).to_be_visible()
