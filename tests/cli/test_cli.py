import json
import re
import subprocess
import sys

import networkx as nx
import pytest

from klsf_core import example, generate, read_instances, read_result, solve, write_instance
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.cli import main
from tests.support import ROOT


@pytest.fixture(autouse=True)
def city_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_instance(example(), "city.json")
    (tmp_path / "wide.csv").write_text("p,q,r,s\na,b,x,1\nb,c,y,2\nc,a,x,3\n")


def test_json_has_the_results_fields_and_reads_back(capsys, tmp_path):
    arguments = "solve city.json -k 4 --seed 3 --max-iterations 9 --strategy fixed --alpha 2 --json"
    assert main(arguments.split()) == 0
    output = capsys.readouterr().out
    expected = solve(example(), 4, seed=3, max_iterations=9, strategy="fixed", alpha=2)
    printed = json.loads(output)
    assert "trace" not in printed
    assert {"optimal", "seconds", "seconds_to_best"} < printed.keys()
    assert (printed["components"], printed["labels"]) == (expected.components, expected.labels)
    (tmp_path / "saved").write_text(output)
    assert read_result("saved").forest == expected.forest


def test_text_says_proved_only_when_it_is(capsys):
    main(["solve", "city.json", "--algorithm", "exact"])
    assert "Components: 3 (proved optimal)" in capsys.readouterr().out
    main(["solve", "city.json", "--max-iterations", "40"])
    assert "Components: 3 (lower bound 1)" in capsys.readouterr().out


def test_an_unclear_edge_attribute_is_asked_for(capsys):
    nx.write_graphml(nx.Graph([(1, 2, {"firm": "Alsa", "stock": "coach"})]), "two.graphml")
    assert main(["solve", "two.graphml"]) == 2
    assert "firm and stock could be the label. Say which. Use --label" in capsys.readouterr().err
    assert main(["solve", "two.graphml", "--label", "firm"]) == 0
    assert "Labels (k=1): Alsa" in capsys.readouterr().out


def test_generate(capsys):
    assert main(["generate", "-n", "9", "-l", "4", "-d", "0.5", "-k", "2", "-o", "g.txt"]) == 0
    assert read_instances("g.txt") == [generate(9, 4, 0.5)]
    assert "leaves out k" in capsys.readouterr().err


def test_columns_settle_an_unclear_table(capsys):
    assert main(["solve", "wide.csv", "-k", "1", "--columns", "p", "2", "r", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["labels"] == ["x"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "required"),
        ("solve missing.txt", "Can't read missing.txt"),
        ("solve .", "Can't read"),
        ("solve city.json -k two", "invalid int"),
        ("solve city.json --instance 0", "no instance 0"),
        ("solve city.json --algorithm mvca --alpha 2", "no parameter 'alpha'"),
        ("solve city.json --plugin nowhere.py", "nowhere.py"),
        ("solve wide.csv", "--columns"),
        ("generate -n 5 -l 2 -d 2", "between 0 and 1"),
        ("generate -n 5 -l 2 -d 1 -o no/such/g.csv", "Can't write"),
        ("generate -n 5 -l 2 -d 1 -o g.doc", "Give a format"),
        ("experiment city.json", "not valid TOML"),
        ("app --port 0", "port"),
        ("app --plugin nowhere.py", "nowhere.py"),
    ],
)
def test_bad_input_is_one_line_and_status_2(capsys, arguments, cause):
    assert main(arguments.split()) == 2
    output = capsys.readouterr()
    assert (output.out, output.err.count("\n")) == ("", 1)
    assert cause in output.err


@pytest.mark.slow
def test_the_core_never_imports_streamlit():
    code = (
        "import sys, pkgutil, importlib, klsf_core\n"
        "for module in pkgutil.walk_packages(klsf_core.__path__, 'klsf_core.'):\n"
        "    if not module.name.endswith(('__main__', 'cli.host_check', 'cli.welcome')):\n"
        "        importlib.import_module(module.name)\n"
        "[getattr(klsf_core, name) for name in klsf_core.__all__]\n"
        "sys.exit('streamlit' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_the_help_of_solve_lists_each_algorithms_flags_under_it(capsys):
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    sections = re.findall(r"^--algorithm (\w+):\n((?: .*\n)+)", capsys.readouterr().out, re.M)
    assert {name: re.findall(r"^ +--([\w-]+)", text, re.M) for name, text in sections} == {
        name: [each.name.replace("_", "-") for each in algorithm.parameters]
        for name, algorithm in ALGORITHMS.items()
    }


def test_a_flag_may_stand_between_a_studys_spec_and_its_folder(tmp_path, capsys):
    assert main(["experiment", "study.toml", "--workers", "1", str(tmp_path / "missing")]) == 2
    assert "unrecognized" not in capsys.readouterr().err


def test_a_file_whose_name_looks_like_a_flag_may_follow_two_dashes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "-a.csv").write_text("source,target,label\na,b,x\nb,c,y\n")
    assert main(["solve", "-k", "2", "--", "-a.csv"]) == 0
