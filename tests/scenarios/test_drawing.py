import zlib
from base64 import urlsafe_b64encode

import numpy as np
import pandas as pd
import pytest

from klsf_core import InputError, example, generate
from klsf_core.figures.drawing import SHEET, as_drawing, drawn_instance
from klsf_core.formats.tables.dataframes import edited_instance
from klsf_core.problem.instance import caption_vertices
from klsf_core.problem.label_colours import colour_labels
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.scenarios.scenario import Origin, new_scenario
from tests.support import HOSTILE_NAMES, edge_set

DRAWING = {
    "name": "Drawing",
    "vertices": ["Z", "Ñu", HOSTILE_NAMES[0]],
    "positions": [[10, 20], [300, 40], [-50, 600]],
    "labels": ["Red", "Blue"],
    "edges": [[0, 1, 0], [2, 1, 1]],
}
SAVED_LINK = (  # a teacher may have put this one into a lesson
    "eNotjksOwiAUReddBWGMSv0NTOPAuAKHNh1g-1pJKTR8rIlxEa7JjfmgToBz73kvvDJCW2MH4emB0F65diG180LXQB"
    "l2D7BOGo1lHlGLAaJ4tmKSuktKj4EOSv11L2twGJW0WLnaytEfi9vxSRmh13h8P4FW0VXiBmo2TypA7C7QzB003byk"
    "5IysGeEVI2WennmVjNE46fFns7XY8SWae45XUhOu_7ThCbcR03AHprNivMsap1uhHMS0MZOehG0w8zZA9s5-KMdOxA"
)


def places(instance):
    return dict(zip(instance.vertices, instance.positions.tolist(), strict=True))


def test_a_link_holds_the_whole_drawing():
    drawn = drawn_instance(DRAWING)
    link = link_to(new_scenario(drawn, Origin.drawn(drawn), 2, None))
    for query in (link, {"drawn-graph": SAVED_LINK}):
        scenario, ignored = follow_link(query)
        assert (ignored, scenario.origin.source, scenario.instance.downward) == ([], "Draw", True)
        assert edge_set(scenario.instance.named_edges()) == edge_set(
            [("Z", "Ñu", "Red"), ("Ñu", HOSTILE_NAMES[0], "Blue")]
        )
        wanted = dict(zip(DRAWING["vertices"], DRAWING["positions"], strict=True))
        assert places(scenario.instance) == wanted


@pytest.mark.parametrize(
    "text",
    [SAVED_LINK[:-9], "é", "AAAA", urlsafe_b64encode(zlib.compress(b" " * 10**7)).decode()],
    ids=["cut off", "not base64", "not packed", "too large"],
)
def test_a_damaged_link_says_so(text):
    scenario, ignored = follow_link({"drawn-graph": text})
    assert scenario.instance == example()
    assert "damaged" in ignored[0]


def test_a_drawing_too_long_for_a_link_is_left_to_the_server():
    assert Origin.drawn(generate(60, 300, 1)).is_unsaved


@pytest.mark.parametrize("graph", [example("city"), generate(60, 9, 0.1), generate(1, 1, 0)])
def test_any_small_graph_opens_whole_and_on_the_sheet(graph):
    drawn = drawn_instance(as_drawing(graph, is_drawn=False))
    assert drawn == graph
    assert ((drawn.positions >= 0) & (drawn.positions <= SHEET)).all()
    assert len(np.unique(drawn.positions, axis=0)) == graph.n
    assert places(drawn_instance(as_drawing(drawn, is_drawn=True))) == places(drawn)


def test_stops_with_the_same_name_stay_apart():
    graph = caption_vertices(generate(3, 1, 1), {"0": "Park", "1": "Park", "2": "Zoo"})
    assert as_drawing(graph, is_drawn=False)["vertices"] == ["Park (0)", "Park (1)", "Zoo"]


def test_a_vertex_from_the_table_gets_a_free_place_and_moves_no_other():
    drawn = drawn_instance(DRAWING)
    rows = [*drawn.named_edges(), ("Z", "new", "Red"), ("new", "newer", "Red")]
    edited = edited_instance(drawn, pd.DataFrame(rows, columns=["source", "target", "label"]))
    after = drawn_instance(as_drawing(edited, is_drawn=True))
    assert places(drawn).items() <= places(after).items()
    gaps = np.linalg.norm(after.positions[:, None] - after.positions, axis=2)
    assert np.sort(gaps, axis=1)[:, 1].min() > 200


@pytest.mark.parametrize(
    "broken", [[], DRAWING | {"edges": [[0, 9, 0]]}, as_drawing(generate(61, 2, 0.1), False)]
)
def test_a_broken_or_oversized_drawing_is_refused(broken):
    with pytest.raises(InputError):
        drawn_instance(broken)


def test_a_route_keeps_its_colour_in_the_editor():
    graph = colour_labels(generate(5, 2, 1), [1], ["#00aa55"])
    assert drawn_instance(as_drawing(graph, is_drawn=False)).colours == ("", "#00aa55")
