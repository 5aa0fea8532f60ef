import re

import pytest
from playwright.sync_api import expect

from benchmarks.browser import (
    ENDLESS,
    button,
    fact,
    go_to,
    play_button,
    run_part,
    stop_button,
    zoom_in,
)
from benchmarks.student import BrowserHabits
from klsf_core import example, read_instances, read_result, solve, trajectory
from tests.browser.actions import (
    downloaded,
    enter,
    expect_progress,
    instance_name,
    pick,
    press,
    segment,
    status,
    upload,
)
from tests.support import eventually, naming

INKED = """root => {
    const canvas = root.querySelector("canvas");
    const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    return pixels.filter((value, at) => at % 4 == 3 && value).length / (pixels.length / 4);
}"""


def choose_pace(page, pace):
    page.get_by_label("Pace").select_option(pace)


def test_a_public_file_is_solved_live(visit, shared):
    page = visit("Instance")
    segment(page, "Upload")
    upload(page, "LDGraph200_100.txt", (shared / "benchmarks/klsf/LDGraph200_100.txt").read_bytes())
    expect(instance_name(page)).to_contain_text("graph 1")
    pick(page, "Graph of", "Graph 2:")
    expect(instance_name(page)).to_contain_text("graph 2")
    enter(page, "k", 6)
    expect(page).to_have_url(re.compile("k=6"))
    go_to(page, "Run")
    button(page, "run").click()
    expect_progress(page)
    choose_pace(page, "full")
    expect(status(page)).to_contain_text("BVNS stopped")
    expect(fact(page, "components")).to_have_text("18")
    expect(run_part(page, "forest")).to_have_attribute("data-components", "18")
    expect(page.locator(".klsf-legend button")).to_have_count(6)
    eventually(lambda: run_part(page, "forest").evaluate(INKED) > 0.02)


def test_one_click_from_home_then_highlight_and_export(visit, open_tab, tmp_path):
    page = visit("")
    page.get_by_text("Watch variable neighbourhood search").click()
    expect(fact(page, "iterations")).to_be_visible()
    choose_pace(page, "full")
    expect(status(page)).to_contain_text(naming("iteration limit", "Proved optimal"))
    page.locator(".klsf-legend button", has_text="Ferry").click()
    expect(run_part(page, "forest")).to_have_attribute(
        "data-highlighted", str(example().labels.index("Ferry"))
    )

    for format, start in (("PNG", b"\x89PNG"), ("SVG", b"<svg")):
        run_part(page, "plots").hover()
        assert (
            downloaded(page, f"Save the plot as {format}", tmp_path).read_bytes().startswith(start)
        )
    press(page, "Export")
    result = read_result(downloaded(page, "Result, JSON", tmp_path))
    assert result.forest == solve(example(), max_iterations=40).forest
    assert (
        read_instances(downloaded(page, "Forest, GraphML", tmp_path))[0].named_edges()
        == result.forest
    )
    offline = open_tab(downloaded(page, "Forest, HTML", tmp_path).as_uri())
    expect(offline.locator("#view")).to_have_attribute("data-components", "3")


def test_zoom_pause_and_stop(visit):
    page = visit(f"Run?example=paper-200&k=4&{ENDLESS}")
    expect_progress(page)
    plot = run_part(page, "plots")
    zoom_in(page, plot)
    zoomed = plot.get_attribute("data-end")
    expect_progress(page)
    play_button(page).click()
    expect(status(page)).to_contain_text("is paused")
    expect(plot).to_have_attribute("data-end", zoomed)
    play_button(page).click()
    expect_progress(page)
    stop_button(page).click()
    expect(status(page)).to_contain_text("you stopped it")

    go_to(page, "Home")
    expect(plot).to_have_count(0)
    go_to(page, "Run")
    expect(plot).to_have_attribute("data-end", zoomed)
    press(page, "Show the whole run")
    expect(plot).not_to_have_attribute("data-end", zoomed)


