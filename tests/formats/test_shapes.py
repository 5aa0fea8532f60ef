"""Tables in other shapes than one row for each edge, and names that other programs spoil."""

import io
import json
import zipfile

import networkx as nx
import openpyxl
import pytest

from klsf_core import InputError, read_instances, solve
from klsf_core.cli import main
from klsf_core.formats.choices import choices_for
from klsf_core.formats.reading import parse_instances
from klsf_core.formats.results import forest_instance
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from klsf_core.formats.tables.shapes.lines import SHAPE as SHAPE_OF_LINES
from klsf_core.formats.tables.shapes.stops import SHAPE as SHAPE_OF_STOPS
from klsf_core.formats.writing import FORMATS, losses
from tests.support import SAMPLES, edge_set, naming

SHAPES = SAMPLES / "shapes"
TWO_LINES = edge_set([("A", "B", "Red"), ("B", "C", "Red"), ("D", "B", "Blue"), ("B", "E", "Blue")])


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return parse_instances(data, "f", **options)[0]


def edges(content, **options):
    return edge_set(read(content, **options).named_edges())


def notes(instance):
    return " ".join(instance.notes)


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("stops_in_order.csv", (7, 7, 3, 4), "one stop of a line"),
        ("line_a_row.csv", (7, 8, 4, 4), "each row as one line"),
        ("adjacency.csv", (4, 4, 3, 2), "adjacency matrix"),
        ("float_ids.csv", (6, 6, 3, 3), "102.0 to mean 102"),
        ("r_missing.csv", (5, 3, 3, 4), "NA as a missing value, in 3 cells"),
        ("r_row_names.txt", (5, 5, 3, 3), ""),
        ("pandas_titles.csv", (5, 5, 3, 3), "'2' as its label"),
        ("dated_triples.csv", (5, 5, 3, 3), "'subject' and 'object' as the ends"),
        ("two_label_columns.csv", (5, 5, 4, 3), "label instead: 'type'"),
        ("shared_track.csv", (7, 8, 3, 4), "parallel edge"),
        ("nodes_first.xlsx", (5, 4, 3, 3), "sheet 'Edges'"),
        ("neo4j.csv", (6, 5, 3, 3), ""),
        ("cytoscape.cyjs", (5, 5, 3, 3), "'interaction'"),
        ("lone_vertices.sif", (6, 4, 2, 4), "SIF"),
    ],
)
def test_each_sample_gives_its_graph(name, expected, note):
    (instance,) = read_instances(SHAPES / name)
    best = solve(instance, 1, "exact").components
    assert (instance.n, instance.m, len(instance.labels), best) == expected
    assert note in notes(instance)


