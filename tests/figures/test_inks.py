import random
from itertools import combinations

import pytest
from coloraide import Color

from klsf_core import generate, solve, to_pyvis
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.inks import inks_for
from klsf_core.figures.palette import CLOSE, ON_DARK, PALETTE, SAFEST
from klsf_core.figures.player import player_view
from klsf_core.lesson.recording import record
from klsf_core.runs.settings import Settings


def gap(a, b, deficiencies):
    """The least distance in Oklab between two places of the palette, in either theme."""

    def seen(shade, deficiency):
        return Color(shade).filter(deficiency).clip() if deficiency else Color(shade)

    return min(
        seen(one, deficiency).distance(seen(other, deficiency), space="oklab")
        for one, other in ((PALETTE[a], PALETTE[b]), (ON_DARK[PALETTE[a]], ON_DARK[PALETTE[b]]))
        for deficiency in deficiencies
    )


def test_the_palette_stays_apart_and_names_its_close_pairs():
    pairs = list(combinations(range(12), 2))
    assert min(gap(*pair, [None]) for pair in pairs) > 0.12
    assert min(gap(*pair, ["protan", "deutan", "tritan"]) for pair in pairs) > 0.065
    red_green = {pair: gap(*pair, ["protan", "deutan"]) for pair in pairs}
    safe = min(red_green[pair] for pair in combinations(range(SAFEST), 2))
    assert tuple(pair for pair in pairs if red_green[pair] < safe) == CLOSE


@pytest.mark.parametrize("label_count", [12, 300])
def test_colours_differ_and_last_through_any_history(label_count):
    rng, inks, labels = random.Random(1), {}, set()
    for _ in range(2000):
        labels = set(rng.sample(sorted(labels), max(len(labels) - rng.randint(0, 4), 0)))
        labels |= set(rng.sample(range(label_count), rng.randint(0, 4)))
        before, inks = inks, inks_for(label_count, [labels], inks)
        assert inks.keys() == labels
        if len(labels) <= 12:
            assert len({ink.colour for ink in inks.values()}) == len(labels)
        if len(before) <= 12:
            assert all(inks[each].colour == before[each].colour for each in labels & before.keys())
        for a, b in combinations(inks.values(), 2):
            if len(labels) <= 20 and (
                a.colour == b.colour or tuple(sorted((a.colour, b.colour))) in CLOSE
            ):
                assert a.dashes != b.dashes


def test_eight_need_no_dashes_and_forests_side_by_side_each_stay_apart():
    assert not any(ink.dashes for ink in inks_for(99, [range(0, 96, 12)]).values())
    forests = [range(9), range(5, 14), range(10, 19)]
    inks = inks_for(99, forests)
    assert all(len({inks[label].colour for label in forest}) == 9 for forest in forests)


def test_exports_and_the_player_keep_colours_apart():
    instance = generate(150, 300, 0.1)
    edges = to_pyvis(instance, solve(instance, 12, "mvca")).edges
    assert len({edge["color"] for edge in edges}) == len({edge["tag"] for edge in edges}) == 12
    *_, recording = record(instance, 7, Settings(), 20)
    for frame in player_view(instance, ALGORITHMS["bvns"], recording)["frames"]:
        inks = frame["inks"]
        assert inks.keys() >= {*frame["shown"].labels, *frame["removed"]}
        assert len(inks) > 12 or len({ink.colour for ink in inks.values()}) == len(inks)
