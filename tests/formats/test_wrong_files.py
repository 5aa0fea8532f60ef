"""Files that hold no graph, and small files that would take a great deal of memory."""

import bz2
import io
import json
import tracemalloc

import openpyxl
import pytest
from PIL import Image

from klsf_core import InputError, generate, read_instances
from klsf_core.formats.archives import is_small, zipped
from klsf_core.formats.input_notes import doubts_about
from klsf_core.formats.reading import parse_instances
from klsf_core.formats.tables.doubts import PositionsGiven
from tests.support import SAMPLES

ROWS = [("from", "to", "line"), ("A", "B", "x"), ("B", "C", "y"), ("C", "A", "x")]
BASE = "".join(",".join(row) + "\n" for row in ROWS)


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return parse_instances(data, "f", **options)[0]


def picture(kind):
    Image.new("RGB", (9, 9), "teal").save(output := io.BytesIO(), kind)
    return output.getvalue()


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP"])
def test_a_picture_is_called_a_picture(kind):
    with pytest.raises(InputError, match="picture"):
        read(picture(kind))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ((SAMPLES / "feeds/dot_folder.zip").read_bytes()[:600], "zip file is cut off"),
        (b"\x7fELF\x02\x01\x81\x00" + bytes(range(256)), "not text"),
        ("line,stops\nRed,\nBlue,\n", "two stops"),
        ("line,colour,stops\nRed,dark,\nBlue,pale,\n", "two stops"),
        ("line,stops\nRed,12\nBlue,9\n", "two stops"),
        ("line,stops\n", "only its header"),
        ("route,sequence,stop\n", "only its header"),
        ("stop_id,stop_name,stop_lat,stop_lon,zone_id\n", "only its header"),
        ("stop,x,y\n", "only its header"),
    ],
    ids=range(9),
)
def test_the_message_names_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "table",
    [
        "stop,lat,lon\nBay,50.1,8.1\nHill,50.2,8.1\nMill,50.3,8.4\n",
        "Stops of 2024\nname;Longitude;Latitude\nBay;8,1;50,1\nHill;8,2;50,3\n",
        "id,x,y\n1,0.5,2\n2,1.5,2\n3,2,2.5\n",
        "stop_id,stop_name,stop_desc,stop_lat,stop_lon,zone_id\n1,Bay,,50.1,8.1,A\n2,Hill,,50,8,A\n",
    ],
)
def test_positions_are_not_read_as_edges(table):
    with pytest.raises(PositionsGiven):
        read(table)


@pytest.mark.parametrize(
    "content",
    [
        "task,due,status\nBuy milk,Monday,open\nCall Ana,Monday,done\nPay rent,Friday,open\n",
        "buy more milk\ncall the dentist\nfix the bike\nmark the exams\n",
        "- buy milk\n- call mum\n- pay rent\n- mark exams\n",
        "Monday: buy milk, call mum, rest\nTuesday: pay rent, swim, read\n",
        "import os\nx = 1\ny = x\nz = y\nprint(z)\n",
        "import numpy as np\nimport pandas as pd\nimport networkx as nx\n",
        "Bay,50.1,8.1\nHill,50.2,8.1\nMill,50.3,8.4\nQuay,50.5,8.4\n",
        "name,age,town\nAna,20,Bay\nBo,21,Bay\nCy,20,Hill\nDi,23,Hill\n",
    ],
)
def test_other_text_never_becomes_a_graph_without_a_doubt(content):
    try:
        doubts = doubts_about(read(content))
    except InputError:
        doubts = ["refused"]
    assert doubts


def test_real_graphs_raise_no_doubt():
    graphs = [read(BASE), read("A,B,Bus\nB,C,Tram\n"), read("x,y,label\n1,2,a\n2,3,b\n3,1,a\n")]
    for seed in range(20):
        edges = generate(12 + seed, 5, 0.2, seed).named_edges()
        graphs.append(read("".join(f"v{u},v{v},L{label}\n" for u, v, label in edges)))
    for path in [*(SAMPLES / "shapes").glob("*"), *(SAMPLES / "feeds").glob("*")]:
        if path.stem != "repeated_position":
            graphs += read_instances(path)
    assert [graph for graph in graphs if doubts_about(graph)] == []


