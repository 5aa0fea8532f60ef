"""The player's sentence, its lit line and its q ladder must agree with the run and each other."""

import re
from itertools import pairwise

import networkx as nx
import pytest

from klsf_core import example, generate
from klsf_core.algorithms.declaring.parameters import START
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record

CITY, GENERATED = example("city"), generate(60, 40, 0.08)
TAKE_A_START = [name for name, each in ALGORITHMS.items() if START in each.parameters]


def recorded(name, instance=CITY, seed=1, **parameters):
    *_, recording = record(instance, 5, Settings(name, parameters, seed), 40)
    return recording


def components(instance, names):
    graph = nx.Graph((u, v) for u, v, label in instance.named_edges() if label in names)
    graph.add_nodes_from(instance.vertices)
    return nx.number_connected_components(graph)


def lit(recording, frame):
    return " ".join(text for line, text in recording.pseudocode if line == frame.line)


@pytest.mark.parametrize("name", TAKE_A_START)
@pytest.mark.parametrize("instance", [CITY, GENERATED], ids=["city", "generated"])
@pytest.mark.parametrize("size", [0, 1, 4, 5])
def test_a_given_start_is_told_as_it_was_given_and_as_it_was_filled(name, instance, size):
    start = list(instance.labels[:size])
    recording = recorded(name, instance, start=start)
    first = recording.frames[0]
    shown = [instance.labels[label] for label in first.shown.labels]
    sets = [start] if name == "bvns" or size == 5 else [start, shown]
    stated = [int(number) for number in re.findall(r"(\d+) component", first.text)]
    assert stated == [components(instance, each) for each in sets]
    assert {instance.labels[label] for label in first.added} == set(shown) - set(start)
    assert "your set" in lit(recording, first)
    assert max(len(text) for _, text in recording.pseudocode) <= 38


@pytest.mark.parametrize("name", TAKE_A_START)
def test_a_random_start_is_told_as_random(name):
    recording = recorded(name)
    first = recording.frames[0]
    assert "at random" in first.text
    assert "k random labels" in lit(recording, first)
    assert not first.added


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        *((name, {}) for name in TAKE_A_START if name not in ("sa", "ils", "lns")),
        ("bvns", {"strategy": "fixed", "alpha": 1}),
        ("gvns", {"change": "pipe"}),
        ("svns", {"change": "cyclic"}),
        ("vnd", {"change": "cyclic"}),
    ],
)
def test_the_ladder_marks_the_value_that_the_sentence_gives(name, parameters):
    checked = 0
    for seed in (1, 2, 3):
        frames = recorded(name, GENERATED, seed, **parameters).frames[:-1]
        for before, frame, after in zip(frames, frames[1:], frames[2:], strict=False):
            change = r"(rises to|back to|again at|stays at|keeps . at|raises . to) (\d+)"
            sentence = frame.text.rsplit(". ", 1)[-1]
            if re.search(r"\b[qj]\b", sentence) and (said := re.search(change, sentence)):
                checked += 1
                assert int(said[2]) == (frame.next_state or frame.state) == after.state
                stays = said[1].startswith(("stays", "keeps"))
                assert stays == (before.state == after.state), frame.text
    assert checked > 5


@pytest.mark.parametrize("name", ["bvns", "svns", "sa", "grasp", "multistart"])
def test_a_line_that_sets_the_best_set_is_lit_just_when_that_set_changes(name):
    seen = set()
    for seed in (1, 2, 3):
        recording = recorded(name, seed=seed)
        for before, frame in pairwise(recording.frames[:-1]):
            changes = dict(before.sets)["C*"] != dict(frame.sets)["C*"]
            assert changes == ("C* ←" in lit(recording, frame)), frame.text
            seen.add(changes)
    assert seen == {True, False}


def test_a_child_replaces_its_parent_in_both_the_sentence_and_the_lit_line():
    recording = recorded("ga")
    pairs = {
        ("replaces" in frame.text, "replaces" in lit(recording, frame))
        for frame in recording.frames
    }
    assert pairs == {(True, True), (False, False)}