@pytest.mark.parametrize(
    "table",
    [
        "line,stops\nRed,A; B; C\nBlue,D; B; E\n",
        "Strecke;Verlauf\nRed;A - B - C\nBlue;D - B - E\n",
        'Red,"A, B, C"\nBlue,"D, B, E"\n',
        "stops\tcolour\troute\nA>B>C\tdark\tRed\nD>B>E\tdark\tBlue\n",
        "line,stop\nRed,A\nRed,B\nRed,C\nBlue,D\nBlue,B\nBlue,E\n",
        "line,seq,stop\nRed,30,C\nRed,10,A\nRed,20,B\nBlue,5,D\nBlue,7,B\nBlue,9,E\n",
        "line,seq,stop\nRed,1,A\nRed,2,B\nRed,3,C\nRed,1,C\nRed,2,B\nBlue,1,D\nBlue,2,B\nBlue,3,E\n",
        "x,A,B,C,D,E\nA,0,Red,0,0,0\nB,0,0,Red,Blue,Blue\nC,0,0,0,0,0\nD,0,0,0,0,0\nE,0,0,0,0,0\n",
        "x,A,B,C,D,E,\nA,,Red,,,,\nB,,,Red,Blue,Blue,\nC,,,,,,\nD,,,,,,\nE,,,,,,\n",
        "Red: A, B, C\nBlue: D, B, E\n",
        "line,colour,first,second,third\nRed,dark,A,B,C\nBlue,pale,D,B,E\nRed,dark,B,A\n"
        "Blue,pale,E,B,D\n",
        "line,station,neighbour\nRed,A,B\nRed,B,C\nBlue,D,B\nBlue,B,E\n",
        "line,station,next,order\nRed,A,B,1\nRed,B,C,2\nBlue,D,B,1\nBlue,B,E,2\nBlue,E,B,3\n",
        "V1,V2,V3\nRed,A,B\nRed,B,C\nBlue,D,B\nBlue,B,E\nBlue,E,B\nRed,B,A\n",
        "0,1,2\nA,B,Red\nB,C,Red\nD,B,Blue\nB,E,Blue\n",
        "from,to,line\nA,B,Red\nB,C,Red\nD,B,Blue\nB,E,Blue\nE,C,\\N\n",
        "from,to,line,km\nA,B,Red,1\nB,C,Red,2\nD,B,Blue,3\nB,E,Blue,4\nE,NA,Blue,NA\n",
        "color,from,to,route\nx,A,B,Red\nx,B,C,Red\ny,D,B,Blue\nx,B,E,Blue\n",
        "start,end,p,q,line\n2001,2004,A,B,Red\n2004,2009,B,C,Red\n1999,2001,D,B,Blue\n"
        "2001,2009,B,E,Blue\n2001,2009,C,B,Red\n",
        json.dumps([["A", "B", "Red"], ["B", "C", "Red"], ["D", "B", "Blue"], ["B", "E", "Blue"]]),
        json.dumps({"edges": [{"from": u, "to": v, "line": x} for (u, v), x in TWO_LINES]}),
        json.dumps([{"line": "Red", "stops": [*"ABC"]}, {"line": "Blue", "stops": [*"DBE"]}]),
    ],
)
def test_the_same_two_lines_in_many_shapes(table):
    assert edges(table) == TWO_LINES


def test_years_are_not_taken_for_ends_without_asking():
    with pytest.raises(ColumnsNeeded):
        read("who,firm,job,start,end\nAnn,Acme,boss,2001,2004\nBob,Acme,cook,2004,2010\n")


def test_a_list_of_stops_beside_titled_ends_is_pointed_out():
    table = "line,start,end,stops\nRed,A,C,A;B;C\nBlue,D,E,D;B;E\n"
    assert SHAPE_OF_LINES.title in notes(read(table))
    assert edges(table, shape="lines") == TWO_LINES


def test_stops_with_ids_names_and_coordinates_draw_as_a_map():
    instance = read(
        "route,stop_sequence,stop_id,stop_name,lat,lon\n"
        "7,1,s1,Bay,40.1,-3.1\n7,2,s2,Hill,40.2,-3.2\n8,1,s2,Hill,40.21,-3.2\n8,2,s3,Mill,40.3,-3\n"
    )
    assert (instance.captions, instance.geographic) == (("Bay", "Hill", "Mill"), True)
    assert instance.positions.tolist() == [[-3.1, 40.1], [-3.2, 40.2], [-3, 40.3]]


def test_two_directions_that_are_sorted_into_each_other_are_refused():
    with pytest.raises(InputError, match=r"'Red'.*directions"):
        read("line,seq,stop\nRed,1,A\nRed,1,D\nRed,2,B\nRed,2,C\nRed,3,C\nRed,3,B\n")


def test_a_whole_number_with_an_exponent_is_the_same_vertex():
    instance = read("from,to,line\n99999,1e+05,Red\n100000,100001,Blue\n")
    assert instance.n == 3
    assert "Took 1e+05 to mean 100000" in notes(instance)


def test_a_table_that_may_hold_lines_or_edges_is_asked_about():
    with pytest.raises(ColumnsNeeded, match=SHAPE_OF_LINES.title):
        read("line,colour,first,second,third\nRed,dark,A,B,C\nBlue,pale,D,B,E\nRed,dark,B,A\n")


