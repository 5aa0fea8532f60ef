import re

from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, button, fact, go_to


def test_a_clicker_leads_through_the_parts_and_a_reload_keeps_the_place(visit):
    page = visit("")
    page.get_by_role("link", name="Lesson 1: Basic VNS").click()
    strip, counter = page.locator(".klsf-lesson"), page.locator(".klsf-counter")
    expect(strip).to_contain_text("1.1 The problem")
    expect(fact(page, "optimum")).to_have_text("?")
    expect(button(page, "lesson-answer")).to_be_enabled()
    page.keyboard.press("PageDown")
    expect(strip).to_contain_text("Bus and Rail leave")
    expect(fact(page, "optimum")).to_have_text("2")
    expect(button(page, "lesson-answer")).to_have_count(0)
    page.keyboard.press("PageDown")
    expect(strip).to_contain_text("1.2 Greedy")
    expect(counter).to_contain_text("step 1 of")
    expect(page.get_by_role("button", name="Predict")).to_have_attribute("aria-pressed", "true")
    page.keyboard.press("PageDown")
    expect(page.locator(".klsf-asking")).to_be_visible()

    go_to(page, "Instance")
    expect(page).to_have_url(re.compile(r"Instance.*example=trap.*lesson-part=1\.2"))
    page.reload()
    expect(page.locator(PAGE_MARKS["Instance"]).first).to_be_visible()
    expect(strip).to_contain_text("1.2 Greedy")
    button(page, "lesson-back").click()
    expect(page).to_have_url(re.compile(r"Learn.*example=tiny"))
    button(page, "lesson-close").click()
    expect(strip).to_have_count(0)


def test_a_link_opens_a_part_and_a_teachers_text_stays_text(visit):
    page = visit("?lesson-part=2.4")
    expect(page.locator(".klsf-counter")).to_contain_text("step 73 of")
    go_to(page, "Home")
    page.get_by_role("link", name="Lesson 4: My *own* <b>lesson</b>").click()
    expect(page.locator(".klsf-lesson")).to_contain_text("</b><script>alert(1)</script> Look at ![")
    button(page, "lesson-answer").click()
    expect(page.locator(".klsf-answer")).to_contain_text("<i>Yes</i>")
