"""A table as people really save it gives the same graph as a clean one."""

import io
import unicodedata

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

from klsf_core import InputError, example, from_dataframe, from_networkx, to_networkx
from klsf_core.formats.reading import parse_instances, with_positions
from klsf_core.formats.tables.dataframes import edited_instance
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from tests.support import naming

EDGES = [
    ("Málaga", "NA", "Air Sur"),
    ("NA", "null", "007"),
    ("null", "Málaga", "Air Sur"),
    ("Cádiz", "null", "007"),
    ("Cádiz", "NA", "Ñu"),
]
HEADER = ("source", "target", "label")


def table(header=HEADER, separator=",", end="\n", row=tuple):
    rows = [header] * bool(header) + [row(edge) for edge in EDGES]
    return "".join(separator.join(cells) + end for cells in rows)


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    (instance,) = parse_instances(data, "file", **options)
    return instance


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Routes")
    for row in [["Routes"], [], [None, *HEADER], *([None, *edge] for edge in EDGES)]:
        sheet.append(row)
    book.save(output := io.BytesIO())
    return output.getvalue()


SAVED = {
    **{
        name: table().encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    **{f"separator {each!r}": table(separator=each) for each in (";", "\t", "|", " , ")},
    **{f"line end {each!r}": table(end=each) for each in ("\r\n", "\r", "\n\n", ",\n", "\n,,\n")},
    "decomposed accents": unicodedata.normalize("NFD", table()),
    "a no-break space": table().replace(" ", "\xa0", 1),
    "no last line end": table().rstrip(),
    "title": "Routes, 2024\n\n" + table(),
    "wide title": "Routes,made by,the office\n" + table(),
    "separator hint": "sep=;\n" + table(separator=";"),
    "quoted": table(row=lambda edge: [f'"{cell}"' for cell in edge]),
    "no header": table(None),
    "no header, label first": table(None, row=lambda edge: edge[::-1]),
    "other names": table(("Salida", "Llegada", "Empresa")),
    "order and case": table(("AIRLINE", "To", "from"), row=lambda edge: edge[::-1]),
    "extra columns": table(("id", *HEADER, "km"), row=lambda edge: ("1", *edge, "9")),
    "header twice": table() + table(),
    "workbook": workbook(),
}


@pytest.mark.parametrize("name", SAVED)
def test_same_graph(name):
    instance = read(SAVED[name])
    assert {(frozenset(edge[:2]), edge[2]) for edge in instance.named_edges()} == {
        (frozenset(edge[:2]), edge[2]) for edge in EDGES
    }
    assert instance == read(table())


@pytest.mark.parametrize(
    "text", ["0 1 5\n1 2 6\n", "u,v,label\n0,1,5\n1,2,6\n", "a\tb\tc\n0\t1\t5\n1\t2\t6\n"]
)
def test_numbers_keep_their_own_numbering(text):
    assert read(text).named_edges() == [(0, 1, 5), (1, 2, 6)]


def test_the_wording_of_the_notes_about_what_is_dropped():
    instance = read(table() + "NA,NA,Ñu\nNA,Málaga,Air Sur\nNA,,Ñu\nNA,null\n")
    assert instance.notes == (
        "Dropped 2 rows with an empty cell: lines 9 and 10.",
        "These were kept as names: NA and null. "
        "If they mean that a value is missing, empty those cells.",
        "Dropped 1 loop.",
        "Dropped 1 repeated edge.",
    )


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (
            table(("a", "b", "c", "d"), row=lambda edge: (*edge, edge[0][0])),
            {"columns": ("a", "B", 3)},
        ),
        (
            table(("from", "to", "airline", "operator"), row=lambda edge: (*edge, edge[0][0])),
            {"columns": (1, 2, 3)},
        ),
    ],
)
def test_unclear_columns_are_asked_for(text, options):
    with pytest.raises(ColumnsNeeded):
        read(text)
    assert read(text, **options) == read(table())


def test_an_unclear_header_is_asked_for():
    with pytest.raises(ColumnsNeeded, match="header or an edge"):
        read("A,B,x\nC,D,y\n")
    assert [read("A,B,x\nC,D,y\n", header=header).m for header in (True, False)] == [1, 2]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table() + "Cádiz,N", "cut off in line 7"),
        (table() + 'NA,"Cádiz,Ñu\nNA,null,Ñu\n', "Line 7 opens a quote"),
        (table() + "Washington, DC,NA,Ñu\n", "Line 7 has 4 cells"),
        ("source,target\na,b\n", "three cells"),
        ("source,target,label\n", "only its header"),
        (" \n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "a picture"),
        (table().encode("utf-16")[:-1], "cut off"),
        (workbook()[:900], "workbook is cut off"),
    ],
    ids=range(9),
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "name,latitude,longitude\nMálaga,36.7,-4.4\nNA,1,2\n",
        "Stops\n\nLON;City;Stop;Lat\n-4,4;x;Málaga;36,7\n2;y;NA;1\n",
        "Málaga\t-4.4\t36.7\nNA\t2\t1\n",
    ],
)
def test_positions(text):
    instance = with_positions(read(table()), text.encode("cp1252"))
    places = dict(zip(instance.vertices, instance.positions.tolist(), strict=True))
    assert (places["Málaga"], places["NA"]) == ([-4.4, 36.7], [2, 1])
    assert instance.geographic == ("\t" not in text)
    assert "No position for 2 vertices" in instance.notes[-1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,x,y\nNA,1,north\n", "Line 2.*'north'"),
        ("id,x,y\nParis,1,2\n", "None of the positions"),
        ("id,lat,lon\nNA,100,2\n", "latitude"),
    ],
)
def test_bad_positions(text, cause):
    with pytest.raises(InputError, match=cause):
        with_positions(read(table()), text.encode())


def test_from_python_objects():
    assert from_dataframe(pd.DataFrame(EDGES)) == read(table())
    graph = nx.MultiDiGraph([(u, v, {"firm": label, "stock": u[0]}) for u, v, label in EDGES])
    assert from_networkx(graph, label="firm") == read(table())
    with pytest.raises(InputError, match="firm and stock"):
        from_networkx(graph)
    assert np.array_equal(from_networkx(to_networkx(example())).positions, example().positions)
    gappy = from_dataframe(pd.DataFrame({"u": [1, 2, 3], "v": [2, None, 1], "label": "x"}))
    assert (gappy.vertices, gappy.m, len(gappy.notes)) == ((1, 2, 3), 2, 2)
    assert naming("1 row", "line 2", "one label", "'x'").search(" ".join(gappy.notes))


def test_editing_keeps_positions():
    tiny = example("tiny")
    frame = pd.DataFrame([*tiny.named_edges(), ("A", "H", "Cable")], columns=HEADER)
    edited = edited_instance(tiny, frame)
    assert edited.m == tiny.m + 1
    assert np.array_equal(edited.positions, tiny.positions)