def test_a_table_of_numbers_is_asked_about_and_the_command_can_answer(tmp_path, capsys):
    table = "p,q,r\n" + "".join(
        f"{line},{place},{stop}\n"
        for line, stops in enumerate([(15, 12, 16), (11, 12, 13, 14), (14, 16, 17)], 1)
        for place, stop in enumerate(stops, 1)
    )
    with pytest.raises(ColumnsNeeded, match=SHAPE_OF_STOPS.title):
        read(table)
    assert choices_for(table.encode()).guesses["stops"].columns == (1, 2, 3)
    (tmp_path / "t.csv").write_text(table)
    assert main(["solve", str(tmp_path / "t.csv"), "-k", "1", "--shape", "stops", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["components"] == 4


@pytest.mark.parametrize(
    ("table", "kept", "note"),
    [
        ("from,to,line\nZA,NA,x\nNA,BW,y\n", "NA", "kept as names: NA"),
        ('"from","to","line"\n"ZA","NA","x"\n"NA",NA,"y"\n', "NA", "in 1 cell"),
        ("from,to,line\n1,1.0,x\n1.0,1.5,y\n", "1.0", "kept separate"),
        ('from,to,line\na,b,Bus\nb,c,"Bus, late"\n', "Bus, late", "may be several"),
    ],
)
def test_a_name_is_kept_with_a_note_where_the_file_does_not_show_otherwise(table, kept, note):
    instance = read(table)
    assert kept in instance.vertices + instance.labels
    assert note in notes(instance)


@pytest.mark.parametrize("name", ["float_ids.csv", "r_missing.csv", "shared_track.csv"])
@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx", "graphml"])
def test_names_can_be_kept_as_written_and_are_then_saved_so(name, format):
    (written,) = read_instances(SHAPES / name, as_written=True)
    assert written != read_instances(SHAPES / name)[0]
    assert read(FORMATS[format].write(written)) == written


def test_a_station_listed_twice_keeps_its_first_position():
    places = SHAPES / "repeated_position.csv"
    (instance,) = read_instances(SHAPES / "five_stops.csv", positions=places)
    assert instance.positions[instance.vertices.index("Cedar")].tolist() == [-3.2, 40.3]
    assert "several positions for 'Cedar'" in notes(instance)


def test_a_street_graph_from_osmnx_has_its_lists_split_and_is_geographic():
    graph = nx.MultiDiGraph(crs="epsg:4326")
    graph.add_nodes_from((node, {"x": -3.0 - node, "y": 40.0}) for node in (1, 2, 3))
    graph.add_edge(1, 2, highway="['steps', 'footway']")
    graph.add_edge(2, 3, highway="footway")
    instance = read("\n".join(nx.generate_graphml(graph)))
    assert (instance.labels, instance.m, instance.geographic) == (("footway", "steps"), 3, True)


def test_any_sheet_can_be_chosen():
    book = openpyxl.Workbook()
    for title in ("Day", "Night"):
        sheet = book.create_sheet(title)
        for row in [("from", "to", "line"), ("A", "B", title)]:
            sheet.append(row)
    book.save(output := io.BytesIO())
    data = output.getvalue()
    assert (read(data).labels, read(data, sheet="Night").labels) == (("Day",), ("Night",))
    assert choices_for(data, sheet="Night").rows[1] == ["A", "B", "Night"]
    with pytest.raises(InputError, match=r"no sheet 'Noon'.*'Day' and 'Night'"):
        read(data, sheet="Noon")


@pytest.mark.parametrize("name", ["five_stops.ods", "five_stops.xls"])
def test_other_workbooks_are_read_and_a_damaged_one_is_named(name):
    data = (SHAPES / name).read_bytes()
    assert read(data) == read_instances(SHAPES / "five_stops.csv")[0]
    with pytest.raises(InputError, match="damaged"):
        read(data[: len(data) // 4])


FEED = {
    "stops.txt": "\ufeffstop_id,stop_name,stop_lat,stop_lon,parent_station\nA,Bay,1,2,\n"
    'B,"Hill, Top",2,3,\nB1,Hill 1,2.1,3,B\nB2,Hill 2,2.2,3,B\nC,Mill,3,3,\nD,Quay,4,1,\n'
    "E,Park,5,1,\nF,Unused,6,1,\n,,,,\n",
    "routes.txt": "route_id,route_short_name,route_long_name\nr1,Red,Long\nr2,,Blue\nr3,Idle,\n",
    "trips.txt": "route_id,service_id,trip_id\nr1,s,NA\nr1,s,t2\nr2,s,t3\n",
    "stop_times.txt": "trip_id,arrival_time,stop_id,stop_sequence\nNA,,C,10\nt3,,D,0\nNA,,A,2\n"
    "NA,,B1,9\nt2,,C,1\nt2,,B2,2\nt3,,B2,1\nt3,,E,2\n",
}


def feed(folder="", **changes):
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in FEED.items():
            if (content := changes.get(name.removesuffix(".txt"), content)) is not None:
                archive.writestr(folder + name, content)
    return output.getvalue()


@pytest.mark.parametrize("folder", ["", "feed/"])
def test_a_gtfs_feed_gives_routes_as_labels_and_stations_as_vertices(folder):
    instance = read(feed(folder))
    assert edge_set(instance.named_edges()) == TWO_LINES
    assert (instance.captions[1], instance.positions[1].tolist()) == ("Hill, Top", [3, 2])
    assert instance.geographic
    assert "Merged 2 platforms" in notes(instance)


def test_the_csv_of_a_feeds_forest_names_its_stops():
    forest = forest_instance(read(feed()), (1,))
    assert FORMATS["csv"].write_with_captions(forest).decode("utf-8-sig").splitlines() == [
        "source,target,label,name_of_source,name_of_target",
        'A,B,Red,Bay,"Hill, Top"',
        'B,C,Red,"Hill, Top",Mill',
    ]
    assert FORMATS["csv"].write(forest).decode("utf-8-sig").split()[1] == "A,B,Red"
    assert set(losses(forest, "csv")) - set(losses(forest, "csv", with_captions=True)) == {
        "the names that pictures show for the vertices"
    }


def test_the_stops_names_survive_an_edit_in_a_spreadsheet():
    text = "Name of target;Label;Note;Source;Target;Name of source\nHill;Red;new;A;B;Bay\n"
    (instance,) = parse_instances(text.encode(), "forest")
    assert list(instance.named_edges()) == [("A", "B", "Red")]
    assert instance.captions == ("Bay", "Hill")


def test_two_routes_with_one_name_stay_two_labels():
    routes = "route_id,route_short_name\nr1,7\nr2,7\n"
    assert read(feed(routes=routes)).labels == ("7 (r1)", "7 (r2)")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (FEED["stop_times.txt"], "zip.*trips.txt.*routes.txt.*stops.txt"),
        (feed(trips=None, routes=None), "lacks trips.txt and routes.txt"),
        (feed(trips="route_id,trip_id\nr1,NA\n"), "trip_id that trips.txt lacks, such as 't3'"),
        (feed(trips="trip_id\nNA\n"), "trips.txt has no column route_id"),
        (feed(stop_times="trip_id,stop_id,stop_sequence\nt2,A,x\n"), "'x' is not a number"),
        (feed(stop_times="trip_id,stop_id,stop_sequence\n"), "no edges"),
        (feed(stops=""), "stops.txt can't be read"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "zip",
)
def test_a_faulty_feed_is_told_what_is_wrong(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize(
    "content",
    [
        "line,order,stop\nRde,1,F\nRed,2,A\nRed,3,B\nRed,4,C\nBlue,1,D\nBlue,2,B\nBlue,3,E\n",
        "line,stop1,stop2,stop3\nRde,F\nRed,A,B,C\nBlue,D,B,E\n",
    ],
)
def test_a_line_with_one_stop_is_named(content):
    assert edges(content) == TWO_LINES
    assert naming("one stop", "'Rde'").search(notes(read(content)))
    assert "only one stop" not in notes(read(content.replace("Rde", "Red")))


def test_a_misspelt_name_in_an_adjacency_matrix_is_named():
    content = (SHAPES / "adjacency.csv").read_text().replace("\nAlder,", "\nAdler,")
    with pytest.raises(InputError, match=naming("Line 2", "'Adler'", "no column")):
        read(content)
