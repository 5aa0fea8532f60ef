"""Each answer in docs/teaching.md, worked out again from that exercise's own links."""

import re
from dataclasses import asdict
from itertools import combinations, pairwise, takewhile
from statistics import mean
from urllib.parse import parse_qsl

from klsf_core import Moves, generate, solve
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race_plan import RACE_KEYS
from klsf_core.scenarios.links import follow_link
from klsf_core.teaching.landscape import escape_chances, survey
from klsf_core.teaching.recording import record
from klsf_core.words import listed
from tests.oracle import comp
from tests.support import ROOT

PAGE_KEYS = {"view", "run", "hide", "predict", "stage", "step", *RACE_KEYS}


def links(number):
    section = (ROOT / "docs/teaching.md").read_text("utf-8").split(f"\n### {number}. ")[1]
    question, answer = section.split("\n#")[0].split("**Answer.**")
    queries = re.findall(r"localhost:8501/\w+\?([^)]+)", question)
    return " ".join(answer.split()), [dict(parse_qsl(query)) for query in queries]


def exercise(number):
    answer, queries = links(number)
    scenarios = []
    for query in queries:
        assert query.get("hide") == "1" or query["view"] in ("why", "facts")
        scenario, ignored = follow_link({key: query[key] for key in query.keys() - PAGE_KEYS})
        assert not ignored
        scenarios.append(scenario)
    return answer, *scenarios


def frames(scenario):
    limit = scenario.settings.stop.max_iterations or 40
    return list(record(scenario.instance, scenario.k, scenario.settings, limit))[-1].frames


def step(number):
    """The place among the frames at which the exercise's link opens."""
    return int(links(number)[1][0]["step"]) - 1


def race_of(number):
    """The line-up of an exercise's race. tests/races/test_line_ups.py runs it on fresh seeds."""
    (query,), (_, scenario) = links(number)[1], exercise(number)
    line_up = LINE_UPS[query["line_up"]]
    assert (generate(*line_up.family), line_up.k) == (scenario.instance, scenario.k)
    assert (line_up.evaluations, line_up.seed_count) == (int(query["budget"]), int(query["seeds"]))
    return query["line_up"]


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
    start, shake, *later = frames(city)
    name = city.instance.labels[shake.removed[0]]
    assert f"removes {name}, and {start.shown.comp} components become {shake.shown.comp}." in answer
    fates = listed(["accepted" if each.improved else "refused" for each in later if each.tried][:3])
    following = listed([point.state for point in run(city).trace[2:5]])
    assert f"sets are {fates}, and q becomes {following}." in answer


def test_rings():
    answer, city = exercise(5)
    narrator = frames(city)
    home = set(narrator[step(5)].home.labels)
    tries = [each for each in narrator[: step(5) + 1] if each.tried][1:]
    assert all(set(each.home.labels) == home for each in tries)
    back = [each.state for each in tries if set(each.tried.labels) == home]
    assert (
        f"{len(tries)} tries from this set, {len(back)} fell back home, all at q ≤ {max(back)}."
        in answer
    )
    last = next(each for each in narrator[step(5) + 1 :] if each.tried)
    away = len(home - set(last.tried.labels))
    assert f"at q={last.state}, ends {away} swaps away with Comp {last.home.comp}." in answer


def test_the_three_facts():
    answer, city, _ = exercise(6)
    moves = Moves(city.instance, city.k)
    comps = {frozenset(each): moves.evaluate(each).comp for each in combinations(range(20), city.k)}
    ranked = sorted(comps, key=lambda each: (comps[each], sorted(each)))

    def withstands(labels, swaps):
        better = takewhile(lambda other: comps[other] < comps[labels], ranked)
        return all(len(labels - other) > swaps for other in better)

    optima = [each for each in comps if withstands(each, 1)]
    two, five = (sum(withstands(each, swaps) for each in optima) for swaps in (2, 5))
    assert (
        f"{len(comps):,} sets there are {len(optima)} local optima. {two} withstand two" in answer
    )
    assert f"only the {five} optimal ones" in answer
    near, far = (mean(len(each - ranked[0]) for each in sets) for sets in (optima, comps))
    assert f"average {near:.1f} swaps from the best set, and all sets {far:.1f}." in answer


def test_escapes():
    answer, _, city = exercise(6)
    *_, found = survey(city.instance, city.k)
    worse = [each for each in found.examples if each.comp > found.examples[0].comp]
    chances = [list(escape_chances(city.instance, city.k, each))[-1] for each in worse[:6]]
    first = chances[0]
    assert f"q=1 escapes {first[0]:.0%} of the time and q=4 escapes {first[3]:.0%}" in answer
    assert len({each.index(max(each)) for each in chances}) > 1


def test_q_max():
    assert exercise(7)[0].startswith("q_max = 16 beats both")
    assert race_of(7) == "q_max"


def test_proof():
    answer, *pair = exercise(8)
    found, proved = map(run, pair)
    assert (found.optimal, proved.optimal) == (False, True)
    assert f"Both end at {found.components}." in answer
    assert f"that {proved.components} is optimal" in answer
    times = int(re.search(r"over (\d+) times", answer)[1])
    assert proved.evaluations > times * found.evaluations_to_best


def test_vnd():
    answer, city = exercise(9)
    trace = run(city).trace
    stuck, freed = next((a, b) for a, b in pairwise(trace) if b.state == 2)
    assert (
        f"down to {stuck.best}. Dropping two labels and refilling then gives {freed.best}."
        in answer
    )
    assert [(point.state, point.improved) for point in trace[-3:]] == [
        (j, False) for j in (1, 2, 3)
    ]


def test_rvns():
    answer, city = exercise(10)
    last = [point for point in run(city).trace if point.improved][-1]
    assert (
        f"reaches {last.best} in try {last.iteration}, with {last.evaluations} evaluations"
        in answer
    )
    hits = sum(run(city, seed=seed).components == last.best for seed in range(1, 101))
    assert f"are enough {hits} times" in answer


def test_gvns():
    _, city = exercise(11)
    basic = solve(city.instance, city.k, "bvns", city.settings.seed, max_iterations=40)
    one_pass, own = (run(city, descent=each, max_iterations=40) for each in ("pass", "vnd"))
    course = [[point.candidate for point in each.trace] for each in (basic, one_pass, own)]
    assert course[0] == course[1] != course[2]


def test_svns():
    answer, city = exercise(12)
    before, decision = frames(city)[step(12) : step(12) + 2]
    new, old = decision.tried, before.home
    rho = len(set(new.labels) ^ set(old.labels))
    assert decision.home == new
    assert (
        f"Yes: {new.comp} − 1/5·{rho} = {new.comp - rho / 5:g}, which is below {old.comp}."
        in answer
    )
    assert f"returns {run(city).components}." in answer


def test_vnds():
    answer, city = exercise(13)
    trace = run(city).trace
    assert all(point.candidate <= before.best for before, point in pairwise(trace))
    last = [point for point in trace if point.improved][-1]
    assert (
        f"At q={last.state} it is the whole problem, and in iteration {last.iteration} "
        f"that gives {last.best}." in answer
    )


def test_parts():
    assert "the whole beats each of the three" in exercise(14)[0]
    assert race_of(14) == "parts"
