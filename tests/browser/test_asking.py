"""A class is asked before it is told."""

import re

from playwright.sync_api import expect
from scipy.spatial.distance import pdist

from benchmarks.browser import button, fact, go_to, run_part, running_app, view
from klsf_core import example
from tests.browser.actions import downloaded, enter, pick, press, segment, status
from tests.support import naming


def answer(page, option):
    page.locator(".klsf-options button").filter(has_text=re.compile(f"^{option}$")).click()


def predict_the_trap(page):
    sentence = page.locator(".klsf-sentence")
    expect(sentence).to_contain_text("With no labels")
    page.keyboard.press("PageDown")
    expect(sentence).to_contain_text("Which label will greedy add?")
    expect(page.locator(".klsf-bars div")).to_have_count(0)
    answer(page, "East")
    expect(sentence).to_contain_text("No. Gains are Bait: 8, East: 6")
    for _ in range(3):
        page.keyboard.press("PageDown")
    answer(page, "West")
    expect(sentence).to_contain_text("Right.")
    expect(page.locator('[data-mark="right"]')).to_have_count(3)  # all that are left tie


def test_predicting_in_the_app_and_in_the_saved_player(visit, open_tab, tmp_path):
    page = visit("Learn?example=trap&algorithm=mvca&predict=1")
    predict_the_trap(page)
    saved = open_tab(downloaded(page, "Player as one HTML file", tmp_path).as_uri())
    press(saved, "Predict")
    predict_the_trap(saved)


# For each edge on show: its label, its middle, and how far from there vis-network draws that.
MIDDLES = """({view}) => {
    view.network.redraw();
    const {picture, graph, network} = view;
    return [...picture.lanes.keys()].map((edge) => {
        const [[a, control, b]] = picture.segments(edge);
        const [x, y] = ["x", "y"].map((axis) => (a[axis] + 2 * control[axis] + b[axis]) / 4);
        const drawn = network.body.edges[graph.edges.indexOf(edge)]?.edgeType.getPoint(0.5);
        return [graph.names[edge.tag], [x, y], drawn ? Math.hypot(drawn.x - x, drawn.y - y) : 0];
    });
}"""


def test_no_edge_hides_another_in_a_question_and_the_answer_keeps_its_colour(visit):
    page = visit("Learn?example=city&k=5&algorithm=bvns&seed=1&max_iterations=3&predict=1&step=2")
    stage = page.locator(".klsf-stage[data-components]")
    expect(stage).to_be_visible()
    page.keyboard.press("PageDown")
    expect(page.locator(".klsf-options")).to_contain_text("Comet")
    names, middles, errors = zip(*stage.evaluate(MIDDLES), strict=True)
    city = example()
    assert names.count("Comet") == (city.edges[:, 2] == city.labels.index("Comet")).sum()
    assert pdist(middles).min() > stage.evaluate("({view}) => view.picture.geometry.stroke")
    assert max(errors) < 0.5
    comet = (
        "({view}) => Object.values(view.picture.looks).find(({name}) => name === 'Comet').colour"
    )
    asked = stage.evaluate(comet)
    answer(page, "Comet")
    page.keyboard.press("PageDown")
    expect(page.locator(".klsf-sentence")).to_contain_text("Greedy adds Comet")
    assert stage.evaluate(comet) == asked


def test_the_link_holds_the_step_and_other_views_keep_it(visit):
    page = visit("Learn?seed=5&stage=rings&step=241")
    counter = page.locator(".klsf-counter")
    expect(counter).to_contain_text("step 241 ")
    for key in ("PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile("step=242"))
    expect(page.locator(".klsf-rings")).to_contain_text("11 came back to it.")
    expect(page.locator(".klsf-orbit")).to_have_count(5)
    segment(page, "Try it yourself")
    expect(fact(page, "your")).to_be_visible()
    segment(page, "Step through a run")
    expect(counter).to_contain_text("step 242 ")
    expect(page).to_have_url(re.compile("step=242"))
    page.reload()
    expect(counter).to_contain_text("step 242 ")
    press(page, "Next improvement")
    expect(page.locator(".klsf-inside")).to_have_text(["3"])


def test_answers_stay_hidden_on_every_page_until_revealed(visit):
    page = visit("Learn?view=try&hide=1")
    expect(fact(page, "optimum")).to_have_text("?")
    expect(fact(page, "greedy")).to_have_text("?")
    segment(page, "Local optima")
    expect(page.get_by_text("This view shows the optimum")).to_be_visible()
    go_to(page, "Run")
    plot = run_part(page, "plots")
    expect(plot).to_contain_text("floor")
    expect(plot).not_to_contain_text(re.compile("greedy|optimum"))
    press(page, "Reveal")
    expect(plot).to_contain_text("greedy")
    expect(page).not_to_have_url(re.compile("hide"))


def test_the_three_facts(visit):
    page = visit("Learn?view=facts")
    expect(page.get_by_text(naming(24, "local optima", 6, "two swaps"))).to_be_visible()
    expect(view(page, "distances").locator(".trace")).to_have_count(2)
    segment(page, "Escaping a local optimum")
    expect(view(page, "escape")).to_contain_text("q_max = 6")


def test_changing_a_part_changes_the_pseudocode(visit):
    page = visit("Learn?algorithm=gvns")
    code = page.locator(".klsf-code")
    expect(code).to_contain_text("by VND")
    press(page, "Settings")
    pick(page, "Change rule", "pipe")
    expect(code).to_contain_text("keep q")
    pick(page, "Acceptance", "skewed")
    expect(code).to_contain_text("w·ρ")
    expect(page.get_by_label("Weight w", exact=True)).to_be_visible()


PLUGIN = """
from klsf_core import algorithm

@algorithm
def steady(moves, strength=2):
    while True:
        moves.report_q(strength)
        yield moves.random_set()
"""


def test_a_plugin_gets_controls_and_a_q_plot_and_an_edit_takes_effect(open_tab, tmp_path):
    file = tmp_path / "mine.py"
    file.write_text(PLUGIN)
    with running_app("--plugin", str(file)) as app:
        page = open_tab(f"{app.url}/Run?algorithm=steady&max_iterations=20&pace=full")
        press(page, "Settings")
        enter(page, "strength", 7)
        expect(page).to_have_url(re.compile("strength=7"))
        page.keyboard.press("Escape")
        button(page, "run").click()
        expect(status(page)).to_contain_text("iteration limit")
        expect(page.locator(".klsf-counter")).to_contain_text("q = 7")
        expect(page.get_by_role("img", name="q so far")).to_contain_text("7")
        player = open_tab(f"{app.url}/Learn?algorithm=steady")
        expect(player.locator(".klsf-code")).to_contain_text("report_q(strength)")
        file.write_text(PLUGIN.replace("random_set()", "random_set()  # edited"))
        expect(player.get_by_text("older code")).to_be_visible()
        button(player, "newer-code").click()
        expect(player.get_by_text("older code")).to_have_count(0)
        expect(player.locator(".klsf-code")).to_contain_text("# edited")
        player.close()
        file.write_text(PLUGIN.replace("strength", "power").replace("(power)", "(power / 0)"))
        button(page, "run").click()
        expect(page.get_by_text(re.compile(r"ZeroDivisionError.*\(line 7\)"))).to_be_visible()
        file.write_text(PLUGIN.replace("steady", "renamed"))
        button(page, "run").click()
        expect(page.get_by_text("The plug-in steady is gone")).to_be_visible()
