"""Finding the hand-ins of a folder, and the table that compares them. No worker is needed."""

import os
import sys
from dataclasses import replace

import pytest

from klsf_core import InputError, algorithm, generate
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import AlgorithmError
from klsf_core.reports.study_report import study_report
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.hand_ins.class_study import DEFAULT_SPEC, study_of, with_references
from klsf_core.studies.hand_ins.class_table import class_rows
from klsf_core.studies.hand_ins.export import class_csv
from klsf_core.studies.hand_ins.finding import HandIn, find_hand_ins
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.strict_budget import strict_snapshot

LOOP = "from klsf_core import algorithm\n@algorithm\ndef vns(moves):\n    yield [0]\n"
SHAKE = "import klsf_core as klsf\n@klsf.shake\ndef one(moves, current, q):\n    return current\n"
MOODLE = "_assignsubmission_file"


def found_in(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    return find_hand_ins(folder, ["Greedy", "BVNS"])


def test_names_come_from_files_and_never_clash(tmp_path):
    names = ["bvns.py", "ze\u0301ro b.py", "same.py", "same/a.py", "Éa.py", f"one_1{MOODLE}/a.py"]
    names += [f"two_2{MOODLE}/deep/a.py", f"two_3{MOODLE}_a.py", f"pdf_4{MOODLE}_a.pdf"]
    names += ["one_1_assignsubmission_onlinetext/a.html", f"two_3{MOODLE}_a.pdf", "task.pdf"]
    names += ["__MACOSX/a.py", ".DS_Store", "__pycache__/a.pyc", "same/venv/pyvenv.cfg"]
    (tmp_path / "empty").mkdir()
    found = found_in(tmp_path, dict.fromkeys([*names, "same/venv/lib.py"], LOOP))
    assert [each.name for each in found.hand_ins] == [
        "bvns.py", "Éa", "empty", "one", "pdf", "same.py", "same/", "two (2)", "two (3)", "zéro b",
    ]  # fmt: skip
    assert [each.name for each in found.hand_ins if not each.code] == ["empty", "pdf"]
    assert found.ignored == ["task.pdf", f"two_3{MOODLE}_a.pdf"]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"s/main.py": "import util\n" + LOOP, "s/util.py": "", "s/plot.py": ""}, {"s": "main"}),
        ({"s/main.py": LOOP + "(", "s/a.py": "import klsf_core"}, {"s": "main"}),
        ({"s/a.py": LOOP, "s/b.py": LOOP}, {"s (a.py)": "a", "s (b.py)": "b"}),
        ({"s.py": LOOP + LOOP.replace("vns", "ils")}, {"s (ils)": "s", "s (vns)": "s"}),
        ({"s.py": SHAKE + SHAKE.replace("one", "two")}, {"s (one)": "s", "s (two)": "s"}),
        ({"s.py": SHAKE + LOOP}, {"s": "s"}),
        ({"s.py": "import util\n" + LOOP, "util.py": "", "t.py": ""}, {"s": "s", "t": "t"}),
        ({f"all/s_1{MOODLE}/a.py": LOOP}, {"s": "a"}),
    ],
)
def test_which_file_each_row_runs(tmp_path, files, expected):
    hand_ins = found_in(tmp_path, files).hand_ins
    assert {each.name: each.code.path.stem for each in hand_ins} == expected


def test_a_classmates_random_py_is_no_part_of_a_hand_in(tmp_path):
    (alone,) = found_in(tmp_path, {"s.py": "import random\n" + LOOP}).hand_ins
    assert found_in(tmp_path, {"random.py": LOOP}).hand_ins[1] == alone


def test_a_folder_with_no_python_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no Python file"):
        found_in(tmp_path, {"a/b.pdf": ""})


def test_a_spec_cannot_replace_a_reference_or_give_more_time():
    own = (Contestant("mine", "bvns"), Contestant("BVNS", "bvns", {"alpha": 1}))
    contestants = with_references(replace(DEFAULT_SPEC, contestants=own)).contestants
    assert [(each.name, bool(each.parameters)) for each in contestants] == [
        ("Greedy", False), ("BVNS", False), ("BVNS (2)", True),
    ]  # fmt: skip
    with pytest.raises(InputError, match="same budget"):
        with_references(replace(DEFAULT_SPEC, contestants=(Contestant("t", "tabu", {}, 9),)))


def test_the_wording_of_the_table_says_only_what_the_runs_show():
    comps = {
        "Greedy": [9] * 20,
        "BVNS": [5] * 20,
        "=<b>equal": [5] * 20,
        "lucky": [4] * 7 + [5] * 13,
        "strong": [4] * 8 + [5] * 12,
        "fails": [None] + [5] * 19,
        "stopped": [1] * 3,
    }
    before = dict(ALGORITHMS)
    study = study_of(DEFAULT_SPEC, {}, [HandIn(name, "0") for name in list(comps)[2:]])
    assert before == ALGORITHMS
    for task in list(study.pending()):
        for comp in comps[task.key.contestant][task.key.graph - 1 : task.key.graph]:
            outcome = (
                {"components": comp, "stop_reason": "finished"} if comp else {"error": "Oops."}
            )
            study.results.add(task.record(**outcome))
    results = parse_results(study.results.to_bytes())
    rows = class_rows(results)
    assert [row.texts()[1:] for row in rows] == [
        ["9.00", "–", "worse (0/0/20)", ""],
        ["5.00", "better (20/0/0)", "–", ""],
        ["5.00", "better (20/0/0)", "tie (0/20/0)", ""],
        ["4.65", "better (20/0/0)", "unclear (7/13/0)", ""],
        ["4.60", "better (20/0/0)", "better (8/12/0)", ""],
        ["–", "better (19/0/1)", "unclear (0/19/1)", "1 of 20 runs failed. Oops."],
        ["–", "–", "–", "Not finished: 3 of 20 runs done."],
    ]
    assert b"\n'=<b>equal," in class_csv(rows)
    assert b"=&lt;b&gt;equal" in study_report(Analysis(results))


def test_a_set_found_after_the_budget_does_not_count(registry):
    @algorithm
    def slow(moves):
        yield [0]
        yield min(moves.random_set() for _ in range(500))

    @algorithm
    def slower(moves):
        yield min(moves.random_set() for _ in range(500))

    def search(name):
        stop = StopRule(max_evaluations=100)
        search = Search(generate(40, 30, 0.1), 4, Settings(name, stop=stop))
        search.finish()
        return search

    assert len(search("slow").best.labels) == 4
    assert strict_snapshot(search("slow")).best.labels == (0,)
    with pytest.raises(AlgorithmError, match="too late, after 500 evaluations"):
        strict_snapshot(search("slower"))


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_name_that_is_not_text_can_be_printed(tmp_path):
    (found,) = found_in(tmp_path, {os.fsdecode(b"P\x82rez\x1b.py"): LOOP}).hand_ins
    assert found.name == "P?rez?"
