"""The colours that a file gives its labels are read, checked and kept."""

import json
from dataclasses import replace

import pandas as pd
import pytest

from klsf_core import InputError, example, read_instances
from klsf_core.formats.instance_json import read_json, write_json
from klsf_core.formats.tables.dataframes import edited_instance
from klsf_core.formats.tables.positions import apply_positions
from klsf_core.scenarios.scenario import Origin
from klsf_core.store.graph_store import load_graph, save_graph
from tests.formats.test_shapes import feed, read
from tests.support import SAMPLES, naming


def routes(first, second):
    """A feed whose routes are not in the order of their names."""
    return read(feed(routes=f"route_id,route_short_name,route_color\nr1,10,{first}\nr2,9,{second}"))


def test_a_feed_gives_each_route_its_colour_and_keeps_its_fingerprint():
    instance, plain = routes("EE352E", "#00933c "), routes("", "")
    assert (instance.labels, instance.colours) == ((9, 10), ("#00933c", "#ee352e"))
    assert (plain.colours, plain.fingerprint) == ((), instance.fingerprint)
    assert instance.notes == plain.notes


@pytest.mark.parametrize("bad", ["red", "9933", "GGGGGG", "1122334", "000000;}<b>", "١٢٣٤٥٦"])
def test_a_bad_route_colour_is_left_out_with_a_note(bad):
    instance = routes(bad, "00933C")
    assert instance.colours == ("#00933c", "")
    assert naming("route_color", "1 route", repr(bad)).search(" ".join(instance.notes))


def test_colours_follow_their_labels_through_an_edit_and_new_positions():
    table = pd.DataFrame({"source": ["A", "B"], "target": ["B", "C"], "label": ["10", "New"]})
    edited = edited_instance(routes("EE352E", "00933C"), table)
    assert (edited.labels, edited.colours) == (("10", "New"), ("#ee352e", ""))
    placed = apply_positions(edited, iter([(1, ["id", "x", "y"]), (2, ["A", "7", "8"])]))
    assert (placed.positions[0].tolist(), placed.colours) == ([7, 8], edited.colours)


@pytest.mark.parametrize("colours", [(), ("#00933c", "")])
def test_a_saved_graph_comes_back_with_its_colours(colours, tmp_path, monkeypatch):
    monkeypatch.setenv("KLSF_STUDIES", str(tmp_path))
    origin = save_graph(replace(routes("", ""), colours=colours), Origin.typed())
    assert load_graph(origin.link["upload"])[0].colours == colours
    # With no colours, the file is like one from an older klsf.
    assert ("colours" in next(tmp_path.rglob("graph.json")).read_text()) == bool(colours)


@pytest.mark.parametrize(("version", "colours"), [(1, ()), (2, ("", "#0055aa"))])
def test_json_needs_version_2_only_for_colours(version, colours):
    sample = SAMPLES / f"instance-v{version}.json"
    (instance,) = read_instances(sample)
    assert instance.colours == colours
    assert write_json(instance).decode() == sample.read_text("utf-8")


def with_colours(colours, version=2):
    changes = {"version": version, "labels": ["D", "C", "B", "A"], "colours": colours}
    return read_json(json.dumps(json.loads(write_json(example("tiny"))) | changes), "file")


def test_json_colours_are_sorted_with_their_labels_and_version_1_has_none():
    assert with_colours(["#AA0000", None, "", "0000bb"]).colours == ("#0000bb", "", "", "#aa0000")
    assert with_colours("a field of the user's own", version=1).colours == ()


@pytest.mark.parametrize(
    ("colours", "cause"),
    [
        (["#aa0000"], "1 value for 4 labels"),
        (["red", "", "", ""], naming("'red'", "colour")),
        ([112233, "", "", ""], naming("112233", "colour")),
        ("#aa0000", 'no list "colours"'),
    ],
)
def test_bad_json_colours_are_refused(colours, cause):
    with pytest.raises(InputError, match=cause):
        with_colours(colours)