def test_a_short_run_plays_in_the_browser_alone_and_stops_at_the_point_shown(visit):
    page = visit("Run?example=city")
    habits, export = BrowserHabits(page), page.get_by_role("button", name="Export")
    page.reload()  # so that its connection is watched from the start
    choose_pace(page, "1")
    expect(page).to_have_url(re.compile("pace=1"))
    button(page, "run").click()
    expect(fact(page, "iterations")).to_have_text("1")
    asked = habits.requests + len(habits.files)
    expect(fact(page, "iterations")).to_have_text("3")
    assert habits.requests + len(habits.files) == asked

    press(page, "Next improvement")  # the run's best set, with Comp 3, comes in iteration 19
    expect(fact(page, "iterations")).to_have_text("19")
    page.locator("body").press("ArrowLeft")
    expect(fact(page, "components")).to_have_text("4")
    expect(run_part(page, "forest")).to_have_attribute("data-components", "4")
    assert float(run_part(page, "plots").get_attribute("data-end")) < 20
    expect(export).to_be_disabled()
    stop_button(page).click()
    expect(status(page)).to_contain_text(naming("stopped", "optimum", 3))
    export.click()
    expect(page.locator("code")).to_contain_text("max_iterations=18")
    assert solve(example(), max_iterations=18).components == 4


def test_a_slower_pace_shows_every_iteration_of_a_run_that_came_in_strides(visit):
    page = visit("Run?example=city&algorithm=rvns&max_iterations=50000&pace=full&run=1")
    expect(status(page)).to_contain_text("iteration limit")
    iterations = fact(page, "iterations")
    press(page, "Step back")
    shown = int(iterations.inner_text().replace(",", ""))
    press(page, "Step back")
    shown, stride = (now := int(iterations.inner_text().replace(",", ""))), shown - now
    assert stride > 100
    choose_pace(page, "2")
    play_button(page).click()
    expect(iterations).to_have_text(re.compile(f"{shown + 1:,}|{shown + 2:,}"))


# The seconds for which each best Comp is shown, on a clock of our own, so that nothing is timed.
PLAY = """async ([module, improvements, last]) => {
    const { Playhead } = await import(module);
    const moments = [];
    for (let at = 0, best; at <= last; at += Math.max(1, Math.floor(at / 100))) {
        const number = moments.length + 1;
        if (at >= improvements[0]) [best] = [{ number, iteration: at }, improvements.shift()];
        moments.push({ number, iteration: at, best });
    }
    const [head, shown] = [new Playhead(), new Map()];
    for (; head.place < moments.length - 1; head.advance(moments, "auto", 1 / 30, 0)) {
        const { number } = moments[head.place].best;
        shown.set(number, (shown.get(number) ?? 0) + 1 / 30);
    }
    return [...shown.values()];
}"""


def test_the_automatic_pace_shows_every_improvement_within_about_13_seconds(visit):
    page = visit("Run")
    expect(run_part(page, "plots")).to_be_visible()
    styles = page.locator("link[data-klsf]").evaluate("link => link.href")
    for improvements, last in (
        ([0, 1, 3, 19], 40),
        ([0, 1, 2, 900, 70_000], 10**7),
        (list(range(12)), 400),
    ):
        module = styles.replace("views.css", "run/run-pace.js")
        seconds = page.evaluate(PLAY, [module, improvements, last])
        assert len(seconds) == len(improvements)
        assert min(seconds) >= 0.5
        assert 11 < sum(seconds) < 15


def test_exact_stopped_early_shows_its_gap(visit):
    page = visit(
        "Run?n=300&labels=200&density=0.05&k=14&algorithm=exact&warm_up=10&max_iterations=5000"
        "&pace=full&run=1"
    )
    expect(status(page)).to_contain_text("iteration limit")
    assert (
        1 < int(fact(page, "lower bound").inner_text()) < int(fact(page, "components").inner_text())
    )


