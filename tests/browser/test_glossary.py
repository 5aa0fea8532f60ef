from playwright.sync_api import expect

from klsf_core.glossary import TERMS


def test_a_term_shows_its_meaning_by_pointer_keyboard_and_touch(visit, window, app):
    page = visit("Learn")
    tip, term = page.get_by_role("tooltip"), page.locator(".klsf-sentence [data-meaning]").first
    term.hover()
    expect(tip).to_have_text(TERMS["label"].meaning)
    page.keyboard.press("Escape")
    expect(tip).to_have_count(0)
    term.focus()
    page.keyboard.press("Tab")
    expect(tip).to_have_text(TERMS["component"].meaning)

    phone = window.browser.new_page(has_touch=True, viewport={"width": 360, "height": 700})
    phone.goto(app.url)
    phone.locator(".klsf-lead [data-meaning]").first.tap()
    expect(phone.get_by_role("tooltip")).to_have_text(TERMS["label"].meaning)
    box = phone.get_by_role("tooltip").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= 360
    phone.close()
