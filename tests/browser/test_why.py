import math
import re
from itertools import combinations

from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to
from tests.browser.actions import downloaded, pick, press

CROWDED_MARKS = """async () => {
  const files = performance.getEntriesByType("resource").map(({ name }) => name);
  const { seedMarks } = await import(files.find((name) => name.endsWith("/seed-marks.js")));
  const spots = Array.from({ length: 100 }, (_, at) => (
    { swaps: at % 20, comp: at ? 4 + Math.floor(at / 20) : 3, count: 2 }
  ));
  return seedMarks(spots, 3, 200, 16, ({ swaps, comp }) => ({ x: 7 * swaps, y: -12 * comp }));
}"""


def test_a_spot_opens_two_forests_and_then_the_player(visit):
    page = visit("Compare?example=city&k=5&line_up=parts&budget=10000&seed=7&seeds=1&run=1")
    # A new server must start its workers before the race can begin.
    page.get_by_role("button", name="Why?").click(timeout=90_000)
    expect(page.locator(".klsf-reason")).to_contain_text("may be luck")
    press(page, "Search maps")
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


def test_a_link_opens_the_bars_and_both_pictures_save(visit, tmp_path):
    page = visit("Compare?budget=10000&seeds=1&view=why&run=1")
    expect(page.locator(".klsf-work th[scope=row]")).to_have_count(5, timeout=90_000)
    assert downloaded(page, "Save the bars as PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
    press(page, "Search maps")
    expect(page).to_have_url(re.compile("view=why&why-maps=1"))
    page.reload()
    expect(page.locator(".klsf-map")).to_have_count(5)
    saved = downloaded(page, "Save the maps as SVG", tmp_path).read_text("utf-8")
    assert all(words in saved for words in ("where each contestant searched", "where tries landed"))
    assert "var(--" not in saved  # a saved picture has no style sheet

    # 200 seeds on a small map: no mark covers another, and no seed is lost.
    marks = page.evaluate(CROWDED_MARKS)
    assert sum(mark["count"] for mark in marks) == 200
    assert [mark["count"] for mark in marks if mark["isBest"]] == [2]
    for a, b in combinations(marks, 2):
        assert math.dist((a["x"], a["y"]), (b["x"], b["y"])) >= a["reach"] + b["reach"]
    go_to(page, "Home")  # the maps lose their size, which must not write errors to the console
    expect(page.locator(PAGE_MARKS["Home"]).first).to_be_visible()
