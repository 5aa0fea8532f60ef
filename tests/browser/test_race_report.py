from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.actions import downloaded, press
from tests.support import naming


def words_in(svg_file):
    return " ".join(ElementTree.parse(svg_file).getroot().itertext())


@pytest.mark.slow
def test_a_race_saves_a_report_and_pictures_that_stand_alone(visit, open_tab, tmp_path):
    page = visit("Compare?example=city&k=5&line_up=methods&budget=10000&seeds=1&run=1")
    # A new server must start its workers before the race can begin.
    page.get_by_role("button", name="Why?").wait_for(timeout=90_000)
    expect(page.locator(".st-key-shares .scatterlayer .trace")).to_have_count(5)
    page.locator(".st-key-shares .klsf-view").hover()
    chart = words_in(downloaded(page, "Save as SVG", tmp_path))
    assert all(words in chart for words in ("Invented city, k = 5", "Pilot method", "evaluations"))

    page.locator(".st-key-race-export button").locator("visible=true").first.click()
    report = open_tab(downloaded(page, "Report, HTML", tmp_path).as_uri())
    expect(report.locator(".legendtext")).to_have_count(5)
    expect(report.locator(".klsf-work th[scope=row]")).to_have_count(5)
    expect(report.locator(".klsf-map")).to_have_count(5)
    expect(report.locator(".klsf-vertices").first.locator("> *")).to_have_count(42)

    page.keyboard.press("Escape")
    press(page, "Why?")
    press(page, "Search maps")
    page.locator('.klsf-seeds[role=button][data-spot^="0 "]').first.press("Enter")
    forest = words_in(downloaded(page, "Save the forest as SVG", tmp_path))
    assert naming("Invented city", "k = 5", "3 components").search(forest)
    assert "Ferry (7 edges)" in forest
    assert downloaded(page, "Save the forest as PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
