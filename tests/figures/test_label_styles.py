import random
from itertools import combinations

import pytest
from coloraide import Color

from klsf_core import example, generate, solve, to_pyvis
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.label_styles import styles_for
from klsf_core.figures.own_colours import OwnColours, own_colours
from klsf_core.figures.palette import CLOSE, ON_DARK, PALETTE, SAFEST
from klsf_core.figures.player import note_styles, player_view, styled
from klsf_core.figures.style_memory import StyleMemory
from klsf_core.runs.settings import Settings
from klsf_core.teaching.recording import record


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
    rng, styles, labels = random.Random(1), {}, set()
    for _ in range(2000):
        labels = set(rng.sample(sorted(labels), max(len(labels) - rng.randint(0, 4), 0)))
        labels |= set(rng.sample(range(label_count), rng.randint(0, 4)))
        before, styles = styles, styles_for(OwnColours(label_count), [labels], styles)
        assert styles.keys() == labels
        if len(labels) <= 12:
            assert len({ink.colour for ink in styles.values()}) == len(labels)
        if len(before) <= 12:
            assert all(
                styles[each].colour == before[each].colour for each in labels & before.keys()
            )
        assert_dashes_part_close_colours(styles)


def assert_dashes_part_close_colours(styles):
    for a, b in combinations(styles.values(), 2):
        if len(styles) <= 20 and (
            a.colour == b.colour or tuple(sorted((a.colour, b.colour))) in CLOSE
        ):
            assert a.dashes != b.dashes


def test_eight_need_no_dashes_and_forests_side_by_side_each_stay_apart():
    assert not any(ink.dashes for ink in styles_for(OwnColours(99), [range(0, 96, 12)]).values())
    forests = [range(9), range(5, 14), range(10, 19)]
    styles = styles_for(OwnColours(99), forests)
    assert all(len({styles[label].colour for label in forest}) == 9 for forest in forests)


def test_exports_and_the_player_keep_colours_apart():
    instance = generate(150, 300, 0.1)
    edges = to_pyvis(instance, solve(instance, 12, "mvca")).edges
    assert len({edge["color"] for edge in edges}) == len({edge["tag"] for edge in edges}) == 12
    *_, recording = record(instance, 7, Settings(), 20)
    for frame in styled(
        player_view(instance, ALGORITHMS["bvns"], recording), StyleMemory(own_colours(instance))
    )["frames"]:
        styles = frame["styles"]
        assert styles.keys() >= {*frame["shown"].labels, *frame["removed"]}
        assert len(styles) > 12 or len({ink.colour for ink in styles.values()}) == len(styles)


def assert_only_clashes_change_colours(last, styles):
    for label, ink in styles.items():
        if label in last and last[label] != ink.colour:
            assert last[label] in {other.colour for other in styles.values()}
    last.update({label: ink.colour for label, ink in styles.items()})


@pytest.mark.parametrize("label_count", [9, 16, 300])
def test_a_set_looks_as_it_did_and_in_a_new_one_only_a_clash_changes_a_colour(label_count):
    rng, memory, seen, last = random.Random(2), StyleMemory(OwnColours(label_count)), {}, {}
    sets = [
        rng.sample(range(label_count), rng.randint(1, min(label_count, 20))) for _ in range(150)
    ]
    for labels in rng.choices(sets, k=600):
        rng.shuffle(labels)
        styles = memory.show([labels] * rng.randint(1, 3))
        assert styles.keys() == set(labels)
        assert len(labels) > 12 or len({ink.colour for ink in styles.values()}) == len(labels)
        assert_dashes_part_close_colours(styles)
        if frozenset(labels) in seen:
            last.update({label: ink.colour for label, ink in styles.items()})
        assert_only_clashes_change_colours(last, styles)
        assert seen.setdefault(frozenset(labels), styles) == styles


def test_a_tapped_label_has_its_colour_from_the_whole_graph():
    memory = StyleMemory(OwnColours(20))
    whole = memory.show([range(20)])
    for label in range(20):
        assert memory.step([[label]])[label].colour == whole[label].colour


@pytest.mark.parametrize("instance", [example(), generate(60, 80, 0.1)])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_player_keeps_colours_and_agrees_with_other_pages(instance, seed):
    *_, recording = record(instance, 5, Settings(seed=seed), 10)
    plain, best = player_view(instance, ALGORITHMS["bvns"], recording), recording.run.best.labels
    memory, last, answers = StyleMemory(own_colours(instance)), {}, 0
    view = styled(plain, memory)
    for frame in view["frames"]:
        for question in frame["questions"]:
            if question["labels"]:
                assert_only_clashes_change_colours(last, question["styles"])
                for label in set(question["labels"]) & set(frame["added"]):
                    answers += 1
                    assert len(frame["styles"]) > 12 or frame["styles"][label].colour == last[label]
        assert_only_clashes_change_colours(last, frame["styles"])
    assert answers
    note_styles(view, memory)
    assert all(ink.colour == last[label] for label, ink in memory.show([best]).items())

    memory = StyleMemory(own_colours(instance))
    on_run = memory.show([best])
    for frame in styled(plain, memory)["frames"]:
        assert all(
            frame["styles"][at].colour == on_run[at].colour for at in best if at in frame["styles"]
        )
