import json
import random

import pytest

from klsf_core import example, generate, load_plugin, solve, write_instance
from klsf_core.cli import main
from tests import oracle
from tests.support import ROOT, naming

CITY = str(ROOT / "data/examples/city.json")


def checked(capsys, file, *arguments):
    assert main(["check", str(file), "--json", *map(str, arguments)]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("seed", range(12))
def test_check_agrees_with_brute_force(seed, tmp_path, capsys):
    instance, k = oracle.random_instance(seed, n=30, labels=8, edges=45), 3
    write_instance(instance, tmp_path / "graph.json")
    labels = random.Random(seed).sample(range(8), k)
    best = oracle.optimum(instance, k)
    while True:
        answer = checked(capsys, tmp_path / "graph.json", "-k", k, "--labels", *labels)
        own, after_swap = oracle.comp(instance, labels), oracle.best_swap(instance, labels)
        assert (answer["components"], answer["best"], answer["gap"]) == (own, best, own - best)
        assert (answer["local_optimum"], answer["optimal"]) == (after_swap >= own, own == best)
        if not (swap := answer["swap"]):
            break
        labels = [swap["add"], *(each for each in labels if each != swap["drop"])]
        assert swap["components"] == after_swap == oracle.comp(instance, labels)


def test_check_claims_no_proof_that_it_lacks(tmp_path, capsys):
    write_instance(generate(300, 400, 0.05), tmp_path / "big.json")
    answer = checked(capsys, tmp_path / "big.json", "-k", 15, "--labels", 1, 2, "--time-limit", 0.1)
    assert (answer["optimal"], answer["best_is_proved"], answer["swap"]["drop"]) == (
        False,
        False,
        None,
    )


def test_the_wording_of_a_proved_gap(capsys):
    assert main(["check", CITY, "--labels", *solve(example(), algorithm="mvca").labels]) == 0
    assert "Gap: 2. The optimum is 3, which is proved." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("labels", "cause"),
    [
        ("Rail Tram Owl", naming("3 labels", "k ", 2)),
        ("Rail Trm", naming("no label", "'Trm'")),
        ("Rail Rail", naming("more than once", "'Rail'")),
    ],
)
def test_check_names_a_bad_set(labels, cause, capsys):
    assert main(["check", CITY, "-k", "2", "--labels", *labels.split()]) == 2
    assert cause.search(capsys.readouterr().err)


def test_the_template_is_a_working_vns_and_overwrites_nothing(tmp_path, capsys, registry):
    file = tmp_path / "mine.py"
    assert (main(["template"]), main(["template", "-o", str(file)])) == (0, 0)
    assert capsys.readouterr().out == file.read_text("ascii")
    assert load_plugin(file) == ["my_vns"]
    mine = solve(example(), algorithm="my_vns", q_max=6, max_iterations=41)
    built_in = solve(example(), algorithm="bvns", max_iterations=40)
    assert [point.candidate for point in mine.trace] == [p.candidate for p in built_in.trace]
    file.write_text("my work")
    assert (main(["template", "-o", str(file)]), file.read_text()) == (2, "my work")