def test_the_users_own_choice_of_columns_is_not_doubted():
    table = "stop,lat,lon\nBay,50.1,8.1\nHill,50.2,8.1\n"
    assert not doubts_about(read(table, columns=(1, 2, 3)))


@pytest.mark.parametrize("twin", ["Bay.", "Ｂａｙ", "BAY"])
def test_names_that_are_nearly_equal_get_a_note(twin):
    instance = read(f"from,to,line\nBay,Hill,x\nHill,{twin},y\n")
    assert instance.n == 3
    assert any(f"'{twin}'" in note and "'Bay'" in note for note in instance.notes)


def ods(*more_rows):
    def cell(text):
        return f'<t:table-cell o:value-type="string"><x:p>{text}</x:p></t:table-cell>'

    rows = "".join(f"<t:table-row>{''.join(map(cell, row))}</t:table-row>" for row in ROWS)
    for repeats, columns, text in more_rows:
        gap = f'<t:table-cell t:number-columns-repeated="{columns - 1}"/>' if columns > 1 else ""
        rows += f'<t:table-row t:number-rows-repeated="{repeats}">{gap}{cell(text)}</t:table-row>'
    spaces = {"o": "office", "t": "table", "x": "text"}
    names = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in spaces.items()
    )
    content = (
        f'<o:document-content {names}><t:table t:name="S">{rows}</t:table></o:document-content>'
    )
    return zipped(
        {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    )


def xlsx(*stray_cells):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    for row, column in stray_cells:
        book.active.cell(row, column, "stray")
    book.save(output := io.BytesIO())
    return output.getvalue()


def read_in_little_memory(data):
    """Return the graph or the refusal. A whole sheet would take gigabytes."""
    tracemalloc.start()
    try:
        return read(data)
    except InputError as error:
        return error
    finally:
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 150e6


@pytest.mark.parametrize(
    "data",
    [
        ods((59_995, 1, ""), (1, 1500, "stray")),
        xlsx((60_000, 1500)),
        (SAMPLES / "shapes/stray_cell.xls").read_bytes(),
    ],
    ids=["ods", "xlsx", "xls"],
)
def test_a_stray_cell_in_a_far_corner_is_ignored_with_a_note(data):
    instance = read_in_little_memory(data)
    assert instance == read(BASE)
    assert "line 60000" in " ".join(instance.notes)


@pytest.mark.parametrize(
    "make",
    [
        lambda: ods((10**9, 16_000, "stray")),
        lambda: ods((1, 10**9, "stray")),
        lambda: ods((10**9, 1, ""), (1, 1, "stray")),
        lambda: (BASE * 1200 + "," * 20_000 + "x\n").encode(),
        lambda: json.dumps([*ROWS * 1200, [1] * 20_000]).encode(),
    ],
    ids=range(5),
)
def test_a_small_file_that_stands_for_a_huge_table_is_refused(make):
    assert "columns" in str(error := read_in_little_memory(make())) or "rows" in str(error)
    assert isinstance(error, InputError)


def test_only_what_is_small_when_unpacked_counts_as_small():
    large = BASE.encode() * 10_000
    assert all(is_small(data, 50_000) for data in (BASE.encode(), xlsx(), ods()))
    for data in (
        large,
        bz2.compress(large),
        zipped({"a": large}),
        bz2.compress(zipped({"a": large})),
    ):
        assert not is_small(data, 50_000)


@pytest.mark.parametrize("suffix", ["ods", "xls"])
def test_hidden_sheets_failed_formulas_dates_and_spaces_as_libreoffice_saves_them(suffix):
    (instance,) = read_instances(SAMPLES / f"shapes/cell_kinds.{suffix}")
    assert sorted(instance.named_edges()) == [
        ("1000", "A  B", "2024-05-01"),
        ("1000", "C", "08:30:00"),
        ("A  B", "C", "2.5"),
    ]
    assert "#DIV/0!" in " ".join(instance.notes)
