from playwright.sync_api import expect

from benchmarks.browser import button, go_to
from tests.browser.actions import press

RACE = "Compare?example=city&k=5&line_up=strategies&budget=20000&seeds=7&run=1"
STOPPED = ".st-key-race-stopped .klsf-table"
REACH = "document.querySelector('.st-key-shares .js-plotly-plot')?.data?.[0].x.at(-1)"


def test_a_race_that_has_arrived_plays_with_no_request_and_stops_where_it_is(visit, app, open_tab):
    first = visit(RACE)
    first.wait_for_function(f"{REACH} > 40")
    press(first, "Stop")
    expect(first.get_by_text("Stopped early")).to_be_visible()
    expect(first.locator(".st-key-race-stopped [data-mean]").first).not_to_have_text("–")
    stopped_at, table = first.evaluate(REACH), first.locator(STOPPED).inner_text()

    second, requests = open_tab("about:blank"), []
    second.on("websocket", lambda socket: socket.on("framesent", requests.append))
    second.goto(f"{app.url}/{RACE}")
    second.wait_for_function(f"{REACH} > 200")
    before = len(requests)
    expect(button(second, "why-switch")).to_have_count(0)
    expect(second.get_by_text("Finished.")).to_be_visible()
    assert len(requests) == before + 1
    assert second.evaluate(REACH) == 20_000

    go_to(first, "Home")
    expect(first.locator(".klsf-panel").first).to_be_visible()
    go_to(first, "Compare")
    first.wait_for_function(f"{REACH} === {stopped_at}")
    expect(first.locator(STOPPED)).to_have_text(table, use_inner_text=True)
    assert stopped_at < 20_000
