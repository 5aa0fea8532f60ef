from playwright.sync_api import expect

from benchmarks.browser import fact, view
from tests.browser.actions import downloaded, pick, press, segment, status


def step_through(page):
    lit, sentence = page.locator(".klsf-lit"), page.locator(".klsf-sentence")
    expect(lit).to_have_attribute("data-line", "start")
    opening = sentence.inner_text()
    canvas = page.locator(".klsf-stage canvas").element_handle()
    page.keyboard.press("ArrowRight")
    expect(lit).to_have_attribute("data-line", "shake")
    expect(sentence).to_contain_text("Shaking with q=1 removed")
    expect(page.locator('[data-set="C′"] .klsf-chip')).to_have_count(4)
    press(page, "Step forward")
    expect(lit).to_have_attribute("data-line", "fill")
    expect(page.locator(".klsf-bars div")).to_have_count(16)
    press(page, "Step back")
    page.keyboard.press("ArrowLeft")
    expect(sentence).to_have_text(opening)
    for _ in range(3):
        press(page, "Next improvement")
    expect(lit).to_have_attribute("data-line", "move")
    expect(sentence).to_contain_text("After this success at q=4, q goes back to 1.")
    expect(page.locator(".klsf-here")).to_have_text("1")
    expect(page.locator(".klsf-stage")).to_have_attribute("data-components", "3")
    page.locator(".klsf-counter").click()  # a focused button would take the space bar
    page.keyboard.press(" ")
    expect(lit).to_have_attribute("data-line", "fill")
    page.keyboard.press(" ")
    expect(page.get_by_label("Play or pause")).to_have_text("Play")
    page.get_by_label("Step", exact=True).fill("0")
    expect(sentence).to_have_text(opening)
    assert canvas.evaluate("canvas => canvas.isConnected")
    box = page.locator(".klsf-controls").bounding_box()
    assert box["y"] + box["height"] <= 768


def test_stepping_both_ways_in_the_app_and_from_the_downloaded_file(visit, open_tab, tmp_path):
    page = visit("Learn")
    step_through(page)
    file = downloaded(page, "Player as one HTML file", tmp_path)
    page.context.set_offline(True)
    step_through(open_tab(file.as_uri()))


def test_every_algorithm_plays(visit):
    page = visit("Learn")
    for title, opening in {
        "Greedy": "With no labels",
        "Exact": "A heuristic gives 5",
        "Pilot": "master set",
        "Genetic": "Random set 1",
        "GRASP": "Restart 1",
        "Tabu": "greedy's set",
        "VND (": "drawn at random",
        "weighting": "weigh the same",
        "annealing (plug-in)": "It draws labels at random",
    }.items():
        pick(page, "Algorithm", title)
        expect(page.locator(".klsf-sentence")).to_contain_text(opening)
        press(page, "Step forward")
        expect(page.locator(".klsf-counter")).to_contain_text("step 2 ")


def test_try_it_yourself(visit):
    page = visit("Learn?example=trap&view=try")
    for name, components in (("Bait", "5"), ("West", "3")):
        segment(page, name)
        expect(fact(page, "your")).to_have_text(components)
    expect(view(page, "forest")).to_have_attribute("data-components", "3")
    segment(page, "East")
    expect(page.get_by_text("switch a label off first")).to_be_visible()
    expect(fact(page, "optimum")).to_have_text("1")
    press(page, "Hint")
    expect(page.get_by_text("Swap Bait for East")).to_be_visible()
    press(page, "Start BVNS from this set")
    expect(status(page)).to_contain_text("C: East and West")
    page.get_by_label("Step", exact=True).press("Home")
    expect(fact(page, "components")).to_have_text("3")


def test_why_vns_says_when_it_samples(visit):
    page = visit("Learn?view=why")
    expect(fact(page, "sets of k labels, all counted")).to_have_text("15,504")
    expect(page.locator(".st-key-escape .point")).to_have_count(10)
    expect(status(visit("Learn?view=why&example=paper-100"))).to_contain_text("this is a sample")
