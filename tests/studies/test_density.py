"""Every table of a study gives the density, wherever its graphs came from."""

import csv
import json
import re
from dataclasses import replace

import pytest

from klsf_core import InputError, example, generate
from klsf_core.comparison.contestants import Contestant
from klsf_core.reports.study_report import study_report
from klsf_core.runs.stop import StopRule
from klsf_core.store import folders
from klsf_core.store.study_store import load_study, save_study
from klsf_core.studies import export
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy, resumed
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.study import Study
from tests.support import SAMPLES, naming

VERSION_4 = (SAMPLES / "study-v4.jsonl").read_bytes()


@pytest.fixture
def results():
    """A saved and reopened study. The file's graphs have 4 and 15 of their 45 possible edges."""
    sets = (InstanceSet(2, "two"), InstanceSet(2, None, 10, 4, 0.125, 1))
    files = {"two": [generate(10, 4, 0.1), generate(10, 4, 0.34)]}
    study = Study(Spec(sets, (Contestant("a", "mvca"),), StopRule(1)), files)
    for task in sorted(study.pending(), key=lambda each: each.key):
        study.results.add(task.record(components=3))
    return parse_results(study.results.to_bytes())


def read(data):
    return list(csv.reader(data.decode("utf-8-sig").splitlines()))


def densities(results):
    return [shape.d for shape, _ in Analysis(results).table.rows[:-1]]


def test_each_table_shows_d(results):
    analysis = Analysis(results)
    assert [row.texts()[4] for row in analysis.by_instance] == ["0.089", "0.33", "0.125"]
    assert re.search(r"n +ℓ +d +k +a\n +10 +4 0.089–0.33 2", export.table_text(analysis.table))
    assert "10 & 4 & 0.089--0.33 & 2 &" in export.table_latex(analysis.table)
    assert "1.2 & a & 10 & 4 & 0.33 & 2 &" in export.instances_latex(analysis.by_instance)
    report = study_report(analysis).decode()
    assert (report.count(">0.089–0.33</td>"), report.count(">0.125</td>")) == (2, 3)


def test_each_csv_file_has_the_density_after_its_released_columns(results):
    analysis = Analysis(results)
    assert read(export.table_csv(analysis.table))[:2] == [
        ["n", "labels", "k", "a: Comp", "a: ms to best", "density"],
        ["10", "4", "2", "3.0", "0.0", "0.089–0.33"],
    ]
    files = {
        ("finished",): export.instances_csv(analysis.by_instance),
        ("evaluations_to_best", "klsf"): export.runs_csv(results),
    }
    for before, data in files.items():
        titles, *rows = read(data)
        assert titles[-1 - len(before) :] == [*before, "density"]
        assert [float(row[-1]) for row in rows] == [4 / 45, 15 / 45, 0.125]


def test_a_failed_run_has_its_density(results):
    results.records[0] = replace(results.records[0], components=None, error="it broke")
    assert Analysis(results).by_instance[0].texts()[4:8] == ["0.089", "2", "1", "failed"]


def test_an_older_study_has_a_dash_only_while_its_graphs_are_missing():
    older = parse_results(VERSION_4)
    assert densities(older) == ["–", "0.2"]
    assert [row[-1] for row in read(export.runs_csv(older))[1:]] == ["", "", "0.2", "0.2"]
    study = resumed(SavedStudy(older, {"trap.json": [example("trap")]}))
    save_study(name := folders.new_name(), study)
    folders.results_path(name).write_bytes(VERSION_4)
    # The graph has 13 vertices, and 22 of its 78 possible edges.
    assert densities(study.results) == densities(load_study(name).results) == ["0.28", "0.2"]


@pytest.mark.parametrize("edges", [[4], {"two": 4}, {"two": ["4"]}, {"two": [-1]}])
def test_damaged_numbers_of_edges_are_refused(results, edges):
    header = json.loads(results.to_bytes().splitlines()[0]) | {"edges": edges}
    with pytest.raises(InputError, match=naming("Line 1 ", "damaged", "edges")):
        parse_results(json.dumps(header).encode())
