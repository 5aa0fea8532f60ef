"""Feeds and lists of stops, saved in the ways that public ones are saved."""

import io
import zipfile
from itertools import pairwise

import numpy as np
import pytest

from klsf_core import read_instances
from klsf_core.formats.archives import zipped
from klsf_core.formats.reading import parse_instances, with_positions
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from tests.support import SAMPLES, edge_set, naming

FEEDS = SAMPLES / "feeds"
LINES = {
    "Red": ["Bahía", "Plaza", "Molino", "Peñón"],
    "Blue": ["Muelle", "Plaza", "Jardín", "Bahía"],
    "Green": ["Peñón", "Jardín", "Faro", "Muelle", "Molino"],
}
HOPS = [(u, v, line) for line, stops in LINES.items() for u, v in pairwise(stops)]
TOWN = edge_set(HOPS)


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return parse_instances(data, "f", **options)[0]


def shown_edges(instance):
    shown = dict(zip(instance.vertices, instance.captions or instance.vertices, strict=True))
    return edge_set((shown[u], shown[v], label) for u, v, label in instance.named_edges())


def notes(instance):
    return " ".join(instance.notes)


def changed_feed(encoding="utf-8", **changes):
    """The town's feed. A change is text to add to a file, or a pair of old and new text."""
    archive = zipfile.ZipFile(io.BytesIO((FEEDS / "dot_folder.zip").read_bytes()))
    files = {name[2:-4]: archive.read(name).decode() for name in archive.namelist()}
    for name, change in changes.items():
        files[name] = files[name].replace(*change) if len(change) == 2 else files[name] + change
    return zipped({f"{name}.txt": text.encode(encoding) for name, text in files.items()})


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("parent_without_row.zip", "2 platforms"),
        ("windows_1252.zip", "Windows-1252"),
        ("semicolons.zip", ""),
        ("dot_folder.zip", ""),
        ("old_copy.zip", ""),
        ("padded_ids.zip", ""),
        ("zero_position.zip", "1 vertex"),
        ("row_of_no_trip.zip", "'withdrawn'"),
        ("passes_without_stopping.zip", "1 stop time"),
        ("quoted_list.csv", ""),
        ("final_full_stop.csv", "'Peñón.'"),
        ("uneven_spaces.csv", "'Bahía -Plaza'"),
        ("one_tie_in_order.csv", "'Red'"),
        ("edges_and_nodes.zip", ""),
        ("error_cells.xlsx", "lines 12 and 13"),
        ("hidden_sheet.xlsx", "'Edges'"),
    ],
)
def test_each_sample_gives_the_town(name, note):
    (instance,) = read_instances(FEEDS / name)
    assert (instance.n, shown_edges(instance)) == (7, TOWN)
    assert note in notes(instance)
    assert "two sides" not in notes(instance)


def test_two_feeds_are_read_together_though_they_share_ids():
    (instance,) = read_instances(FEEDS / "two_feeds.zip")
    tram = [("Norte", "Sur", "Tram"), ("Sur", "Este", "Tram")]
    ring = [("Este", "Oeste", "Ring"), ("Oeste", "Norte", "Ring")]
    assert (instance.n, shown_edges(instance)) == (11, TOWN | edge_set(tram + ring))
    assert "'bus' and 'tram'" in notes(instance)


def test_a_whole_old_feed_in_a_folder_is_left_out_with_a_note():
    archive = zipfile.ZipFile(FEEDS / "two_feeds.zip")
    files = {name.removeprefix("bus/"): archive.read(name) for name in archive.namelist()}
    instance = read(zipped(files))
    assert shown_edges(instance) == TOWN
    assert "'tram'" in notes(instance)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_feed_from_a_spreadsheet_keeps_its_names_and_its_map(encoding):
    archive = zipfile.ZipFile(io.BytesIO(changed_feed()))
    files = {name: archive.read(name).decode() for name in archive.namelist()}
    saved = {
        name: text.replace(",", "\t").replace(".", ",").encode(encoding)
        for name, text in files.items()
    }
    instance = read(zipped(saved))
    assert shown_edges(instance) == TOWN
    assert (instance.positions == read(changed_feed()).positions).all()


def test_an_unknown_position_does_not_stretch_the_map():
    (instance,) = read_instances(FEEDS / "zero_position.zip")
    assert np.nanmin(instance.positions, axis=0).tolist() > [7, 48]
    graph = read("from,to,line\nA,B,x\nB,C,x\n")
    placed = with_positions(graph, b"stop,lat,lon\nA,48,7\nB,48.1,7\nC,0,0\n")
    assert np.isnan(placed.positions).any(axis=1).tolist() == [False, False, True]
    invented = with_positions(graph, b"stop,lat,lon\nA,1,1\nB,0,1\nC,0,0\n")
    assert not np.isnan(invented.positions).any()


def test_a_parent_that_only_means_none_does_not_join_the_whole_town():
    assert shown_edges(read(changed_feed(stops=(",0,\r", ",0,NULL\r")))) == TOWN


def test_stops_and_routes_that_no_trip_serves_are_named():
    instance = read(changed_feed(stops="s9,Ermita,48,7,0,\n", routes="rOld,a,Night,,3\n"))
    assert shown_edges(instance) == TOWN
    assert naming("1 stop", "no trip", "'Ermita'").search(notes(instance))
    assert naming("1 route", "no trip", "'Night'").search(notes(instance))
    assert "no trip serves" not in notes(read(changed_feed()))


