import re

from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to
from tests.browser.actions import pick, press


def test_a_spot_opens_two_forests_and_then_the_player(visit):
    page = visit("Compare?example=city&k=5&line_up=parts&budget=10000&seed=7&seeds=1&run=1")
    # A new server must start its workers before the race can begin.
    page.get_by_role("button", name="Why?").click(timeout=90_000)
    # With q_max = 1, the last contestant, this seed gets stuck after its second iteration.
    spot = page.locator('.klsf-seeds[role=button]:not([data-spot^="0 "])').last
    comp = spot.get_attribute("data-spot").split()[1]
    spot.press("Enter")
    forests = page.get_by_role("dialog").locator("[data-components]")
    expect(forests).to_have_count(2)
    expect(forests.first).to_have_attribute("data-components", comp)
    expect(forests.last).to_have_attribute("data-components", "3")
    press(page, "Step through this seed")
    expect(page.locator(".klsf-sentence")).to_contain_text("starts part-way")
    expect(page).to_have_url(re.compile("from-iteration="))
    page.reload()
    expect(page.locator(".klsf-sentence")).to_contain_text("starts part-way")
    press(page, "Next improvement")
    expect(page.locator(".klsf-stage")).to_have_attribute("data-components", comp)
    pick(page, "Algorithm", "Tabu")
    expect(page).to_have_url(re.compile("algorithm=tabu(?!.*from-iteration)"))


def test_a_link_with_no_graph_can_ask_for_why(visit):
    page = visit("Compare?budget=10000&seeds=1&view=why&run=1")
    expect(page.locator(".klsf-map")).to_have_count(5, timeout=90_000)
    go_to(page, "Home")  # the maps lose their size, which must not write errors to the console
    expect(page.locator(PAGE_MARKS["Home"]).first).to_be_visible()
