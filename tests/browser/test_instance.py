import re

import networkx as nx
import pytest
from playwright.sync_api import expect

from benchmarks.browser import button, fact, go_to, view
from klsf_core import read_instances, suggest
from tests.browser.actions import (
    downloaded,
    enter,
    instance_name,
    pick,
    press,
    segment,
    status,
    upload,
)
from tests.support import HOSTILE_NAMES, SAMPLES, eventually, naming


def test_a_generated_instance_follows_the_visitor_and_survives_a_reload(visit):
    page = visit("Instance")
    segment(page, "Generate")
    page.get_by_label("n, vertices").fill("70")
    page.get_by_label("k, labels allowed").fill("7")
    button(page, "generate").click()
    expect(fact(page, "edges")).to_have_text("483")
    go_to(page, "Run")
    pick(page, "Algorithm", "GRASP")
    expect(page).to_have_url(re.compile("Run.*algorithm=grasp"))
    page.reload()
    expect(status(page)).to_contain_text("what GRASP finds")
    expect(instance_name(page)).to_contain_text("n=70")
    expect(page.get_by_label("k", exact=True)).to_have_value("7")


def test_a_bad_file_is_refused_and_unclear_columns_are_picked(visit, tmp_path):
    page = visit("Instance?example=trap")
    segment(page, "Upload")
    upload(page, "cut.txt", b"4 2\n0 2 1\n")
    expect(page.get_by_text("cut off after line 2")).to_be_visible()
    expect(instance_name(page)).to_contain_text("Greedy trap")
    expect(page.get_by_text("No new graph was loaded")).to_be_visible()
    expect(view(page, "forest")).to_have_count(0)
    upload(page, "wide.csv", b"p,q,r,s\na,b,x,7\nb,c,y,2\nc,a,x,3\na,a,x,2\n")
    expect(page.get_by_text("unclear which columns")).to_be_visible()
    press(page, "Use these columns")
    expect(instance_name(page)).to_contain_text("wide.csv")
    expect(page.get_by_text("Dropped 1 loop.")).to_be_visible()
    upload(page, "places.csv", b"id;x;y\na;0;0\nb;1,5;0\nc;1;1\n", place=1)
    eventually(lambda: view(page, "forest").evaluate("root => root.view?.graph.toScale"))
    press(page, "Save")
    (saved,) = read_instances(downloaded(page, "Download", tmp_path))
    assert (saved.labels, saved.positions[1].tolist()) == (("x", "y"), [1.5, 0])
    page.keyboard.press("Escape")
    upload(page, "cut.txt", b"4 2\n0 2 1\n")
    expect(page.get_by_role("button", name="Solve it")).to_be_disabled()


def test_an_unclear_edge_attribute_is_picked(visit):
    page = visit("Instance")
    segment(page, "Upload")
    graph = nx.Graph([(1, 2, {"firm": "Alsa", "stock": "coach"})])
    upload(page, "two.graphml", "\n".join(nx.generate_graphml(graph)).encode())
    press(page, "Use this attribute")
    expect(page.locator(".klsf-legend b")).to_have_text(["Alsa"])


def test_names_stay_text_on_every_page(visit):
    page = visit("Instance")
    segment(page, "Table")
    rows = "\n".join(
        f"{name},v{place},{name}\nv{place},{name}2,{name}"
        for place, name in enumerate(HOSTILE_NAMES)
    )
    page.get_by_label("Paste rows").fill(f"from,to,label\n{rows}")
    press(page, "Use pasted rows")
    expect(page.locator(".klsf-legend b")).to_have_text(sorted(HOSTILE_NAMES))
    page.get_by_text("Edges per label").click()
    expect(page.locator(".st-key-label-sizes .xtick text")).to_have_text(
        [name[:12] for name in sorted(HOSTILE_NAMES)]
    )
    enter(page, "k", 4)
    expect(page).to_have_url(re.compile("k=4"))
    go_to(page, "Run")
    button(page, "run").click()
    expect(status(page)).to_contain_text("*a*$b$, </script><b>x, =1+1 and A&B_1")
    go_to(page, "Learn")
    expect(page.locator('[data-set="C*"] .klsf-chip')).to_have_count(4)
    assert sorted(page.locator('[data-set="C*"] .klsf-chip').all_inner_texts()) == sorted(
        HOSTILE_NAMES
    )
    segment(page, "Try it yourself")
    for name in HOSTILE_NAMES:
        expect(page.get_by_test_id("stButtonGroup").get_by_text(name, exact=True)).to_be_visible()


def test_a_graph_too_big_to_draw_gets_a_summary(visit):
    page = visit("Instance?n=4000&labels=200&density=0.002&k=50")
    expect(page.get_by_text("Too big to draw")).to_be_visible()
    go_to(page, "Learn")
    expect(page.get_by_text(naming(4000, "limit", 600))).to_be_visible()
    page.get_by_text("Choose a smaller instance").click()
    expect(page.get_by_text("Too big to draw")).to_be_visible()


