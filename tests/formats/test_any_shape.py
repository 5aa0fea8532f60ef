"""Random networks of lines in every shape of table: each is read right, or asked about."""

import csv
import io
import random
from collections import Counter
from itertools import pairwise

import pytest

from klsf_core.formats.choices import choices_for
from klsf_core.formats.reading import parse_instances
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from tests.support import edge_set, random_word

# The titles of a line, an order, a stop and a direction. klsf knows none of the Finnish ones.
TITLES = {
    "known": ("route", "stop_sequence", "stop_name", "direction"),
    "spanish": ("Línea", "Orden", "Parada", "Sentido"),
    "finnish": ("Reitti", "Järjestys", "Pysäkki", "Suunta"),
    "none": None,
}


def random_lines(rng):
    count, style = rng.randint(10, 40), rng.choice(["words", "names", "codes", "numbers"])
    make = {
        "words": lambda at: random_word(rng),
        "names": lambda at: f"{random_word(rng)} {random_word(rng)}",
        "codes": lambda at: f"S{at}",
        "numbers": lambda at: str(100 + at),
    }[style]
    stops, is_numbered = [make(at) for at in range(count)], rng.random() < 0.5
    names = [str(at + 1) if is_numbered else random_word(rng) for at in range(rng.randint(3, 9))]
    return {name: rng.sample(stops, rng.randint(3, 9)) for name in names}


def as_stops(lines, titles, rng):
    first, directions = rng.randint(0, 1), rng.choice([["out"], ["out", "back"]])
    rows = [
        [name, place, stop, direction]
        for name, stops in lines.items()
        for direction in directions
        for place, stop in enumerate(stops if direction == "out" else stops[::-1], first)
    ]
    rng.shuffle(rows)
    order = rng.sample(range(2 + len(directions)), 2 + len(directions))
    rows = [[row[at] for at in order] for row in ([titles, *rows] if titles else rows)]
    return rows, [order.index(at) + 1 for at in range(3)]


def as_lines_across(lines, titles, rng):
    width = max(map(len, lines.values()))
    is_padded = rng.random() < 0.5
    rows = [
        [name, *stops, *([""] * (width - len(stops)) if is_padded else [])]
        for name, stops in lines.items()
    ]
    header = [[titles[0], *(f"{titles[2]} {at + 1}" for at in range(width))]] if titles else []
    return header + rows, [1, 2, width + 1]


def as_lines_in_one_cell(lines, titles, rng):
    separator, step = rng.choice(["; ", " - ", " > ", "|", ", ", "→"]), rng.choice([1, -1])
    rows = [[name, separator.join(stops)][::step] for name, stops in lines.items()]
    header = [[titles[0], titles[2] + "s"][::step]] if titles else []
    return header + rows, [1, 2, 2] if step == 1 else [2, 1, 1]


def as_adjacency(lines, titles, rng):
    labels = {}
    for name, stops in lines.items():
        for u, v in pairwise(stops):
            labels[u, v] = labels[v, u] = name
    names, no_edge = sorted({u for u, _ in labels}), rng.choice(["", "", "0", "-"])
    rows = [[u, *(labels.get((u, v), no_edge) for v in names)] for u in names]
    lines.clear()  # a cell holds one label, so this table has fewer edges than the lines
    lines["edges"] = [(u, v, label) for (u, v), label in labels.items()]
    return [[titles[2] if titles else "", *names], *rows], None


WRITERS = [
    ("stops", as_stops),
    ("lines", as_lines_across),
    ("lines", as_lines_in_one_cell),
    ("adjacency", as_adjacency),
]


def outcome(seed, shape, write, language):
    rng = random.Random(seed)
    lines = random_lines(rng)
    rows, columns = write(lines, TITLES[language], rng)
    pairs = ((u, v, name) for name, stops in lines.items() for u, v in pairwise(stops))
    expected = edge_set(lines.get("edges") or pairs)
    csv.writer(output := io.StringIO(), delimiter=rng.choice(",;\t")).writerows(rows)
    data, result = output.getvalue().encode(), "right"
    try:
        (instance,) = parse_instances(data, "f")
    except ColumnsNeeded:
        # The right answer must be among the choices.
        assert max(columns or [0]) <= choices_for(data).width
        (instance,) = parse_instances(data, "f", columns, language != "none", shape=shape)
        result = "asked"
    return result if edge_set(instance.named_edges()) == expected else "wrong"


@pytest.mark.parametrize(("shape", "write"), WRITERS)
def test_each_is_read_right_or_asked_about(shape, write):
    found = {
        (seed, language): outcome(seed, shape, write, language)
        for seed in range(60)
        for language in TITLES
    }
    assert [case for case, result in found.items() if result == "wrong"] == []
    asked = Counter(language for (_, language), result in found.items() if result == "asked")
    assert asked["known"] == asked["spanish"] == 0
    assert asked.total() < 0.2 * len(found)
