"""Every algorithm, with every choice of parts, returns the best that it reached, on time."""

import random
from itertools import product
from types import SimpleNamespace

import pytest

from klsf_core import algorithm, generate, solve
from klsf_core.algorithms.declaring.parameters import OneOf, Switch
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.races.budget import Budget
from klsf_core.races.contestant_job import ContestantJob
from klsf_core.runs import search as search_module
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from tests import oracle

# With k = 22, dropping two labels has over 200 choices, so a run can end inside that scan.
PROBLEMS = [(generate(90, 70, 0.03, seed), k) for seed, k in ((1, 22), (2, 4), (3, 25))]
EVALUATIONS_PER_SECOND = 10**5  # the speed of the tests' own clock


def every_choice_of_parts(name):
    parts = {
        each.name: each.options if isinstance(each, OneOf) else (True, False)
        for each in ALGORITHMS[name].parameters
        if isinstance(each, OneOf | Switch) and each.name != "strategy"
    }
    choices = [dict(zip(parts, values, strict=True)) for values in product(*parts.values())]
    # Some algorithms are the same loop with different defaults. Each tests a part of the choices.
    twins = [
        each.name
        for each in ALGORITHMS.values()
        if each.name == name or (each.menus and ALGORITHMS[name].menus)
    ]
    random.Random(0).shuffle(choices)
    return choices[twins.index(name) :: len(twins)]


def watched(instance, k, settings, monkeypatch):
    """A search on a clock that counts evaluations, and (evaluations, set) for each of its steps."""
    steps, search = [], None

    def clock():
        return search._moves.evaluations / EVALUATIONS_PER_SECOND if search else 0

    monkeypatch.setattr(search_module, "clock", clock)
    monkeypatch.setattr(search_module, "time", SimpleNamespace(perf_counter=clock))
    search = Search(instance, k, settings)
    return search, steps, lambda step: steps.append((search._moves.evaluations, step.current))


def lowest(instance, k, steps):
    return min([instance.n, *(found.comp for _, found in steps if len(found.labels) <= k)])


@pytest.mark.parametrize("name", list(ALGORITHMS))
def test_a_stopped_run_returns_the_best_that_it_reached(name, monkeypatch):
    rng, choices = random.Random(name), every_choice_of_parts(name)
    for parts in choices * max(6 // len(choices), 1):
        instance, k = rng.choice(PROBLEMS)
        work = rng.choice([1, 300, 4000, 30_000])
        is_idle = parts.get("shake") == parts.get("descent") == "none"  # its clock stands still
        limits = {
            "evaluations": StopRule(max_evaluations=work),
            "iterations": StopRule(max_iterations=rng.randint(1, 3)),
            "patience": StopRule(patience=1),
            "target": StopRule(target=instance.n // 2, max_iterations=3),
            "time": StopRule(work / EVALUATIONS_PER_SECOND, max_iterations=9 if is_idle else None),
            "user": StopRule(max_iterations=50),
        }
        for kind, stop in limits.items():
            settings = Settings(name, parts, rng.randrange(1000), stop)
            search, steps, note = watched(instance, k, settings, monkeypatch)
            while not search.stop_reason and not (kind == "user" and search.evaluations >= work):
                search.advance(0.01, on_step=note)
            run, case = search.snapshot(), (settings, k)
            assert run.best.comp == lowest(instance, k, steps), case
            assert run.best.comp == oracle.comp(instance, run.best.labels), case
            assert len(run.best.labels) <= k, case
            assert run.trace[-1].best == run.best.comp, case
            assert run.evaluations_to_best <= run.evaluations, case
            if kind == "time" and not search.algorithm.strides and name != "vnds":
                # VND reports after every 4 refills, and its default refills up to 3 labels.
                longest_move = max(k, 4 * 3) * len(instance.labels)
                assert run.evaluations <= work + 500 + longest_move, case


@pytest.mark.parametrize("name", list(ALGORITHMS))
def test_a_race_counts_exactly_what_was_found_within_the_budget(name, monkeypatch):
    rng = random.Random(name)
    for parts in (every_choice_of_parts(name) * 4)[:16]:
        (instance, k), budget = rng.choice(PROBLEMS), Budget(rng.choice([1, 300, 4000, 30_000]))
        settings = Settings(name, parts, rng.randrange(1000), budget.stop)
        *_, report = ContestantJob(instance, k, (settings,), budget).work({})
        search, steps, note = watched(instance, k, settings, monkeypatch)
        while not search.stop_reason:
            search.advance(on_step=note)
        monkeypatch.undo()
        (run,), within = report.runs, [step for step in steps if step[0] <= budget.amount]
        assert run.best.comp == lowest(instance, k, within), settings
        assert run.best.comp == oracle.comp(instance, run.best.labels)
        assert max([run.work, *(spent for spent, _ in run.improvements)]) <= budget.amount
        assert run.is_over


def test_a_plugin_earns_nothing_in_a_race_after_its_budget(registry):
    @algorithm
    def late(moves):
        yield (start := moves.random_set())
        yield moves.descend(start, "vnd")

    (instance, k), budget = PROBLEMS[0], Budget(100)
    *_, report = ContestantJob(instance, k, (Settings("late", stop=budget.stop),), budget).work({})
    first, second = solve(instance, k, "late").trace
    assert second.best < first.best
    assert report.runs[0].improvements == ((1, first.best),)


def test_gvns_stopped_inside_its_first_descent():
    result = solve(generate(300, 400, 0.02, 1), 50, "gvns", max_evaluations=10**6)
    assert (result.trace[0].best, result.components, result.iterations) == (205, 58, 0)
