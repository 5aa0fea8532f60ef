import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from benchmarks.browser import PAGE_MARKS, go_to, view
from klsf_core import read_instances
from klsf_core.scenarios.links import follow_link
from tests.browser.actions import downloaded, instance_name, pick, press, segment
from tests.support import HOSTILE_NAMES, edge_set, eventually


def linked_graph(page):
    query = dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))
    return follow_link({"drawn-graph": query.get("drawn-graph", "")})[0].instance


def expect_edges(page, edges):
    eventually(lambda: edge_set(linked_graph(page).named_edges()) == edge_set(edges))


def tool(page, name):
    page.locator(".klsf-draw").get_by_role("button", name=name, exact=True).click()


def drag(page, start, end):
    # vis-network ignores a press that comes within a tenth of a second of the one before.
    page.wait_for_function(
        "Date.now() - document.querySelector('.klsf-draw').editor.sheet.network"
        ".manipulation.touchTime > 110"
    )
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=5)
    page.mouse.up()


def test_a_graph_is_drawn_edited_undone_reloaded_and_saved(visit, tmp_path):
    page = visit("Instance?view=draw")
    sheet = page.locator(".klsf-draw-sheet canvas")
    expect(page.get_by_role("button", name="Solve it")).to_be_disabled()
    expect(sheet).to_be_visible()
    box = sheet.bounding_box()
    a, b, c, d = (
        (box["x"] + x, box["y"] + y) for x, y in ((150, 90), (450, 90), (450, 330), (700, 330))
    )
    for point in (a, b, c):
        page.mouse.click(*point)
    drag(page, a, b)
    tool(page, "Green")
    drag(page, b, c)
    expect_edges(page, [("A", "B", "Blue"), ("B", "C", "Green")])
    expect(page.locator(".st-key-fooling")).to_contain_text("greedy leaves 1 component")

    page.mouse.click(a[0] + 150, a[1])
    tool(page, "Rename")
    page.mouse.click(*a)
    page.get_by_label("New name").fill(HOSTILE_NAMES[0])
    page.keyboard.press("Enter")
    edges = [(HOSTILE_NAMES[0], "B", "Green"), ("B", "C", "Green")]
    expect_edges(page, edges)
    tool(page, "Delete")
    page.mouse.click(*c)
    expect_edges(page, edges[:1])
    page.keyboard.press("Control+z")
    expect_edges(page, edges)
    before = linked_graph(page).positions
    tool(page, "Move")
    drag(page, c, d)
    eventually(lambda: linked_graph(page).positions[2, 0] > before[2, 0] + 100)
    drawn = linked_graph(page)

    go_to(page, "Learn")
    expect(page.locator(PAGE_MARKS["Learn"])).to_be_visible()
    expect(instance_name(page)).to_contain_text("n=3")
    page.go_back()
    tool(page, "Undo")
    eventually(lambda: linked_graph(page).positions.tolist() == before.tolist())
    tool(page, "Redo")
    eventually(lambda: linked_graph(page).positions.tolist() == drawn.positions.tolist())
    page.reload()
    expect(page.locator(".st-key-fooling")).to_contain_text("the optimum is 1")
    press(page, "Save")
    (saved,) = read_instances(downloaded(page, "Download", tmp_path))
    assert (saved, saved.k, saved.positions.tolist()) == (drawn, 2, drawn.positions.tolist())


def test_a_cell_of_the_map_loads_a_graph_on_which_a_search_wins(visit):
    page = visit("Instance?view=map&n=40&labels=40&density=0.2&k=2")
    expect(page.get_by_text("The search beat greedy in")).to_be_visible()
    cell = page.locator("[data-kind=win]").last
    k, density = re.match(r"k=(\d+) and d=([\d.]+):", cell.get_attribute("aria-label")).groups()
    cell.focus()
    page.keyboard.press("Enter")
    expect(page.get_by_text("Loaded the graph with seed")).to_be_visible()
    expect(page).to_have_url(re.compile(rf"n=40&labels=40&density={density}(\.0)?&.*&k={k}&"))

    pick(page, "Up", "Up: k")
    expect(page).to_have_url(re.compile("map-axes=density%2Ck"))
    page.reload()
    expect(view(page, "difficulty-map").locator("[data-cell]").first).to_have_attribute(
        "aria-label", re.compile("^d=")
    )
    segment(page, "Example")
    expect(page.get_by_text("work to do")).to_be_visible()
    expect(page).not_to_have_url(re.compile("view=map"))
