"""Building a variant in the browser, and taking it to the other pages."""

import re

from playwright.sync_api import expect

from benchmarks.browser import run_part
from tests.browser.actions import downloaded, enter, pick, press, status

NAME = "<b>*Mine*</b>"


def test_a_variant_is_built_named_run_stepped_through_and_compared(visit, tmp_path):
    page = visit("Run?example=city&pace=full")
    press(page, "Build your own")
    listing = page.locator(".klsf-listing")
    expect(listing).to_contain_text("This is basic VNS.")
    expect(listing.locator("mark")).to_have_count(0)
    for menu, option, line in (
        ("Change rule", "fixed strength", "iterated local search"),
        ("Shake", "q random swaps", "after q random swaps"),
        ("Acceptance", "Metropolis", "exp(−Δ/T)"),
        ("Descent", "no descent", "This is simulated annealing."),
    ):
        pick(page, menu, option)
        expect(listing).to_contain_text(line)
    enter(page, "Name", NAME)
    expect(page).to_have_url(re.compile("name="))
    press(page, "Show as Python")
    saved = downloaded(page, "Save the plug-in", tmp_path)
    assert "def b_mine_b(moves):" in saved.read_text()
    page.keyboard.press("Escape")

    press(page, "Run it")
    expect(status(page)).to_contain_text(f"{NAME} stopped")
    expect(run_part(page, "plots").get_by_label("temperature so far")).to_be_visible()
    page.go_back()
    press(page, "Step through it")
    expect(page.locator(".klsf-ladder")).to_contain_text("temperature: ")
    page.go_back()
    press(page, "Put it beside BVNS")
    expect(page.locator(".klsf-lane h4 > span:first-child")).to_have_text(["BVNS", NAME])
    expect(page.get_by_label("T so far")).to_be_visible()
    expect(page.locator(".klsf-line")).to_contain_text("Invented city")

    press(page, "Edit")
    press(page, "Build your own")
    expect(listing).to_contain_text("This is simulated annealing.")
    expect(page.get_by_label("Name", exact=True)).to_have_value(NAME)


def test_the_menu_of_algorithms_works_by_keyboard(visit):
    page = visit("Run?example=tiny")
    menu, focused = page.locator(".st-key-algorithm-menu button"), page.locator("button:focus")
    menu.press("Enter")
    expect(focused).to_have_text("BVNS")
    for key, title in (("ArrowRight", "Simulated annealing"), ("ArrowDown", "Iterated local")):
        page.keyboard.press(key)
        expect(focused).to_contain_text(title)
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("algorithm=ils"))
    expect(menu).to_contain_text("Iterated local search")
    expect(menu).to_be_focused()


def test_the_challenge_shows_its_answer_on_compare_and_returns_to_the_students_choice(visit):
    page = visit("Build?lesson-part=2.6")
    pick(page, "Descent", "full descent")
    expect(page).to_have_url(re.compile("descent=full"))
    press(page, "Show answer")
    expect(page).to_have_url(re.compile("/Compare.*skewed"))
    press(page, "Hide answer")
    expect(page.locator(".klsf-listing")).to_contain_text("until no swap improves")
