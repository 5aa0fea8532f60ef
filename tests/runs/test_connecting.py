import json
from itertools import count

import networkx as nx
import pytest

from klsf_core import InputError, connect, example, generate, read_instances, write_instance
from klsf_core.cli import main
from tests.oracle import comp, optimum, random_instance


def test_against_brute_force_on_graphs_that_may_be_disconnected():
    for seed in range(60):
        instance = random_instance(seed, n=4 + seed % 17, labels=9, edges=seed)
        floor, found = comp(instance, set(range(9))), connect(instance, time_limit=60, seed=seed)
        fewest = next(k for k in count() if optimum(instance, k) == floor)
        assert (len(found.labels), found.lower_bound, found.optimal) == (fewest, fewest, True)
        assert found.components == comp(instance, set(found.labels)) == floor
        assert len(found.forest) == instance.n - floor
        assert {edge[2] for edge in found.forest} == set(found.labels)
        assert not nx.cycle_basis(nx.Graph(edge[:2] for edge in found.forest))


@pytest.mark.parametrize(
    ("name", "mean"), [("LDGraph50_50", 8.6), ("MDGraph40_40", 3.7), ("HDGraph30_30", 2.8)]
)
def test_the_published_means(shared, name, mean):
    found = [
        connect(each, time_limit=60)
        for each in read_instances(shared / f"benchmarks/small/{name}.txt")
    ]
    assert sum(len(each.labels) for each in found) / 10 == mean


def test_out_of_time_it_claims_no_proof():
    instance = generate(400, 500, 0.2)
    found = connect(instance, time_limit=0.05)
    assert comp(instance, set(found.labels)) == 1
    assert (found.optimal, found.lower_bound < len(found.labels)) == (False, True)


@pytest.mark.parametrize("arguments", [{"time_limit": 0}, {"seed": -1}, {"time_limit": "5"}])
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        connect(example(), **arguments)


def test_the_command(tmp_path, capsys):
    write_instance(example("trap"), file := str(tmp_path / "trap.csv"))
    assert main(["connect", file]) == 0
    assert "Labels needed: 2 (proved fewest)\nLabels: East, West" in capsys.readouterr().out
    assert main(["connect", file, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["labels"] == ["East", "West"]
