import re

from PIL import Image
from playwright.sync_api import expect

from benchmarks.browser import button
from klsf_core import example, generate, race_comps
from tests.browser.actions import downloaded, enter, pick, press, segment
from tests.support import naming


def figures(page, name):
    return page.locator(f".klsf-lane-{name} b")


def test_play_stops_once_where_the_runs_part_and_the_end_is_that_of_the_race(visit):
    page = visit("Compare?line_up=q_max")
    segment(page, "Side by side")
    expect(page.locator(".klsf-lane")).to_have_count(3)
    page.get_by_label("Speed").select_option("10")
    press(page, "Play or pause")
    sentence = page.locator(".klsf-sentence")
    expect(sentence).to_contain_text(naming("left", "stays", "q = 1."))
    expect(page.get_by_label("Play or pause")).to_have_text("Play")
    expect(figures(page, "q")).to_have_text(["1", "2", "2"])
    expect(page).to_have_url(re.compile("view=side.*step=5"))
    page.keyboard.press("PageUp")
    expect(figures(page, "q")).to_have_text(["1", "1", "1"])
    press(page, "Play or pause")
    expect(page.locator('.klsf-lane[data-stuck="true"]')).to_have_count(1)

    page.get_by_label("Step", exact=True).press("End")
    graph = generate(120, 160, 0.035, 5)
    comps = [
        race_comps(graph, 32, "bvns", {"strategy": "fixed", "alpha": q}, [1], evaluations=3_000_000)
        for q in (1, 16, 1000)
    ]
    expect(figures(page, "comp")).to_have_text([str(comp) for (comp,) in comps])
    for forest, (comp,) in zip(page.locator(".klsf-lane-forest").all(), comps, strict=True):
        expect(forest).to_have_attribute("data-components", str(comp))
    expect(page).to_have_url(re.compile(r"step=\d\d\d"))
    page.reload()
    expect(sentence).to_contain_text("reached Comp")
    assert page.locator(".st-key-one-seed").bounding_box()["y"] < page.viewport_size["height"] - 30


def test_a_seed_leads_to_its_race_and_back_and_saves_for_slides(visit, tmp_path):
    rivals = '[["bvns",{}],["annealing",{}],["mvca",{}],["tabu",{}]]'
    page = visit(f"Compare?example=city&k=5&contestants={rivals}&budget=900&seeds=5&view=side")
    expect(page.locator(".klsf-lane")).to_have_count(3)
    expect(page.locator(".klsf-q-bars")).to_have_count(1)
    press(page, "Watch 3 of 4")
    page.get_by_test_id("stCheckbox").nth(2).locator("label").click()
    expect(page.locator(".klsf-lane")).to_have_count(2)
    page.keyboard.press("Escape")
    enter(page, "Seed", 9)
    expect(page).to_have_url(re.compile("watch-seed=9&watch-contestants=1%2C2"))
    button(page, "to-race").click()
    expect(page.get_by_text("Finished.")).to_be_visible()
    pick(page, "Seed to watch", "Seed 4:")
    expect(page.get_by_label("Seed", exact=True)).to_have_value("4")
    expect(button(page, "to-race")).to_have_text(re.compile("See the race"))
    page.get_by_label("Step", exact=True).press("End")
    (comp,) = race_comps(example(), 5, "bvns", {}, [4], evaluations=900)
    expect(figures(page, "comp").first).to_have_text(str(comp))

    page.locator(".klsf-lane").first.hover()
    with Image.open(downloaded(page, "Save the step as PNG", tmp_path)) as step:
        still = step.convert("L").reduce(16)
    with Image.open(downloaded(page, "Save as an animated GIF", tmp_path)) as gif:
        assert gif.n_frames > 10
        gif.seek(gif.n_frames - 1)
        last = gif.convert("L").reduce(8)
    # Pillow decodes the GIF by itself, and its last frame must be the picture of the last step.
    assert max(abs(a - b) for a, b in zip(still.tobytes(), last.tobytes(), strict=True)) < 60


def test_run_saves_as_a_gif(visit, tmp_path):
    page = visit("Run?example=city&k=5&max_iterations=12&pace=full&run=1")
    expect(button(page, "export")).to_be_enabled()
    button(page, "export").click()
    with Image.open(downloaded(page, "Animation, GIF", tmp_path)) as gif:
        assert gif.n_frames > 10
