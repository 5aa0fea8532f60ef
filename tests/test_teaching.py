"""Each answer in docs/teaching.md, worked out again from that exercise's own links."""

import re
from dataclasses import asdict
from itertools import combinations
from urllib.parse import parse_qsl

from klsf_core import solve
from klsf_core.lesson.landscape import escape_chances, survey
from klsf_core.lesson.recording import record
from klsf_core.scenarios.links import follow_link
from klsf_core.words import listed
from tests.oracle import comp
from tests.support import ROOT


def exercise(number):
    section = (ROOT / "docs/teaching.md").read_text("utf-8").split("\n## ")[number]
    scenarios = []
    for query in re.findall(r"localhost:8501/\w+\?([^)]+)", section):
        pairs = {key: value for key, value in parse_qsl(query) if key not in ("view", "run")}
        scenario, ignored = follow_link(pairs)
        assert not ignored
        scenarios.append(scenario)
    return " ".join(section.split("**Answer.**")[1].split()), *scenarios


def run(scenario, **changes):
    settings = scenario.settings
    arguments = {"algorithm": settings.algorithm, "seed": settings.seed, **asdict(settings.stop)}
    return solve(scenario.instance, scenario.k, **arguments | settings.parameters | changes)


def optimal(scenario):
    return solve(scenario.instance, scenario.k, "exact", prune=False)


def test_the_problem():
    answer, tiny = exercise(1)
    comps = {pair: comp(tiny.instance, pair) for pair in combinations(range(4), tiny.k)}
    (best,) = [pair for pair in comps if comps[pair] == min(comps.values())]
    names = listed([tiny.instance.labels[label] for label in best])
    assert f"Of the {len(comps)} pairs, only {names} leave {comps[best]} components" in answer


def test_greedy():
    answer, trap = exercise(2)
    first, best = run(trap, max_iterations=1).labels[0], optimal(trap)
    assert f"takes {first} first and ends at {run(trap).components}." in answer
    assert f"{listed(best.labels)} give {best.components}." in answer


def test_local_optima():
    answer, city = exercise(3)
    greedy = solve(city.instance, city.k, "mvca").components
    assert f"leaves {greedy} components, and the optimum is {optimal(city).components}." in answer


def test_bvns():
    answer, city = exercise(4)
    *_, recording = record(city.instance, city.k, city.settings, 40)
    start, shake = recording.frames[:2]
    name = city.instance.labels[shake.removed[0]]
    assert f"removes {name}, and {start.shown.comp} components become {shake.shown.comp}." in answer
    gains = [point for point in run(city).trace[1:] if point.improved]
    iterations, q = listed([p.iteration for p in gains]), listed([p.state for p in gains])
    assert f"iterations {iterations}, at q = {q}." in answer


def test_landscape():
    answer, city = exercise(5)
    *_, found = survey(city.instance, city.k)
    optima = found.local_optima
    assert f"{found.set_count:,} sets there are {optima.total()} local optima" in answer
    assert f"and {optima[min(optima)]} of them are optimal" in answer
    chances = [
        list(escape_chances(city.instance, city.k, each))[-1] for each in found.examples[2:8]
    ]
    assert (
        found.examples[1].comp < found.examples[2].comp
    )  # the page opens on the first non-optimal
    assert (
        f"q=1 escapes {chances[0][0]:.0%} of the time and q=4 escapes {chances[0][3]:.0%}" in answer
    )
    assert len({each.index(max(each)) for each in chances}) > 1


def test_q_max():
    answer, *pair = exercise(6)
    assert f"end at {listed([run(each).components for each in pair])}." in answer
    best = optimal(pair[0]).components
    hits = [sum(run(each, seed=seed).components == best for seed in range(1, 201)) for each in pair]
    assert f"optimum {listed(hits)} times" in answer


def test_proof():
    answer, pruned, plain = exercise(7)
    assert f"take {run(pruned).iterations:,} and {run(plain).iterations:,} iterations" in answer
    assert f"that {run(pruned).components} is optimal" in answer
