"""Random graphs as tables in every shape: each is read right, or asked about."""

import random
from collections import Counter
from itertools import permutations

import pytest

from klsf_core.formats.reading import parse_instances
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from tests.support import edge_set, random_word

DECOYS = {
    "Type": lambda rng, row: "Undirected",
    "Id": lambda rng, row: str(row),
    "weight": lambda rng, row: f"{rng.uniform(0, 9):.2f}",
    "year": lambda rng, row: "2014",
    "Label": lambda rng, row: "",
}
HEADERS = {"known": ("source", "target", "layer"), "unknown": ("Salida", "Llegada", "Empresa")}


def random_edges(rng):
    n, style = rng.randint(8, 60), rng.choice(["words", "words", "codes", "numbers"])
    count = rng.randint(2, max(n // 2, 3))
    if style == "numbers":
        vertices, labels = [str(at + 1) for at in range(n)], [str(at + 1) for at in range(count)]
    else:
        vertices = [random_word(rng) if style == "words" else f"v{at}" for at in range(n)]
        shared = rng.randint(0, count)  # labels named after vertices
        labels = rng.sample(vertices, shared) + [random_word(rng) for _ in range(count - shared)]
    pairs = [rng.sample(vertices, 2) for _ in range(rng.randint(n, 5 * n))]
    return [(u, v, rng.choice(labels)) for u, v in pairs]


def as_table(edges, order, header, rng):
    columns = [[HEADERS.get(header, "xxx")[at], *(edge[at] for edge in edges)] for at in order]
    for title in rng.sample(sorted(DECOYS), rng.choice([0, 0, 1, 2])):
        cells = [DECOYS[title](rng, row) for row in range(len(edges))]
        columns.insert(rng.randint(0, len(columns)), [title, *cells])
    rows = list(zip(*columns, strict=True))[header == "none" :]
    return "".join(",".join(row) + "\n" for row in rows).encode()


def outcomes(seeds):
    for seed in seeds:
        rng = random.Random(seed)
        edges = random_edges(rng)
        for order in permutations(range(3)):
            for header in ("known", "unknown", "none"):
                try:
                    (instance,) = parse_instances(as_table(edges, order, header, rng), "f")
                except ColumnsNeeded:
                    yield "asked", header, seed, order
                else:
                    is_right = edge_set(instance.named_edges()) == edge_set(edges)
                    yield "right" if is_right else "wrong", header, seed, order


@pytest.mark.slow
def test_each_is_read_right_or_asked_about():
    found = list(outcomes(range(150)))
    assert [each for each in found if each[0] == "wrong"] == []
    asked = Counter(header for outcome, header, *_ in found if outcome == "asked")
    assert asked["known"] == 0
    assert asked.total() < 0.15 * len(found)


@pytest.mark.parametrize("seed", range(20))
def test_a_table_that_could_be_read_in_several_ways_is_never_guessed(seed):
    rng = random.Random(seed)
    names = [random_word(rng) for _ in range(12)]
    triples = [rng.sample(names, 3) for _ in range(80)]
    two_labels = [(*rng.sample(names, 2), rng.choice("abc"), rng.choice("xyz")) for _ in range(40)]
    for rows in (triples, two_labels):
        with pytest.raises(ColumnsNeeded):
            parse_instances("".join(",".join(row) + "\n" for row in rows).encode(), "f")