@pytest.mark.parametrize(
    ("rows", "name"),
    [
        ({"stop_times": "tRed,,,nowhere,25,0,0\n"}, "'nowhere'"),
        ({"trips": "rGone,w,t9\n", "stop_times": "t9,,,s0,1,0,0\nt9,,,s1,2,0,0\n"}, "'rGone'"),
    ],
)
def test_a_few_rows_that_name_nothing_are_dropped(rows, name):
    instance = read(changed_feed(**rows))
    assert shown_edges(instance) == TOWN
    assert name in notes(instance)


@pytest.mark.parametrize(
    ("stop", "is_other_side"),
    [
        ("s9,Faro north,48.1102,7.17,0,", True),  # 22 m away
        ("s9,Faro,48.112,7.17,0,", True),  # 222 m away
        ("s9,Faro,,,0,", True),
        ("s9,Faro,48.3,7.17,0,", False),  # in another village
        ("s9,Faro north,48.112,7.17,0,", False),
        ("s9,Faro,48.1102,7.17,0,s1", False),
    ],
)
def test_the_two_sides_of_a_street_are_pointed_out(stop, is_other_side):
    instance = read(changed_feed(stops=f"{stop}\n", stop_times="tRed,,,s9,50,0,0\n"))
    assert ("two sides" in notes(instance)) == is_other_side


def test_a_table_of_vertices_brings_its_positions_and_its_lone_vertices():
    nodes = "Id,Label,x,y\n1,Bay,0,5\n2,Hill,1,6\n3,Mill,2,7\n"
    instance = read(zipped({"a/nodes.csv": nodes, "a/edges.csv": "source,target,label\n1,2,Bus\n"}))
    assert (instance.captions, instance.m) == (("Bay", "Hill", "Mill"), 1)
    assert instance.positions[2].tolist() == [2, 7]


@pytest.mark.parametrize(
    ("lists", "stops"),
    [
        (("A, B, Main St.", "Main St., C, D.", "C, A, B."), {"A", "B", "C", "D", "Main St."}),
        (
            ("Oak St., Elm St., Ash St.", "Elm St., Fir St."),
            {"Oak St.", "Elm St.", "Ash St.", "Fir St."},
        ),
        (
            ("A - Messe- und Markt - B", "B - Saint-Denis - C"),
            {*"ABC", "Messe- und Markt", "Saint-Denis"},
        ),
        (("'t Zand, B, C", "C, D, 't Zand"), {"'t Zand", *"BCD"}),
    ],
)
def test_marks_that_belong_to_a_name_stay(lists, stops):
    rows = "".join(f'L{at},"{each}"\n' for at, each in enumerate(lists))
    assert set(read(f"line,stops\n{rows}").vertices) == stops


def test_a_full_stop_can_be_kept_as_written():
    (instance,) = read_instances(FEEDS / "final_full_stop.csv", as_written=True)
    assert "'Peñón' / 'Peñón.'" in notes(instance)


def test_one_tie_does_not_make_another_column_split_the_line():
    rows = "".join(
        f"Red,{place},{stop},{zone}\n"
        for place, stop, zone in zip("122456", "ABCDEF", "xxyyyy", strict=True)
    )
    assert read(f"line,order,stop,zone\n{rows}").m == 5


def with_terminals(titles, *more):
    rows = [
        [line, LINES[line][0], LINES[line][-1], *(column(u, v, line) for column in more)]
        for u, v, line in HOPS
    ]
    return "\n".join([titles, *map(",".join, rows)]) + "\n"


@pytest.mark.parametrize(
    "titles",
    [
        "line,origin,destination,from_stop,to_stop",
        "line,from,to,stop,next_stop",
        "line,start,end,a,b",
        "route,origin,destination,from,to",
        "linea,cabecera,final,desde,hasta",
    ],
)
def test_the_hops_are_taken_and_not_the_terminals(titles):
    instance = read(with_terminals(titles, lambda u, v, _: u, lambda u, v, _: v))
    assert shown_edges(instance) == TOWN
    assert "could be the label" not in notes(instance)


def test_hops_with_ids_are_taken_though_the_terminals_have_names():
    ids = {
        stop: str(100 + at)
        for at, stop in enumerate(sorted({stop for hop in HOPS for stop in hop[:2]}))
    }
    table = with_terminals("line,from,to,p,q", lambda u, v, _: ids[u], lambda u, v, _: ids[v])
    assert shown_edges(read(table)) == edge_set((ids[u], ids[v], line) for u, v, line in HOPS)


def test_two_pairs_of_hops_are_asked_about():
    first, second = (lambda u, v, _: u), (lambda u, v, _: v)
    with pytest.raises(ColumnsNeeded):
        read(with_terminals("line,from,to,a,b,c,d", first, second, second, first))


def test_a_row_for_each_stop_is_read_so_though_it_repeats_the_terminals():
    rows = "".join(
        f"{line},{stops[0]},{stops[-1]},{place},{stop}\n"
        for line, stops in LINES.items()
        for place, stop in enumerate(stops, 1)
    )
    assert shown_edges(read(f"line,origin,destination,order,stop\n{rows}")) == TOWN


def test_repeated_trips_with_their_times_and_gates_keep_their_ends():
    rows = "".join(
        f"{u},{v},{line},{hour}:00,{hour + 1}:00,{(hour * 7 + at) % 5},{(hour + at * 3) % 5}\n"
        for at, (u, v, line) in enumerate(HOPS)
        for hour in range(8, 12)
    )
    assert shown_edges(read(f"from,to,line,leaves,arrives,gate,exit\n{rows}")) == TOWN
