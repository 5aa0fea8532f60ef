import re
import zipfile

import pytest
from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, PROJECTOR, button, fact, go_to, view
from klsf_core import example, solve
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.spec import spec_from_toml
from tests.browser.actions import downloaded, enter, pick, press, segment, upload
from tests.support import eventually, naming


def test_a_race_is_edited_run_and_restored_from_its_link(visit):
    page = visit("Compare?example=city")
    pick(page, "Line-up", "How large")
    segment(page, "Many seeds")
    press(page, "Edit")
    enter(page, "Contestants", 4)
    expect(page.locator(PAGE_MARKS["Compare"])).to_have_count(4)
    page.keyboard.press("Escape")
    press(page, "Budget, seeds")
    pick(page, "Seeds", "30 seeds")
    page.keyboard.press("Escape")
    expect(page).to_have_url(re.compile("line_up=q_max&contestants=.*tabu.*seeds=30"))
    page.reload()
    expect(page.locator(PAGE_MARKS["Compare"])).to_have_count(4)
    press(page, "Race")
    expect(page.get_by_text("Finished.")).to_be_visible()
    expect(page).to_have_url(re.compile("saved-race=[0-9a-f]{32}"))
    page.reload()
    expect(page.get_by_text("Finished.")).to_be_visible()
    hits = sum(
        solve(example(), seed=seed, max_evaluations=40_000, strategy="fixed", alpha=1).components
        == 3
        for seed in range(1, 31)
    )
    expect(page.locator(".klsf-table")).to_have_count(2)
    result, speeds = page.locator(".klsf-table").all()
    smallest = result.locator("tr").filter(has=page.get_by_text(re.compile(r"\(q_max = 1\)$")))
    expect(smallest).to_contain_text(f"{hits} of 30")
    shown = page.locator(".klsf-table td:nth-child(2) b").all_inner_texts()
    assert len(shown) == 4
    assert shown == sorted(shown, key=int, reverse=True)
    expect(page.locator(".klsf-view")).to_have_count(1)
    expect(page.locator(".st-key-shares .scatterlayer .trace")).to_have_count(4)
    chart = view(page, "shares").bounding_box()
    assert 0.85 < (chart["y"] + chart["height"]) / PROJECTOR["height"] <= 1
    menu = page.get_by_role("combobox", name="Line-up").bounding_box()
    assert button(page, "race-export").first.bounding_box()["y"] < menu["y"] + menu["height"]
    page.get_by_text("How to read this").click()
    expect(page.get_by_text(naming("missed", "whole budget"))).to_be_visible()
    page.get_by_text("Evaluations and CPU time", exact=True).click()
    expect(speeds.get_by_text("per second")).to_be_visible()
    expect(page.get_by_role("columnheader", name="Expected CPU time")).to_be_visible()


def test_a_line_up_brings_its_own_graph_until_the_visitor_chooses_one(visit):
    page = visit("Compare")
    expect(page).to_have_url(re.compile("n=150.*k=8.*budget=300000&seeds=30"))
    go_to(page, "Run")
    expect(page).to_have_url(re.compile("Run.example=city"))
    go_to(page, "Compare")
    pick(page, "Line-up", "How large")
    expect(page).to_have_url(re.compile("n=120.*k=32.*budget=3000000&seeds=50"))
    press(page, "Go back to")
    expect(page).to_have_url(re.compile("example=city.*budget=auto&seeds=15"))
    pick(page, "Line-up", "one part")
    expect(page).to_have_url(re.compile("example=city.*line_up=parts&budget=auto"))
    press(page, "Use the line-up's own graph")
    expect(page).to_have_url(re.compile("n=150.*line_up=parts&budget=300000&seeds=50"))
    enter(page, "k", 7)
    expect(page.get_by_text("Use the line-up's own graph")).to_be_visible()
    pick(page, "Line-up", "How large")
    expect(page).to_have_url(re.compile("n=150.*k=7.*line_up=q_max"))


