"""Reloads, the Back button, and a network that fails."""

import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to, running_app
from tests.browser.actions import enter, press


def test_back_takes_one_press_a_page(visit):
    page = visit("")
    for title in ("Instance", "Run", "Learn"):
        go_to(page, title)
        expect(page.locator(PAGE_MARKS[title]).first).to_be_visible()
        enter(page, "k", len(title))
        expect(page).to_have_url(re.compile(f"{title}.*k={len(title)}"))
    for title in ("Run", "Instance", "Home"):
        page.go_back()
        expect(page.locator(PAGE_MARKS[title]).first).to_be_visible()


@pytest.mark.breaks_network
def test_files_that_fail_to_load_are_fetched_again(window, app):
    page, tries = window.browser.new_page(), Counter()

    def fail_once(route):
        tries[name := route.request.url.rpartition("/")[2]] += 1
        route.abort() if tries[name] == 1 else route.continue_()

    page.route(re.compile(r"/(plotly\.min\.js|views\.css|forest\.js|plot\.js)$"), fail_once)
    page.goto(f"{app.url}/Run")
    expect(page.locator(PAGE_MARKS["Run"]).first).to_be_visible()
    expect(page.locator(".klsf-graph")).to_have_attribute("data-components", "5")
    go_to(page, "Instance")
    expect(page.locator(PAGE_MARKS["Instance"]).first).to_be_visible()
    assert len(tries) == 4
    page.close()


def test_a_study_survives_a_reload_and_resumes(visit):
    page = visit("Experiments")
    page.get_by_text("A grid of your own").click()
    enter(page, "Seconds per run", 0.15)
    press(page, "Start")
    expect(page.get_by_text(re.compile(r"[1-9]\d* of 60 runs, about"))).to_be_visible()
    expect(page).to_have_url(re.compile("study=[0-9a-f]{32}"))
    page.reload()
    expect(page.get_by_text(re.compile(r"[1-9]\d* of 60 runs done"))).to_be_visible()
    press(page, "Resume")
    expect(page.get_by_text("60 of 60 runs done")).to_be_visible()
    page.reload()
    expect(page.get_by_text("over 12 instances")).to_be_visible()


@pytest.mark.breaks_network
def test_a_solver_that_cannot_start_and_a_lost_server_are_both_told(window, tmp_path, monkeypatch):
    (tmp_path / "numba.py").write_text("raise ImportError('DLL load failed')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    page = window.new_page()
    notice = "getComputedStyle(document.querySelector('.stApp'), '::after').content"
    with running_app() as app:
        page.goto(f"{app.url}/Run")
        expect(page.get_by_text("ImportError: DLL load failed")).to_be_visible()
        assert page.evaluate(notice) == "none"
    page.wait_for_function(f"{notice}.includes('is lost')")
    page.close()
