"""Present fills the screen, the clicker still leads on, and pictures save for slides."""

import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from benchmarks.browser import button, run_part
from tests.browser.actions import downloaded, press, status
from tests.support import eventually

TYPE_SIZE = "parseFloat(getComputedStyle(document.documentElement).fontSize)"
Q_HEIGHT = "plots => plots.querySelectorAll('.klsf-lane-plot')[1].clientHeight"


def test_the_player_keeps_its_step_and_its_keys_and_follows_the_full_screen(visit):
    page = visit("Learn?step=12")
    counter = page.locator(".klsf-counter")
    expect(counter).to_contain_text("step 12 of")
    page.keyboard.press("PageDown")
    usual = page.evaluate(TYPE_SIZE)
    button(page, "present").click()
    expect(page.locator(".st-key-pages")).to_be_hidden()
    assert page.evaluate(TYPE_SIZE) > 1.3 * usual
    expect(counter).to_contain_text("step 13 of")
    assert page.evaluate("document.activeElement === document.body")
    page.keyboard.press("PageDown")
    expect(page).to_have_url(re.compile(r"(?=.*present=1).*step=14"))
    page.evaluate("document.exitFullscreen()")  # this is what Esc does in full screen
    expect(page.locator(".st-key-pages")).to_be_visible()
    expect(counter).to_contain_text("step 14 of")
    expect(page).not_to_have_url(re.compile("present"))


def test_a_clicker_starts_and_pauses_a_run_and_q_is_no_thumbnail(visit):
    page = visit("Run?present=1&time_limit=600&pace=5")
    plot = run_part(page, "plots")
    expect(plot.locator("svg[role=img]").first).to_be_visible()
    eventually(lambda: plot.evaluate(Q_HEIGHT) > 0.25 * page.viewport_size["height"])
    expect(button(page, "run")).to_be_enabled()
    page.keyboard.press("PageDown")
    expect(status(page)).to_contain_text("is running")
    page.keyboard.press("PageDown")
    expect(status(page)).to_contain_text("is paused")
    page.keyboard.press("Escape")
    expect(button(page, "present")).to_be_visible()
    expect(status(page)).to_contain_text("is paused")


def test_a_lesson_stays_on_the_projector_from_page_to_page_and_back(visit):
    page = visit("?lesson-part=1.9&present=1")
    strip = page.locator(".klsf-lesson")
    expect(status(page)).to_contain_text("stopped because")
    expect(button(page, "lesson-back")).to_be_enabled()
    page.keyboard.press("PageUp")
    expect(strip).to_contain_text("1.8 ")
    expect(page).to_have_url(re.compile("Compare.*present=1"))
    page.go_back()
    expect(strip).to_contain_text("1.9 ")
    expect(button(page, "leave-present")).to_be_visible()
    expect(page.locator(".st-key-pages")).to_be_hidden()


def saved_words(page, stem, folder):
    """Save the picture in both formats. Return the text of the SVG, from which the PNG is made."""
    assert downloaded(page, f"Save the {stem} as PNG", folder).read_bytes().startswith(b"\x89PNG")
    picture = ElementTree.parse(downloaded(page, f"Save the {stem} as SVG", folder))
    return " ".join(picture.getroot().itertext())


def test_the_players_step_saves_with_its_title_sentence_and_legend(visit, tmp_path):
    page = visit("Learn?example=city&seed=1&step=4")
    sentence = page.locator(".klsf-sentence")
    expect(sentence).to_contain_text("swaps it for Swift")
    words = saved_words(page, "step", tmp_path)
    for part in ("Invented city", "Step 4 of", "added: Swift", "removed: Lynx", "Castle"):
        assert part in words
    assert sentence.inner_text() in words
    press(page, "Rings")
    words = saved_words(page, "step", tmp_path)
    assert "Each ring is one more swap away" in words
    assert "Castle" not in words


def test_the_home_pages_pictures_and_the_bar_of_tries_save_too(visit, tmp_path):
    assert "All four labels: 1 component" in saved_words(visit(""), "graph", tmp_path)
    page = visit("Run?max_iterations=30&pace=full&run=1")
    expect(status(page)).to_contain_text("stopped because")
    expect(run_part(page, "tries").locator(".klsf-tries i").first).to_be_visible()
    words = saved_words(page, "tries", tmp_path)
    assert "BVNS, seed 1" in words
    assert "seen before" in words