@pytest.mark.parametrize("leaving", ["k", "page", "reload", "close"])
def test_no_solver_is_left_running(visit, app, leaving):
    page = visit(f"Run?{ENDLESS}")
    expect_progress(page)
    button(page, "run").dblclick()
    eventually(lambda: app.worker_load(0.3) > 0.2)
    if leaving == "k":
        enter(page, "k", 4)
    elif leaving == "page":
        go_to(page, "Instance")
    elif leaving == "reload":
        page.reload()  # this repeats the run, so only that new run is left to stop
        expect_progress(page)
        stop_button(page).click()
    else:
        page.close()
    eventually(lambda: app.worker_load(0.3) < 0.05)
    if leaving == "k":
        expect(status(page)).to_contain_text("Press Run")
    if leaving == "page":
        go_to(page, "Run")
        expect(status(page)).to_contain_text("left this page")


def test_two_tabs_stay_apart(visit):
    city, trap = (
        visit("Run?example=city&run=1&pace=30"),
        visit("Run?example=trap&algorithm=mvca&seed=4&run=1"),
    )
    expect(status(trap)).to_contain_text("C: Bait and East.")
    expect(status(city)).to_contain_text(naming("Amber", "Ferry", "Minibus", "Rail", "Swift"))


def test_a_bad_setting_is_named_and_a_failing_plugin_is_survived(visit):
    page = visit("Run?algorithm=crashes&colour=red&run=1")
    expect(page.get_by_text(naming("Ignored", "'colour'"))).to_be_visible()
    expect(page.get_by_text("The plug-in crashes failed")).to_be_visible()
    pick(page, "Algorithm", "BVNS")
    press(page, "Settings")
    enter(page, "α", "much")
    expect(page.get_by_text(naming("alpha", "positive"))).to_be_visible()
    expect(button(page, "run")).to_be_disabled()
    page.keyboard.press("Escape")
    pick(page, "Algorithm", "annealing (plug-in)")
    button(page, "run").click()
    expect(status(page)).to_contain_text(re.compile(r"annealing \(plug-in\) (is running|stopped)"))


def test_earlier_runs_stay_named_and_limits_survive_a_closed_popover(visit):
    page = visit("Run?example=city&pace=full&max_iterations=300&run=1")
    expect(status(page)).to_contain_text("iteration limit")
    table = trajectory(example(), max_iterations=300)
    best_at = table["components"].idxmin()
    expect(run_part(page, "tries")).to_contain_text(
        f"Left out: {300 - best_at} after its best set."
    )
    page.get_by_text("Tries by q").click()
    outcomes = table["outcome"][2 : best_at + 1]
    cells = page.locator(".klsf-by-q > :is(b, span)")
    expect(cells.first).to_have_text("first")
    rows = cells.all_inner_texts()[3:]
    assert sum(map(int, rows[1::3])) == len(outcomes)
    assert sum(map(int, rows[2::3])) == (outcomes == "better").sum()
    page.keyboard.press("Escape")
    press(page, "Settings")
    expect(page.get_by_label("Iterations", exact=True)).to_have_value("300")
    enter(page, "Seed", 2)
    page.keyboard.press("Escape")
    expect(page).to_have_url(re.compile("seed=2&max_iterations=300"))
    button(page, "run").click()
    legend = run_part(page, "plots").locator(".klsf-why-key")
    expect(legend).to_contain_text("seed 1")
    press(page, "View")
    page.get_by_text("Earlier runs").click()
    expect(legend).not_to_contain_text("seed 1")
    page.get_by_text("Earlier runs").click()
    expect(legend).to_contain_text("seed 1")
    page.keyboard.press("Escape")
    enter(page, "k", 4)
    expect(status(page)).to_contain_text("Press Run")
    button(page, "run").click()
    expect(status(page)).to_contain_text("stopped because")
    expect(legend).not_to_contain_text("ended at")


def test_exact_says_why_it_had_nothing_to_search(visit):
    page = visit("Run?example=city&k=15&algorithm=exact&run=1")
    expect(fact(page, "iterations")).to_have_text("0")
    expect(run_part(page, "plots")).to_contain_text("at the floor")
