"""Start loses no study, and each button on Experiments belongs to the study on show."""

from playwright.sync_api import expect

from benchmarks.browser import fact
from tests.browser.actions import enter, press, upload
from tests.support import SAMPLES, naming


def test_an_opened_file_resumes_and_start_leaves_a_way_back(visit, app, window):
    page = visit("Experiments")
    lines = (SAMPLES / "resumable-v2.jsonl").read_bytes().splitlines(keepends=True)
    page.get_by_text("Open saved results").click()
    upload(page, "part.jsonl", b"".join([*lines[:2], b"{\n", *lines[3:6]]), place=-1)
    expect(page.get_by_text(naming("Line 3", "damaged"))).to_be_visible()
    expect(page.get_by_text("4 of 8 runs done")).to_be_visible()
    expect(page.get_by_text("This study mixes runs")).to_have_count(0)
    press(page, "Resume")
    expect(page.get_by_text("8 of 8 runs done")).to_be_visible()
    expect(page.get_by_text(naming("0.2.0", "4 runs"))).to_be_visible()
    page.wait_for_url("**study=*")
    first = page.url

    page.get_by_test_id("stRadioGroup").get_by_text("A grid of your own").click()
    page.get_by_text("Tune one parameter").click()
    enter(page, "Values to try", "1 many")
    expect(page.get_by_role("button", name="Start")).to_be_disabled()
    expect(page.get_by_test_id("stAlertContentError")).to_have_count(1)
    enter(page, "Seconds per run", 600)
    enter(page, "Values to try", "0,5 2")
    page.get_by_text("What Start will run next").click()
    expect(fact(page, "runs")).to_have_text("36")
    press(page, "Start")
    press(page, "Stop")
    expect(page.get_by_role("button", name="Resume")).to_be_visible()

    page.reload()
    page.get_by_text("Your earlier studies").click()
    page.locator(".st-key-earlier-studies").get_by_role("button", name="Study").first.click()
    expect(page.get_by_text("Study: 8 of 8 runs done")).to_be_visible()
    expect(page).to_have_url(first)

    with window.browser.new_context() as other_browser:
        stranger = other_browser.new_page()
        stranger.goto(f"{app.url}/Experiments")
        expect(fact(stranger, "runs")).to_be_visible()
        stranger.get_by_text("Show what the paper published").click()
        expect(stranger.locator(".klsf-table")).to_be_visible()
        expect(stranger.get_by_text("Your earlier studies")).to_have_count(0)
