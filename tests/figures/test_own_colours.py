"""Labels get the colours of their names and of their files. coloraide judges the results."""

import random
from dataclasses import replace
from itertools import combinations

import pytest
from coloraide import Color

from klsf_core import example, solve, to_pyvis
from klsf_core.figures.colour_names import named_colour
from klsf_core.figures.forest import forest_view
from klsf_core.figures.instance_charts import edges_per_label
from klsf_core.figures.label_styles import styles_for
from klsf_core.figures.layout import appearance, layout
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.palette import PALETTE
from klsf_core.figures.style_memory import StyleMemory
from klsf_core.problem.instance import build_instance
from klsf_core.problem.label_colours import colour_labels

PAPERS = ("#ffffff", "#11151c")
HUES = {"Blue": 258, "Orange": 55, "Green": 150, "Red": 28, "Purple": 305, "Cyan": 210}
HUES |= {"Brown": 55, "Pink": 0, "Olive": 110, "Navy": 270, "Magenta": 335}
TWELVE = [*HUES, "Grey"]
BUSES = [f"Bus {number}" for number in range(14)]


def graph(names, **colours):
    """A path with one edge of each label."""
    edges = [(at, at + 1, at) for at in range(len(names))]
    instance = build_instance(range(len(names) + 1), names, edges)
    return colour_labels(instance, colours, colours.values())


def drawn(instance, names=None):
    """The styles in one picture of these labels, by name."""
    labels = [instance.labels.index(name) for name in names or instance.labels]
    styles = styles_for(own_colours(instance), [labels])
    return {instance.labels[label]: style for label, style in styles.items()}


def shades(style):
    return style.shade, style.dark_shade


def gap(one, other):
    return min(Color(a).distance(b, space="oklab") for a, b in zip(one, other, strict=True))


def has_hue(shade, hue):
    return abs((Color(shade).get("oklch.h") - hue + 180) % 360 - 180) < 15


def shows(pair):
    return all(Color(a).contrast(paper) >= 1.99 for a, paper in zip(pair, PAPERS, strict=True))


@pytest.mark.parametrize(
    ("plain", "names"),
    [
        ("Blue", ["BLUE", "Blue Line", "azul", "blue_line", "BlueLine", "Blue Line to Airport"]),
        ("Red", ["Línea Roja", "LINEA ROJA", "Red 1", "L1 rojo", "Red (r2)", "Line 1 (Red)"]),
        ("Brown", ["Marrón", "marron", "Marro\u0301n", "Línea Café"]),
        ("Green", ["Green Line B", "Green-E", "La Línea Verde", "Línea Verde: Centro"]),
        ("Light blue", ["lightblue", "Azul claro", "LIGHT-BLUE line"]),
        ("Navy", ["Navy blue", "Azul marino"]),
    ],
)
def test_a_colour_is_found_however_it_is_written(plain, names):
    assert named_colour(plain)
    assert [name for name in names if named_colour(name) != named_colour(plain)] == []


def test_a_name_that_only_contains_a_colour_has_none():
    names = ["Redwood", "Santa Rosa Express", "Santa Rosa Line", "Green Street", "Blue Air", ""]
    names += ["Red de Metro", "La Plata", "Lima", "Orange - Avignon", "Red/Blue", "Light Rail"]
    assert [name for name in names if named_colour(name)] == []


def test_twelve_common_colours_fit_their_names_and_need_no_dashes():
    styles = drawn(graph(TWELVE))
    for name, hue in HUES.items():
        assert all(has_hue(shade, hue) for shade in shades(styles[name])), name
    assert all(Color(shade).get("oklch.c") < 0.02 for shade in shades(styles["Grey"]))
    assert min(gap(*pair) for pair in combinations(map(shades, styles.values()), 2)) > 0.12
    assert not any(style.dashes for style in styles.values())


@pytest.mark.parametrize(
    "names",
    [
        ("Black", "Grey", "White"),
        ("Dark green", "Green", "Light green"),
        ("Navy", "Blue", "Light blue"),
        ("Dark yellow", "Yellow"),
    ],
)
def test_darker_names_get_darker_shades_that_show_in_both_themes(names):
    pairs = [named_colour(name).shades for name in names]
    assert all(map(shows, pairs))
    for theme in zip(*pairs, strict=True):
        assert sorted(theme, key=lambda shade: Color(shade).luminance()) == list(theme)
    assert min(gap(*pair) for pair in combinations(pairs, 2)) > 0.1


def test_labels_of_one_colour_have_different_dashes_in_every_picture():
    instance = graph(["Red 1", "Red 2", "Roja", *BUSES])
    styles = drawn(instance, ["Red 1", "Red 2", "Roja"])
    assert {shades(style) for style in styles.values()} == {named_colour("Red").shades}
    assert [style.dashes for style in styles.values()] == [0, 1, 2]
    assert drawn(instance, ["Red 2"])["Red 2"] == styles["Red 2"]


