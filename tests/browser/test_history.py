"""Back, Forward, the clicker and the keyboard, which only a browser has."""

import re

from playwright.sync_api import expect

from benchmarks.browser import button, fact, go_to
from tests.browser.actions import segment


def expect_part(page, part, name):
    expect(page.locator(".klsf-lesson")).to_contain_text(f"{part} ")
    expect(page).to_have_url(re.compile(rf"/{name}\?(?!.*next-page).*lesson-part={part}"))


def test_back_and_forward_pass_through_the_parts_that_were_opened(visit):
    page = visit("?lesson-part=2.4")
    counter, answer = page.locator(".klsf-counter"), page.locator(".klsf-answer")
    expect(counter).to_contain_text("step 73 ")
    for _ in range(5):  # its questions come first
        if "step 73 " in counter.inner_text():
            page.keyboard.press("PageDown")
    expect(counter).to_contain_text("step 74 ")
    for key, count in (("PageDown", 1), ("PageUp", 0), ("PageDown", 1)):
        page.keyboard.press(key)
        expect(answer).to_have_count(count)
        expect(button(page, "lesson-hide")).to_have_count(count)
        expect(button(page, "lesson-answer")).to_have_count(1 - count)
    button(page, "lesson-next").click()
    expect(counter).to_contain_text("step 1 ")
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile("step=2"))
    button(page, "lesson-next").click()
    expect_part(page, "2.6", "Build")

    page.go_back()
    expect_part(page, "2.5", "Learn")
    expect(page.locator(".klsf-line")).to_contain_text("Invented city")
    expect(counter).to_contain_text("step 2 ")
    page.go_back()
    expect_part(page, "2.4", "Learn")
    expect(counter).to_contain_text("step 74 ")
    expect(answer).to_be_visible()
    button(page, "lesson-next").click()
    expect(counter).to_contain_text("step 1 ")
    page.go_back()
    expect(counter).to_contain_text("step 74 ")
    page.go_forward()
    expect_part(page, "2.5", "Learn")
    expect(answer).to_have_count(0)


def test_back_restores_the_k_of_the_earlier_page(visit):
    page = visit("Learn?example=trap&view=try&picked-labels=Bait,West")
    expect(fact(page, "your")).to_have_text("3")
    go_to(page, "Run")
    expect(button(page, "run")).to_be_visible()
    page.get_by_test_id("stNumberInputStepDown").first.click()
    expect(page).to_have_url(re.compile(r"Run.*k=1"))
    page.go_back()
    expect(fact(page, "your")).to_have_text("3")


def test_back_finds_the_line_up_although_the_next_pages_query_came_early(visit):
    page = visit("Compare?line_up=parts")
    expect(page).to_have_url(re.compile("n=150.*line_up=parts"))
    expect(button(page, "race-button")).to_be_visible()
    # A slow browser gets the next page's query before it has written that page's path.
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
    go_to(page, "Home")
    expect(page).to_have_url(re.compile(r"/\?example=city"))
    page.go_back()
    expect(page).to_have_url(re.compile(r"/Compare\?n=150.*line_up=parts"))


def test_the_clicker_waits_for_a_race(visit):
    page = visit("?lesson-part=3.1")
    expect(page.locator(".st-key-race-running")).to_be_attached()
    page.keyboard.press("PageDown")
    expect(page.locator(".st-key-race-result")).to_be_attached()
    expect(button(page, "lesson-answer")).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page.locator(".klsf-answer")).to_be_visible()
    expect(page.locator(".st-key-race-result")).to_be_attached()


def test_a_focused_control_keeps_its_own_keys(visit):
    page = visit("Learn?example=trap&view=try")
    segment(page, "Step through a run")
    counter = page.locator(".klsf-counter")
    expect(counter).to_contain_text("step 1 ")
    page.keyboard.press("ArrowRight")
    expect(counter).to_contain_text("step 2 ")
    page.get_by_label("Step back").press(" ")
    expect(counter).to_contain_text("step 1 ")
    views = page.get_by_test_id("stButtonGroup").locator("button")
    views.first.press("ArrowRight")
    expect(views.nth(1)).to_be_focused()
