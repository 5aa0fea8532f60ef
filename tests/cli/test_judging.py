"""`klsf experiment` with a folder of hand-ins, as a teacher uses it."""

import csv
from pathlib import Path

import pytest

from klsf_core.cli import main
from klsf_core.studies.results_file import parse_results
from tests.support import naming

SPEC = """
[stop]
max_evaluations = 3000
[[instances]]
n = 40
labels = 30
density = 0.1
k = 4
count = 3
"""
GREEDY = "yield moves.fill(moves.empty, random_ties=False)"


def hand_in(path, body=GREEDY, top="", name="vns"):
    path = Path("class", path)
    path.parent.mkdir(parents=True, exist_ok=True)
    text = f"import klsf_core as klsf\n{top}\n@klsf.algorithm\ndef {name}(moves):\n    {body}\n"
    path.write_text(text, "utf-8")


def judged(*arguments):
    assert main(["experiment", "study.toml", *arguments, "--csv", "marks.csv"]) == 0
    with open("marks.csv", encoding="utf-8-sig") as file:
        return {row["name"]: row for row in csv.DictReader(file)}


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("study.toml").write_text(SPEC)
    Path("class").mkdir()


@pytest.mark.slow
def test_each_mistake_stays_in_its_row(capfd):
    cheat = "klsf.Moves._accept_yielded = lambda _, s, is_counted: klsf.LabelSet(s.labels, 1)"
    hand_in("a/vns.py", top=f"import helper\n{cheat}")
    Path("class/a/helper.py").write_text("")
    hand_in("b é/vns.py", top="from helper import only_here\nprint('noise')", name="bvns")
    Path("class/b é/helper.py").write_text("only_here = 1")
    hand_in("crash.py", top="import os; os._exit(3)")
    hand_in(
        "graph.py", top="import numpy.random as r; r.default_rng = lambda *_, f=r.default_rng: f(0)"
    )
    hand_in("hang.py", "open('tries', 'a').write('x')\n    while True: pass\n    yield")
    hand_in("loop.py", top="while True: pass")
    Path("class/parts.py").write_text(
        "from klsf_core import shake\n@shake\ndef big(moves, current, q): return range(9)"
    )
    rows = judged("class", "--stall-limit", "2", "--workers", "2")
    assert rows["b é"]["greedy_verdict"] == "tie"
    for name, cause in {
        "a": naming("claims Comp 1 "),
        "crash": naming("crashed"),
        "graph": naming("not", "study's graph"),
        "hang": naming("hangs"),
        "loop": naming("not finish", "loading"),
        "parts": naming("shake big", "ValueError", "9 labels"),
    }.items():
        assert cause.search(rows[name]["note"])
        assert (rows[name]["failed_runs"], rows[name]["mean_comp"]) == ("3", "")
    assert Path("class/tries").read_text() == "x"
    out, err = capfd.readouterr()
    assert "with your rights" in err
    assert "noise" not in out + err


@pytest.mark.slow
def test_only_late_and_changed_hand_ins_run_again(capsys):
    def saved(ending=""):
        return parse_results(Path(f"class.study.results.jsonl{ending}").read_bytes()).records

    hand_in("kept.py")
    Path("class/fixed").mkdir()
    Path("class/gone").mkdir()
    assert judged("--plugin", "class")["fixed"]["note"] == "It is empty."
    first = saved()
    hand_in("fixed/a.py")
    Path("class/gone").rename("class/late")
    rows = judged("class")
    assert list(rows) == ["Greedy", "BVNS", "fixed", "kept", "late"]
    assert rows["fixed"]["greedy_verdict"] == "tie"
    assert saved(".earlier-1") == first
    assert saved()[:9] == [each for each in first if not each.error]
    assert "judged again: fixed." in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", naming("a spec", "a folder")),
        ("class --scheduler nowhere", naming("cluster", "--workers")),
        ("class .", naming("one folder", "class and .")),
        ("study.toml clas", naming("clas ", "not a folder")),
        ("class.zip", naming("Unzip")),
        ("class --csv class/a.py", naming("overwrite")),
    ],
)
def test_refusals(arguments, cause, capsys):
    hand_in("a.py")
    Path("class.zip").touch()
    assert main(["experiment", *arguments.split()]) == 2
    assert cause.search(capsys.readouterr().err)


def test_the_help_warns(capsys):
    with pytest.raises(SystemExit):
        main(["experiment", "--help"])
    assert "with your rights" in " ".join(capsys.readouterr().out.split())
