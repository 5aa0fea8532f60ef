import csv
import io
import random
from contextlib import suppress
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from klsf_core import InputError, Instance, example, generate, read_instances, read_result, solve
from klsf_core.formats import results
from klsf_core.formats.reading import parse_instances, with_positions
from klsf_core.formats.writing import FORMATS, losses
from klsf_core.problem.instance import build_instance, place_vertices
from tests.oracle import random_instance
from tests.support import HOSTILE_NAMES, SAMPLES

NAMES = [
    *HOSTILE_NAMES,
    "NA",
    "null",
    "007",
    "1.0",
    "-x",
    "'=2",
    'say "hi"',
    "a,b;c",
    "Ñu 東",
    "label",
    "7",
]


def awkward_instance(seed):
    rng = random.Random(seed)
    plain = random_instance(
        seed, n=rng.randint(1, 12), labels=rng.randint(1, 6), edges=rng.randint(0, 40)
    )
    if seed % 3 == 0:
        return plain
    if seed % 3 == 1:
        return replace(
            build_instance(range(1, plain.n + 1), range(1, len(plain.labels) + 1), plain.edges), k=2
        )
    named = build_instance(
        rng.sample(NAMES, plain.n), rng.sample(NAMES, len(plain.labels)), plain.edges, k=1
    )
    places = {str(vertex): (rng.uniform(-9, 9), rng.random()) for vertex in named.vertices[::2]}
    return place_vertices(named, places, geographic=seed % 2 == 0)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.slow
def test_we_read_back_what_we_write_or_say_what_is_lost(format):
    whole = 0
    for seed in range(90):
        instance = awkward_instance(seed) if seed < 80 else generate(seed - 79, 3, 0.7, seed)
        try:
            lost = " ".join(losses(instance, format))
        except InputError:
            assert format == "matrix" or not instance.m
            continue
        (back,) = parse_instances(FORMATS[format].write(instance), "file")
        assert (back == instance) == (not any(word in lost for word in ("vert", "label", "names")))
        assert (back.k == instance.k) == (not lost.endswith("k"))
        if "names" in lost:
            assert np.array_equal(back.edges, instance.edges)
        else:
            assert {
                (frozenset(map(str, edge[:2])), str(edge[2])) for edge in back.named_edges()
            } == {(frozenset(map(str, edge[:2])), str(edge[2])) for edge in instance.named_edges()}
        if instance.positions is not None and "positions" not in lost:
            assert np.array_equal(back.positions, instance.positions, equal_nan=True)
            assert back.geographic == instance.geographic
        whole += not lost
    assert whole >= (90 if format in ("json", "graphml", "gml") else 5)


def test_a_spreadsheet_runs_no_name():
    instance = build_instance(["=1+1", "@x"], ["-2+3"], [(0, 1, 0)])
    rows = list(csv.reader(io.StringIO(FORMATS["csv"].write(instance).decode("utf-8-sig"))))
    assert rows[1] == ["'=1+1", "'@x", "'-2+3"]
    sheet = openpyxl.load_workbook(io.BytesIO(FORMATS["xlsx"].write(instance))).active
    assert (sheet["A2"].value, sheet["A2"].data_type) == ("=1+1", "s")


def test_version_1_files_still_open():
    (instance,) = read_instances(SAMPLES / "instance-v1.json")
    assert (instance.vertices, instance.labels, instance.k) == (
        ("007", "Ávila", "Ínsula"),
        ("Bus", "Unused"),
        1,
    )
    assert instance.named_edges() == [("007", "Ávila", "Bus")]
    assert np.array_equal(instance.positions, [[1.5, 2], [3, 4], [np.nan] * 2], equal_nan=True)
    result = read_result(SAMPLES / "result-v1.json")
    assert (result.components, result.forest, result.trace[-1].best) == (
        2,
        [("007", "Ávila", "Bus")],
        2,
    )


@pytest.mark.parametrize(
    ("version", "cause"), [("3", "version 3.*A newer klsf"), ('"1"', "whole number, not '1'")]
)
def test_a_newer_version_is_told_from_a_damaged_one(version, cause):
    with pytest.raises(InputError, match=cause):
        parse_instances(f'{{"format": "klsf-instance", "version": {version}}}'.encode(), "file")


