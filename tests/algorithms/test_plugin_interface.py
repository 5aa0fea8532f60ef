"""What a student's algorithm can declare, and the slips that it is forgiven."""

import json
import sys
from typing import Literal

import numpy as np
import pytest

from klsf_core import (
    AlgorithmError,
    InputError,
    LabelSet,
    Moves,
    algorithm,
    example,
    solve,
    write_instance,
)
from klsf_core.cli import main
from klsf_core.kernels import exchanges, sets
from klsf_core.runs.warmup import compile_kernels
from klsf_core.scenarios.links import follow_link, link_to
from klsf_core.studies.spec import spec_from_toml
from tests.oracle import best_swap, comp
from tests.support import naming

pytestmark = pytest.mark.usefixtures("registry")


@pytest.fixture
def received():
    calls = []

    @algorithm
    def tunable(
        moves, heat=2.0, top=3, keen=True, rule: Literal["a", "b"] = "a", patience=9, log=None
    ):
        calls.append((heat, top, keen, rule, patience))
        current, q = moves.random_set(), 1
        while True:
            moves.report_q(q, top)
            new = moves.descend(moves.swap_at_random(current, q))
            yield new
            succeeded = moves.accepts(current, new)
            current, q = min(current, new), moves.next_q(q, top, succeeded)

    return calls


def test_parameters_come_from_the_signature_and_reach_solve_links_and_sweeps(received):
    result = solve(example(), algorithm="tunable", patience=20, heat="0.5", top=4, rule="b")
    assert received == [(0.5, 4, True, "b", 9)]
    assert [row.q for row in result.q_tally] == [1, 2, 3, 4]
    assert {point.state_limit for point in result.trace} == {4}
    with pytest.raises(InputError, match=naming("rule", "a and b", "'c'")):
        solve(example(), algorithm="tunable", rule="c")
    scenario, ignored = follow_link({"algorithm": "tunable", "heat": "0.25", "keen": "false"})
    assert (scenario.settings.changed_parameters, ignored) == ({"heat": 0.25, "keen": False}, [])
    assert follow_link(link_to(scenario))[0] == scenario
    spec = """stop = {patience = 5}
    instances = [{file = "g", k = 2}]
    contestants = [{algorithm = "tunable", parameters = {keen = false}, sweep = {top = [1, 5]}}]"""
    assert [(each.name, each.parameters) for each in spec_from_toml(spec.encode()).contestants] == [
        (f"tunable (top = {top})", {"keen": False, "top": top}) for top in (1, 5)
    ]
    with pytest.raises(InputError, match="a list of values"):
        spec_from_toml(spec.replace("[1, 5]", "1").encode())


def test_the_better_set_is_the_lesser():
    good, poor = LabelSet((7, 8), 2), LabelSet((0, 1), 9)
    assert (min(poor, good), max(good, poor), sorted([poor, good])) == (good, poor, [good, poor])
    assert good <= good < poor
    assert good == ((7, 8), 2)


def test_a_final_return_counts_and_silence_is_an_error():
    @algorithm
    def returns(moves):
        yield moves.empty
        return moves.fill(moves.empty, random_ties=False)

    @algorithm
    def chats(moves):
        yield moves.random_set()
        return "done", 3

    @algorithm
    def silent(moves):
        yield from ()

    assert solve(example(), algorithm="returns").components == 5
    assert solve(example(), algorithm="chats").iterations == 1
    with pytest.raises(AlgorithmError, match=r"silent failed.*without yielding"):
        solve(example(), algorithm="silent")


def test_any_number_and_any_collection_will_do_and_nothing_is_compiled():
    compile_kernels()
    kernels = (exchanges.exchange_at_random, sets.grow, sets.drop_and_refill)
    before, moves = [len(each.signatures) for each in kernels], Moves(example(), 5)
    assert [len(moves.shake([0, 1, 2, 3], q).labels) for q in (2.0, 2.9, np.int32(3))] == [2, 2, 1]
    filled = moves.fill({0, 1}, random_ties=0)
    assert filled.comp == comp(example(), set(filled.labels))
    assert moves.local_search(LabelSet([0, 1, 2], 9.0)).comp <= comp(example(), {0, 1, 2})
    assert [len(each.signatures) for each in kernels] == before
    for descent in ("first", "best", "vnd", "full"):
        end = moves.descend(range(5), descent)
        assert end.comp <= best_swap(example(), end.labels)
    for bad in (
        lambda: moves.fill(3),
        lambda: moves.shake(filled, "2"),
        lambda: moves.descend(filled, "x"),
    ):
        with pytest.raises(InputError, match="must be"):
            bad()


def test_a_plugin_imports_its_neighbour_and_may_print(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    write_instance(example(), tmp_path / "city.json")
    (tmp_path / "my_helpers.py").write_text("FIRST = 4\n")
    (tmp_path / "mine.py").write_text(
        "from klsf_core import algorithm\nfrom my_helpers import FIRST\nprint('loading')\n"
        "@algorithm\ndef mine(moves, second=0):\n    print('running')\n    yield [FIRST, second]\n"
    )
    files = [str(tmp_path / "city.json"), "--plugin", str(tmp_path / "mine.py")]
    assert main(["solve", *files, "--algorithm", "mine", "--set", "second=7", "--json"]) == 0
    output = capsys.readouterr()
    assert json.loads(output.out)["components"] == comp(example(), {4, 7})
    assert output.err.splitlines()[::2] == ["loading", "running"]