@pytest.mark.parametrize("ending", ["stop", "leave"])
def test_a_race_cut_short_says_so_and_ranks_nobody(visit, ending):
    page = visit("Compare?line_up=q_max")
    expect(page).to_have_url(re.compile("n=120.*k=32.*budget=3000000&seeds=50"))
    press(page, "Race")
    expect(page.get_by_role("columnheader", name="Seeds that reached")).to_be_visible()
    if ending == "stop":
        press(page, "Stop")
    else:
        go_to(page, "Home")
        expect(page.locator(".klsf-panel").first).to_be_visible()
        go_to(page, "Compare")
    expect(page.get_by_text("Stopped early")).to_be_visible()
    expect(page.locator(".klsf-place")).to_have_text([""] * 3)


def test_a_small_experiment_is_run_saved_and_reopened(visit, tmp_path):
    page = visit("Experiments")
    expect(page.get_by_role("heading", name="Which of the paper's five methods")).to_be_visible()
    expect(page.locator(".klsf-table")).to_have_count(0)
    page.get_by_text("Show what the paper published").click()
    expect(page.locator(".klsf-table")).to_contain_text("159.2")
    page.get_by_text("A grid of your own").click()
    enter(page, "Seconds per run", 0.03)
    expect(fact(page, "runs")).to_have_text("60")
    press(page, "Start")
    expect(page.get_by_text("60 of 60 runs done")).to_be_visible()
    expect(page.get_by_text("over 12 instances")).to_be_visible()
    plot = page.locator(".st-key-trend")
    expect(plot.locator(".scatterlayer .trace")).to_have_count(5)
    expect(plot.locator(".xtick")).to_have_text(["100(6 graphs)", "200(6 graphs)"])
    expect(page.locator(".st-key-across button")).to_have_count(3)
    segment(page, "labels allowed, k")
    expect(page.get_by_text(naming("k changes", "n and ℓ"))).to_be_visible()
    segment(page, "Time to target")
    expect(page.locator(".st-key-ecdf .scatterlayer .trace")).to_have_count(5)
    segment(page, "By size")
    expect(plot.locator(".xtick")).to_have_text(["8(6 graphs)", "9(6 graphs)"])
    segment(page, "By instance")
    expect(page.locator(".klsf-table tr")).to_have_count(61)
    press(page, "Export")
    assert r"\textbf" in downloaded(page, "Table, LaTeX", tmp_path).read_text()
    assert b"Table by instance" in downloaded(page, "Report, to print", tmp_path).read_bytes()
    page.get_by_text("For other tools").click()
    assert zipfile.is_zipfile(downloaded(page, "for IOHanalyzer", tmp_path))
    saved = downloaded(page, "Results, to open", tmp_path).read_bytes()
    assert parse_results(saved).spec == spec_from_toml(
        downloaded(page, "Spec, for", tmp_path).read_bytes()
    )
    page.keyboard.press("Escape")
    page.get_by_text("Tune one parameter").click()
    enter(page, "Values to try", "1/3 2")
    page.get_by_text("What Start will run next").click()
    expect(fact(page, "runs")).to_have_text("36")
    press(page, "Start")
    expect(page.get_by_text("On the tuning half (6 graphs)")).to_be_visible()
    expect(page.locator(".st-key-sweep-chart .errorbar")).to_have_count(6)

    other = visit("Experiments")
    other.get_by_text("Open saved results").click()
    upload(other, "other.jsonl", b'{"a": 1}\n', place=-1)
    refusal, field = other.get_by_text("it names no format"), other.get_by_text("A .results.jsonl")
    expect(refusal).to_be_visible()
    assert refusal.bounding_box()["y"] < field.bounding_box()["y"]
    upload(other, "saved.jsonl", saved, place=-1)
    expect(other.get_by_text("60 of 60 runs done")).to_be_visible()
    expect(other.get_by_text("over 12 instances")).to_be_visible()


@pytest.mark.parametrize("ending", ["stop", "close"])
def test_ending_a_study_leaves_no_worker_busy(visit, app, ending):
    page = visit("Experiments")
    page.get_by_text("The paper's full budget").click()
    page.get_by_text("The 15 q_max variants").click()
    expect(fact(page, "runs")).to_have_text("1,200")
    press(page, "Start")
    expect(page.get_by_text("Leaving this page stops it")).to_be_visible()
    eventually(lambda: app.worker_load(0.3) > 0.3)
    if ending == "stop":
        press(page, "Stop")
        expect(page.get_by_role("button", name="Resume")).to_be_visible()
    else:
        page.close()
    eventually(lambda: app.worker_load(0.3) < 0.05)