def test_a_version_rewritten_with_a_point_opens():
    saved = (SAMPLES / "instance-v1.json").read_bytes()
    rewritten = saved.replace(b'"version": 1', b'"version": 1.0')
    assert rewritten != saved
    assert parse_instances(rewritten, "file")[0].labels == ("Bus", "Unused")


@pytest.mark.parametrize(
    ("old", "new", "ending"),
    [
        ('"stop_reason"', '"reason"', "it has no 'stop_reason'."),
        ('"components": 2', '"components": NaN', "components must be a finite number, not nan."),
    ],
)
def test_a_damaged_result_names_the_field(tmp_path, old, new, ending):
    saved = (SAMPLES / "result-v1.json").read_text(encoding="utf-8")
    (tmp_path / "result").write_text(saved.replace(old, new), encoding="utf-8")
    with pytest.raises(InputError) as refusal:
        read_result(tmp_path / "result")
    assert str(refusal.value).endswith(ending)


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
@pytest.mark.parametrize(
    "captions",
    [
        ("Bay", "Hill", "Hill", "Bay", "Bay", "Hill"),  # they look more like ends than the ids do
        ("NA", "=1+1", "a,b;c", "source", "1.0", "Ñu 東"),
    ],
)
def test_a_table_with_captions_reads_back_as_the_same_graph(format, captions):
    edges = [(0, 3, 0), (1, 4, 1), (2, 5, 2), (0, 4, 2)]
    instance = replace(build_instance(range(6), ["1", "1.0", "1, 2"], edges), captions=captions)
    (back,) = parse_instances(FORMATS[format].write_with_captions(instance), "forest")
    (plain,) = parse_instances(FORMATS[format].write(instance), "forest")
    assert (back, back.captions, back.notes) == (instance, captions, plain.notes)


def test_result_files(tmp_path):
    city = example()
    result = solve(city, max_iterations=30)
    (tmp_path / "result").write_text(results.result_json(result, city))
    assert read_result(tmp_path / "result") == result
    forest = results.forest_instance(city, tuple(map(city.labels.index, result.labels)))
    (back,) = parse_instances(FORMATS["graphml"].write(forest), "forest")
    assert (back.vertices, back.named_edges()) == (city.vertices, result.forest)


@pytest.mark.parametrize("algorithm", ["bvns", "tabu", "exact", "ga", "pilot"])
def test_the_python_lines_repeat_a_timed_run(algorithm):
    result = solve(generate(80, 60, 0.1, 2), 6, algorithm, seed=5, time_limit=0.01)
    scope = {}
    exec(results.python_lines(result, "generate(80, 60, 0.1, 2)"), scope)
    assert scope["result"].forest == result.forest


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.randint(1, 4)):
        at = rng.randrange(len(data) + 1)
        junk = rng.choice(
            [
                b"",
                b"\n",
                b'"',
                b",",
                b" ",
                b"0",
                b"-1",
                b"9" * 30,
                b"null",
                b"[",
                b"\xff",
                b"1e999",
                "²٣".encode(),
                b"\x0b",
            ]
        )
        data[at : at + rng.choice([0, 1, 1, 3, 20, 10**6 * (rng.random() < 0.3)])] = junk
    return bytes(data)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.slow
def test_any_mutation_gives_an_instance_or_an_input_error(format):
    rng, outcomes = random.Random(format), set()
    samples = [
        FORMATS[format].write(each)
        for each in (example("tiny"), generate(4, 2, 1), generate(2, 1, 1))
    ]
    for _ in range(150 if format == "xlsx" else 1500):
        try:
            outcomes.update(map(type, parse_instances(mutated(rng.choice(samples), rng), "file")))
        except InputError:
            outcomes.add(InputError)
    assert outcomes == {Instance, InputError}


def test_any_mutation_of_positions_gives_finite_places_or_an_input_error():
    rng, read = random.Random(1), 0
    for _ in range(1500):
        with suppress(InputError):
            placed = with_positions(example("tiny"), mutated(b"id,lat,lon\nA,1.5,2\nB,3,4\n", rng))
            assert not np.isinf(placed.positions).any()
            read += 1
    assert 0 < read < 1500
