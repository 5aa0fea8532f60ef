from types import SimpleNamespace

import psutil
import pytest

from klsf_core import generate, solve
from klsf_core.moves.greedy_curve import default_k
from pages.parts.widgets.text import plain
from tests.visitor import address, arrive, labelled, opened, session

pytestmark = pytest.mark.usefixtures("app_server")


def pasted(rows):
    app = opened("Instance")
    app.button_group("source").set_value("Table").run()
    app.text_area[0].set_value("\n".join(",".join(map(str, row)) for row in rows))
    return labelled(app.button, "Use pasted rows").click().run()


def beats_greedy(graph, k):
    return solve(graph, k, "exact").components < solve(graph, k, "mvca").components


def test_a_table_with_no_k_starts_where_a_search_wins_but_a_link_keeps_the_rule():
    seed, graph = next(
        (seed, graph)
        for seed in range(1, 99)
        if not beats_greedy(graph := generate(40, 30, 0.2, seed), default_k(graph))
        and beats_greedy(graph, default_k(graph) + 1)
    )
    app = pasted([("from", "to", "label"), *graph.named_edges()])
    assert beats_greedy(session(app).scenario.instance, session(app).scenario.k)
    arrive(app, "Instance", {"n": "40", "labels": "30", "density": "0.2", "graph_seed": str(seed)})
    assert session(app).scenario.k == default_k(graph)


def test_a_note_about_a_usual_reading_is_folded_and_a_warning_is_not():
    app = pasted(["ABx", "BCy", "CAx", "AAy", "CDy"])
    notes = session(app).scenario.instance.notes
    assert ("line 1" in notes[0], "1 loop" in notes[-1]) == (True, True)
    assert [each.value for each in app.info] == [plain(notes[-1])]
    assert "Read line 1" in labelled(app.expander, "How it was read").markdown[0].value


def test_the_map_keeps_a_form_that_was_not_loaded_and_stops_when_the_visitor_leaves():
    app = opened("Instance", view="map", example="trap", **{"map-form": "500,600,0.3,6"})
    assert labelled(app.number_input, "n, vertices").value == 500
    labelled(app.number_input, "ℓ, labels").set_value(601).run()
    assert (address(app)["map-form"], address(app)["example"]) == ("500,601,0.3,6", "trap")
    work = session(app).instance_view.work
    arrive(app, "Run", {})
    assert work.wait(60)
    assert session(app).instance_view.work is None


def test_the_editor_opens_a_chosen_graph_but_not_a_large_one():
    assert "blank-sheet" not in address(opened("Instance", view="draw", example="trap"))
    app = opened("Instance", view="draw", example="region")
    assert (address(app)["blank-sheet"], address(app)["example"]) == ("1", "region")
    assert any("80 vertices" in each.value for each in app.caption)


def test_each_change_of_graph_is_undone_in_turn_with_its_k():
    app = opened("Instance", example="trap", k="3")
    labelled(app.radio, "Bundled example").set_value("city").run()
    app.button_group("source").set_value("Generate").run()
    labelled(app.number_input, "ℓ, labels").set_value(9)
    labelled(app.number_input, "k, labels").set_value(2)
    app.button("generate").click().run()
    assert address(app)["labels"] == "9"
    assert address(app.button("undo-graph").click().run())["example"] == "city"
    assert address(app.button("undo-graph").click().run()).items() >= {
        ("example", "trap"),
        ("k", "3"),
    }
    assert not [each for each in app.button if each.key == "undo-graph"]


def test_a_file_that_takes_too_much_memory_is_refused(monkeypatch):
    monkeypatch.setattr(psutil, "virtual_memory", lambda: SimpleNamespace(available=10**6))
    app = pasted((row % 500, row // 500 + 500, row % 7) for row in range(400_000))
    assert "memory" in app.error[0].value
    assert session(app).scenario.origin.is_default