@pytest.mark.parametrize("others", [BUSES[:8], BUSES])
def test_no_other_label_is_blue_even_when_blue_is_not_drawn(others):
    styles = drawn(graph(["Blue", *others]), others[:8]).values()
    assert len({style.colour for style in styles}) == 8
    hues = [Color(shade).get("oklch.h") for style in styles for shade in shades(style)]
    assert not [hue for hue in hues if 200 < hue < 280]


def test_a_thirteenth_label_differs_from_the_twelve():
    styles = drawn(graph([*TWELVE, "Bus"]))
    assert min(gap(shades(styles["Bus"]), shades(styles[name])) for name in TWELVE) > 0.1


def test_labels_still_differ_when_every_colour_has_a_name():
    instance = graph([*TWELVE, "Black", "Yellow", "Bus", "Tram"])
    alone, styles = shades(drawn(instance, ["Bus"])["Bus"]), drawn(instance)
    assert min(gap(alone, shades(styles[name])) for name in TWELVE) > 0.1
    for a, b in combinations(styles.values(), 2):
        assert a.dashes != b.dashes or gap(shades(a), shades(b)) > 0.1


def test_the_citys_amber_is_amber_in_views_and_in_pyvis():
    city, amber = example(), named_colour("Amber").shades
    assert all(has_hue(shade, 78) for shade in amber)
    labels = (0, city.labels.index("Amber"))
    assert shades(forest_view(city, layout(city, labels), labels)["styles"][labels[1]]) == amber
    path = graph(["Amber", "Bus"])
    edges = to_pyvis(path, solve(path, 2, "mvca")).edges
    assert {edge["color"] for edge in edges if edge["title"] == "Amber"} == {amber.light}


def test_a_route_has_its_colour_or_a_shade_of_it_that_shows():
    styles = drawn(graph(["A", "B", "C"], A="EE352E", B="FFFF66", C="000066"))
    assert shades(styles["A"]) == ("#ee352e", "#ee352e")
    assert (styles["B"].dark_shade, styles["C"].shade) == ("#ffff66", "#000066")
    assert has_hue(styles["B"].shade, 110)
    assert has_hue(styles["C"].dark_shade, 268)
    assert all(shows(shades(style)) for style in styles.values())


@pytest.mark.parametrize(
    "colours", [("#0055aa",) * 3, ("#ffffff", "#fafaf0", ""), ("red", "#12345;}", "#")]
)
def test_one_colour_for_all_or_white_or_a_bad_value_gives_the_palette(colours):
    styles = drawn(replace(graph(["A", "B", "C"]), colours=colours))
    assert [style.shade for style in styles.values()] == list(PALETTE[:3])


def test_a_route_gives_way_only_to_a_similar_colour_in_its_picture():
    instance = graph(["A", "B", "Red", *BUSES], A="D82020", B="E02828", Red="0000FF")
    assert drawn(instance, ["B"])["B"].shade == "#e02828"
    both = drawn(instance, ["A", "B"])
    assert (both["A"].shade, both["B"].shade in PALETTE) == ("#d82020", True)
    beside_red = drawn(instance, ["A", "Red"])
    assert shades(beside_red["Red"]) == named_colour("Red").shades
    assert beside_red["A"].shade in PALETTE
    memory = StyleMemory(own_colours(instance))
    memory.step([[1]])
    assert memory.step([[0, 1]])[1].shade == "#e02828"  # B was there first


def test_an_orange_route_and_a_brown_one_keep_their_colours_and_differ_in_dashes():
    styles = drawn(graph(["A", "B"], A="F06820", B="D08A30")).values()
    assert [(style.shade, style.dashes) for style in styles] == [("#f06820", 0), ("#d08a30", 1)]


def test_own_colours_stay_apart_from_all_others_through_any_history():
    rng = random.Random(1)
    instance = graph(
        ["Blue", "Verde", *BUSES], **{name: rng.randbytes(3).hex() for name in BUSES[:10]}
    )
    memory = StyleMemory(own_colours(instance))
    for _ in range(100):
        labels = rng.sample(range(16), 5)
        styles = memory.show([labels])
        for a, b in combinations(styles.values(), 2):
            are_routes = a.shade not in PALETTE and b.shade not in PALETTE
            assert gap(shades(a), shades(b)) > (
                0.059 if are_routes and a.dashes != b.dashes else 0.099
            )
        for label in labels:
            if colour := named_colour(instance.labels[label]):
                assert shades(styles[label]) == colour.shades


def test_the_bar_of_a_black_label_shows_in_the_dark_theme():
    instance = graph(["Black"])
    chart = edges_per_label(instance, styles_for(own_colours(instance), [[0]]))
    (shade,) = chart["data"][0]["marker"]["color"]
    assert shows((shade, chart["layout"]["meta"]["onDark"][shade]))


def test_pictures_of_a_graph_with_other_colours_are_cached_apart():
    assert appearance(graph(["A"], A="EE352E")) != appearance(graph(["A"], A="00933C"))
