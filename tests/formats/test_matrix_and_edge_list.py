"""The matrix format, the edge list, the limits, and real files."""

import io
import tracemalloc
import zipfile

import pytest

from klsf_core import InputError, read_instances, solve
from klsf_core.formats.reading import parse_instances
from klsf_core.problem.limits import MAX_BYTES

MATRIX = "4 2\n0 2 1\n2 0\n1\n"
EDGES = [(0, 1, 0), (1, 3, 0), (0, 3, 1), (2, 3, 1)]


@pytest.mark.parametrize(
    "text",
    [
        MATRIX,
        MATRIX.replace("\n", " \r\n\r\n"),
        MATRIX.replace(" ", "\t").rstrip(),
        "My graph\n" + MATRIX,
        "4 2\n0 2 1 2\n2 0 2\n1 2\n2\n",
        "4 4 2 0\n0 1 0\n1 3 0\n0 3 1\n2 3 1\n",
        "4 4 2 1\n1 2 1\n2 4 1\n1 4 2\n3 4 2\n",
        "# a comment\n4 4 2\n1 2 0\n2 4 0\n1 4 1\n3 4 1\n",
    ],
)
def test_same_edges(text):
    (instance,) = parse_instances(text.encode("utf-16"), "file")
    assert list(map(tuple, instance.edges.tolist())) == EDGES


def test_several_graphs_and_the_files_k():
    graphs = parse_instances(f"{MATRIX}\n2 2 2\n2 2\n0\n".encode(), "f")
    assert [(each.name, each.m, each.n) for each in graphs] == [
        ("f, graph 1", 4, 4),
        ("f, graph 2", 1, 4),
    ]
    (listed,) = parse_instances(b"3 1 2 2\n1 2 1\n", "f")
    assert (listed.k, listed.vertices, listed.labels) == (2, (1, 2, 3), (1, 2))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("4 2\n", "cut off"),
        (MATRIX[:-2], "cut off after line 3"),
        (MATRIX + "1 1 1\n", "after line 5: graph 2"),
        ("4 2\n0 2 1\n2\n1\n", "Line 3 has 1 values"),
        ("4 2\n0 2 1\n2 7\n1\n", "Line 3: label 7"),
        ("4 2\n0 2 1\n2 -1\n1\n", "Line 3: '-1'"),
        ("4 3 2 1\n1 2 1\n2 4 1\n", "after line 3.*promises 3"),
        ("4 6 2\n1 2 1\n2 4 1\n", "promises 6"),
        ("4 1 2 1\n1 2 1\n2 4 1\n", "Line 3.*more follow"),
        ("4 2 2 1\n1 2 1\n2 4 3\n", "Line 3: label 3"),
        ("4 2 2 1\n1 5 1\n2 4 1\n", "Line 2: vertex 5"),
        ("4 2 2 1\n1 2 1\n2 4", "Line 3 is cut off"),
        ("4 1 3\n1 2 1 2 3\n", "different problem"),
    ],
)
def test_refusals_give_line_and_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_instances(text.encode(), "file")


def bomb():
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(MAX_BYTES + 1))
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"900000000 5\n1 1\n", "Too many vertices"),
        (lambda: b"5 900000000\n1 1 1 1\n", "Too many labels"),
        (lambda: b"50 900000000 5 1\n1 2 1\n", "Too many edges"),
        (bomb, "The unpacked workbook"),
    ],
)
def test_a_claim_past_the_limits_takes_no_memory(make, cause):
    data = make()
    tracemalloc.start()
    with pytest.raises(InputError, match=cause):
        parse_instances(data, "file")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < MAX_BYTES / 50


def test_a_file_past_the_limit_is_not_opened(tmp_path):
    with open(tmp_path / "big", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="limit of 100 MB"):
        read_instances(tmp_path / "big")


def test_too_many_rows_in_a_table():
    with pytest.raises(InputError, match="Too many rows"):
        parse_instances(b"a,b,x\n" * 2_100_000, "file")


def test_too_many_names_in_a_table():
    rows = "".join(f"a{row},b{row},x\n" for row in range(30_000))
    with pytest.raises(InputError, match="Too many vertices"):
        parse_instances(f"u,v,label\n{rows}".encode(), "file")


@pytest.mark.parametrize(
    ("name", "original"),
    [
        ("100_990_25_3_1", "klsf/LDGraph100_25.txt"),
        ("single-no-extension", "small/LDGraph20_20.txt"),
        ("padded-rows.txt", "paper/MDGraph100_125.txt"),
    ],
)
def test_real_files_hold_the_graph_they_should(shared, name, original):
    (instance,) = read_instances(shared / "inputs" / name)
    assert (
        instance.edges.tolist()
        == read_instances(shared / "benchmarks" / original)[0].edges.tolist()
    )


def test_real_edge_lists(shared):
    result = solve(read_instances(shared / "inputs/100_990_25_3_1")[0], algorithm="exact")
    assert (result.k, result.components) == (3, 7)
    with pytest.raises(InputError, match="different problem"):
        read_instances(shared / "inputs/three-labels-per-edge.mlst")


@pytest.mark.parametrize(
    ("name", "size", "optima"),
    [
        ("spain", (32, 200, 19), [8, 5, 3, 2, 1]),
        ("europe", (536, 6712, 157), [376, 287, 246, 218, 191]),
    ],
)
def test_real_flights(shared, name, size, optima):
    inputs = shared / "inputs"
    (instance,) = read_instances(
        inputs / f"flights-{name}.csv", positions=inputs / f"flights-{name}-airports.csv"
    )
    assert (instance.n, instance.m, len(instance.labels), instance.notes) == (*size, ())
    assert instance.geographic
    assert [solve(instance, k, "exact").components for k in range(1, 6)] == optima