def test_solve_it_solves_what_the_form_shows(visit):
    page = visit("Instance")
    segment(page, "Generate")
    enter(page, "Seed", 5)
    labels, k = suggest(150, 0.2, 5)
    expect(page.get_by_text(f"ℓ={labels}, k={k}")).to_be_visible()
    page.get_by_label("n, vertices").fill("80")
    press(page, "Solve it")
    labels, k = suggest(80, 0.2, 5)
    expect(page).to_have_url(re.compile(f"Run.*n=80&labels={labels}.*graph_seed=5&k={k}&"))
    expect(fact(page, "iterations")).to_be_visible()

    go_to(page, "Instance")
    expect(page.get_by_text("work to do")).to_be_visible()
    expect(page.get_by_label("ℓ, labels").first).to_have_value("")
    enter(page, "k", 3)
    expect(page.get_by_label("k, labels allowed").first).to_have_value("3")
    enter(page, "d, density", 0.3)
    enter(page, "ℓ, labels", 50)
    press(page, "Solve it")
    expect(page).to_have_url(re.compile("Run.*n=80&labels=50&density=0.3&graph_seed=5&k=3&"))


@pytest.mark.parametrize(
    ("query", "offer"), [("example=city&k=1", "Try k="), ("n=12&labels=8&density=0.3", "Try seed")]
)
def test_where_greedy_is_enough_a_harder_problem_is_one_click_away(visit, query, offer):
    page = visit(f"Instance?{query}")
    expect(page.get_by_text("as good as")).to_be_visible()
    press(page, offer)
    expect(page.get_by_text("work to do")).to_be_visible()
    least = fact(page, "least k that connects it, proved").inner_text()
    press(page, f"Set k={least}")
    expect(page.get_by_label("k", exact=True).first).to_have_value(least)


def test_what_was_read_is_shown_and_can_be_read_differently(visit):
    page = visit("Instance")
    segment(page, "Upload")
    upload(page, "m.edges", (SAMPLES / "awkward/multiplex.edges").read_bytes())
    expect(page.get_by_label("It has a header row")).not_to_be_checked()
    pick(page, "One end", "2:")
    pick(page, "The other end", "3:")
    pick(page, "Label", "1:")
    press(page, "Use these columns")
    expect(page.locator(".st-key-as-read")).to_contain_text("1 — 2, by 1; 2 — 3, by 1")
    page.get_by_text("Read it differently").click()
    pick(page, "Label", "4:")
    press(page, "Use these columns")
    expect(page.get_by_text("one label")).to_be_visible()

    rows = "".join(f"a{row % 500},a{row // 500 + 500},x{row % 7}\n" for row in range(40_000))
    upload(page, "big.csv", f"u,v,label\n{rows}".encode())
    expect(page.get_by_text("Reading…")).to_be_visible()
    expect(fact(page, "edges")).to_have_text("40,000")

    segment(page, "Table")
    page.get_by_label("Paste rows").fill("A,B,x\nC,D,y")
    press(page, "Use pasted rows")
    expect(page.get_by_text(naming("Line 1", "header"))).to_be_visible()
    press(page, "Use these columns")
    expect(fact(page, "edges")).to_have_text("2")


def test_a_doubtful_file_replaces_nothing_until_asked_and_can_be_undone(visit):
    page = visit("Instance?example=trap&k=3")
    segment(page, "Upload")
    to_do = (
        b"task,due,status\nMilk,Monday,open\nAna,Monday,done\nRent,Friday,open\nTax,Friday,open\n"
    )
    upload(page, "list.csv", to_do)
    expect(page.get_by_text("may not be a graph")).to_be_visible()
    press(page, "Keep my graph")
    expect(view(page, "forest")).to_be_visible()
    expect(instance_name(page)).to_contain_text("Greedy trap")
    upload(page, "to-do.csv", to_do)
    press(page, "Use it anyway")
    expect(instance_name(page)).to_contain_text("to-do.csv")
    press(page, "Back to Greedy trap")
    expect(page).to_have_url(re.compile("example=trap&k=3"))
    expect(page.get_by_text("Bundled example")).to_be_visible()


def test_a_table_of_positions_is_offered_as_positions(visit):
    page = visit("Instance")
    segment(page, "Upload")
    upload(page, "town.xls", (SAMPLES / "shapes/stray_cell.xls").read_bytes())
    expect(instance_name(page)).to_contain_text("town.xls")
    upload(page, "places.csv", b"stop,lat,lon\nA,50.1,8.1\nB,50.2,8.1\nC,50.3,8.4\n")
    press(page, "Use it as the positions")
    eventually(lambda: view(page, "forest").evaluate("root => root.view?.graph.toScale"))
    expect(instance_name(page)).to_contain_text("town.xls")
