"""Files in the shapes of public exports that are easy to misread."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import networkx as nx
import pandas as pd
import pytest

from klsf_core import InputError, from_networkx, read_instances, solve, to_pyvis
from klsf_core.cli import main
from klsf_core.figures.layout import layout
from klsf_core.formats.choices import choices_for
from klsf_core.formats.reading import parse_instances, with_positions
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from klsf_core.formats.writing import FORMATS
from klsf_core.problem.limits import MAX_BYTES
from tests.support import SAMPLES, naming

AWKWARD = SAMPLES / "awkward"
BASE = (AWKWARD / "base.csv").read_bytes()


def read(content, **options):
    return parse_instances(
        content.encode() if isinstance(content, str) else content, "f", **options
    )[0]


def figures(instance):
    return instance.n, instance.m, len(instance.labels), solve(instance, 1, "exact").components


@pytest.mark.parametrize(
    ("name", "expected", "note"),
    [
        ("gephi_type.csv", (4, 3, 3, 3), "'Relation' as its label"),
        ("gephi_empty_label.csv", (4, 3, 3, 3), ""),
        ("layer_title.csv", (4, 3, 3, 3), ""),
        ("layer_first.txt", (6, 5, 3, 4), "column 1 as its label"),
        ("spo.csv", (5, 3, 1, 2), "the one label 'grows_in'"),
        ("comment.txt", (4, 3, 2, 2), ""),
        ("case.csv", (4, 3, 3, 3), "'Bus' / 'bus'"),
        ("nbsp.graphml", (3, 2, 1, 1), ""),
        ("weight_only.graphml", (4, 3, 3, 3), "'weight'"),
        ("yed.graphml", (3, 2, 2, 2), ""),
        ("gephi_graphics.gml", (3, 2, 2, 2), ""),
        ("lines.gexf", (4, 3, 2, 2), ""),
        ("node_link.json", (4, 3, 2, 2), ""),
        ("nx.edgelist", (4, 3, 2, 2), ""),
        ("packed.zip", (4, 3, 3, 3), ""),
        ("commented.json", (4, 3, 3, 3), ""),
    ],
)
def test_read_with_no_question(name, expected, note):
    (instance,) = read_instances(AWKWARD / name)
    assert figures(instance) == expected
    assert note in " ".join(instance.notes)
    if expected == (4, 3, 3, 3) and not note:
        assert instance == read(BASE)


@pytest.mark.parametrize(
    ("name", "columns", "expected"),
    [
        ("multiplex.edges", (2, 3, 1), (5, 5, 3, 3)),
        ("triples.tsv", (1, 3, 2), (7, 5, 2, 4)),
    ],
)
def test_asked_about_with_the_first_row_kept(name, columns, expected):
    with pytest.raises(ColumnsNeeded):
        read_instances(AWKWARD / name)
    header = choices_for((AWKWARD / name).read_bytes()).guesses["edges"].header
    assert figures(read_instances(AWKWARD / name, columns=columns, header=header)[0]) == expected


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("overclaim.txt", "the limit is 20,000"),
        ("lines.net", "Pajek"),
        ("sections.mpx", "multinet"),
        ("dimacs.col", "DIMACS"),
        ("lines.dot", "Graphviz"),
        ("attr.dot", "Graphviz"),
    ],
)
def test_refused_by_name(name, cause):
    with pytest.raises(InputError, match=cause):
        read_instances(AWKWARD / name)


def zipped(**files):
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return output.getvalue()


def tarred():
    with tarfile.open(fileobj=(output := io.BytesIO()), mode="w:gz") as archive:
        archive.add(AWKWARD / "base.csv", "base.csv")
    return output.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('/* a\n b */\nstrict digraph "my graph"\n{ a -> b [label=x] }', "Graphviz"),
        ('% made by hand\n*Network x\n*vertices 2\n1 "a" 0.1 0.2', "Pajek"),
        ("p sp 2 1\nc arcs\na 1 2 5\n", "DIMACS"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 2 5\n", "Matrix Market"),
        ("nodedef>name VARCHAR,a,b\n", "GDF"),
        ('<?xml version="1.0"?><!-- x --><graph label="x"></graph>', "'graph' document"),
        ('{"a": 1}\n{"a": 2}\n', "JSON Lines"),
        ('{"format": "klsf-instance", // mine\n"version": 1}', "Line 1 has a comment"),
        ('{"elements": {"nodes": []}}', "also not node-link"),
        ('```json\n{"format": "klsf-instance"}\n```\n', "Markdown fence"),
        ("900 5\n1 2 3\n", "matrix with 900 vertices"),
        (zipped(a=BASE, b=BASE), "holds a and b"),
        (gzip.compress(BASE)[:-12], naming("gzip", "cut off")),
        (tarred(), "tar"),
    ],
    ids=range(14),
)
def test_others_of_those_kinds(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_an_archive_is_held_to_the_size_limit():
    with pytest.raises(InputError, match=naming("unpacked", "100 MB")):
        read(gzip.compress(bytes(MAX_BYTES + 1), 1))


GRAPH = nx.MultiGraph([(u, v, {"firm": firm, "weight": 1.5}) for u, v, firm in read(BASE).opening])
ROWS = "Quay Mill road\nMill Pond rail\nPond Barn canal\n"


@pytest.mark.parametrize(
    "content",
    [
        *(module.compress(BASE) for module in (gzip, bz2, lzma)),
        zipped(**{"README.txt": "x", "__MACOSX/._a": "x", "data/a.csv": BASE}),
        zipped(a=FORMATS["xlsx"].write(read(BASE))),
        *("\n".join(nx.generate_gexf(GRAPH, version=each)) for each in ("1.1draft", "1.3")),
        *("\n".join(nx.generate_edgelist(GRAPH, each)) for each in " ,\t"),
        str(nx.node_link_data(GRAPH)).replace("'", '"').replace("False", "0").replace("True", "1"),
        "# My roads\n# Columns: from, to, layer\n" + ROWS + "# the end\n",
        "% source target relation\n" + ROWS.replace(" ", "\t"),
        "# source target label\n1 Quay Mill road\n2 Mill Pond rail\n3 Pond Barn canal\n",
        "head,relation,tail\nQuay,road,Mill\nMill,rail,Pond\nPond,canal,Barn\n",
    ],
    ids=range(15),
)
def test_other_ways_to_save_the_same_graph(content):
    assert read(content) == read(BASE)


def test_names_that_start_like_comments_are_kept():
    assert read("#a,#b,x\n#b,#c,y\n#c,#a,x\n").vertices == ("#a", "#b", "#c")
    assert read("u,v,label,remark\na,b,x,new\n#a,b,y\n# the end\n").m == 2
    assert "Skipped 1 comment line." in read("u v label\na b x\n# b y\n").notes


def test_old_d3_links_point_at_places():
    links = '[{"source": 0, "target": 1, "type": "x"}, {"source": 1, "target": 0, "type": "y"}]'
    instance = read(f'{{"nodes": [{{"name": "A"}}, {{"name": "B"}}], "links": {links}}}')
    assert (instance.m, instance.captions) == (2, ("A", "B"))


def test_parallel_edges_that_share_an_id():
    graph = nx.MultiGraph([("a", "b", 0, {"label": "x"}), ("a", "b", 1, {"label": "y"})])
    assert read("\n".join(nx.generate_graphml(graph)).replace('id="1"', 'id="0"')).m == 2


@pytest.mark.parametrize("missing", [float("nan"), pd.NA])
def test_a_missing_value_is_no_label(missing):
    with pytest.raises(InputError, match="has no 'label'"):
        from_networkx(nx.Graph([(1, 2, {"label": "x"}), (2, 3, {"label": missing})]))


def test_a_label_for_each_edge_is_remarked_on():
    instance = read("u,v,label\n" + "".join(f"{at},{at + 1},x{at}\n" for at in range(9)))
    assert "a label of its own" in instance.notes[0]


@pytest.mark.parametrize("name", ["pos_lat_first.csv", "pos_gtfs.txt", "pos_nodeLat.txt"])
def test_latitude_and_longitude_by_their_titles(name):
    (instance,) = read_instances(AWKWARD / "base.csv", positions=AWKWARD / name)
    assert (instance.geographic, instance.positions[0].tolist()) == (True, [-3.7, 40.4])


def test_positions_are_matched_on_any_column_and_bring_readable_names():
    by_id = with_positions(read("u,v,label\n1,4,x\n"), (AWKWARD / "pos_gtfs.txt").read_bytes())
    assert (by_id.vertices, by_id.captions) == ((1, 4), ("Quay", "Barn"))
    assert with_positions(read(BASE), b"1,2,Barn\n3,4,Mill\n").positions[0].tolist() == [1, 2]


@pytest.mark.parametrize("format", ["json", "graphml", "gml"])
def test_yeds_texts_and_places_are_drawn_and_saved_while_results_keep_the_ids(format):
    instance = read(FORMATS[format].write(read_instances(AWKWARD / "yed.graphml")[0]))
    result = solve(instance, 2, "mvca")
    assert result.forest[0][0].startswith("n")
    assert [node["label"] for node in to_pyvis(instance, result).nodes][:2] == ["Quay", "Mill"]
    assert layout(instance, ())[1].tolist() == [50, -50]  # lower, as yEd shows it


def test_gephis_places():
    (instance,) = read_instances(AWKWARD / "gephi_graphics.gml")
    assert instance.positions[instance.vertices.index("Peña")].tolist() == [20, 4]


def test_the_commands_say_what_they_read(tmp_path, capsys):
    main(["solve", str(AWKWARD / "layer_title.csv"), "--algorithm", "mvca"])
    assert naming("Quay", "Mill", "road").search(capsys.readouterr().err)
    spec = f"""name = "Peña"
stop = {{max_iterations = 1}}
instances = [{{file = '{AWKWARD / "base.csv"}', k = 1}}]
contestants = [{{algorithm = "mvca"}}]"""
    (tmp_path / "s.toml").write_text(spec, "cp1252")
    assert main(["experiment", str(tmp_path / "s.toml"), "--workers", "1"]) == 0
    assert "s.toml: Line 1 is not UTF-8" in capsys.readouterr().err
