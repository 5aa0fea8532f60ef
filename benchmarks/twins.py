"""Enters one algorithm twice, and counts how often each verdict names a winner all the same."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from threading import Event
from time import sleep

from benchmarks.common import Options, Row
from klsf_core import generate
from klsf_core.comparison.clock_noise import SHORTEST_LIMIT
from klsf_core.comparison.contestants import contestant
from klsf_core.comparison.paired_tests import LEVEL
from klsf_core.jobs.pool import Pool
from klsf_core.races.budget import Budget
from klsf_core.races.race import Race
from klsf_core.races.ranking import rank_contestants
from klsf_core.runs.stop import StopRule
from klsf_core.studies.analysis import TIE_BREAK_LEVEL, TIE_BREAKS, Analysis
from klsf_core.studies.executors import run_here, run_on_pool
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.study import Study

_TWINS = tuple(replace(contestant("bvns"), name=name) for name in ("A", "B"))
_GRAPHS, _SEEDS = 30, 15
_EASY = InstanceSet(6, None, 100, 125, 0.2, _GRAPHS)  # the best comes in under a millisecond
_HARD = InstanceSet(32, None, 200, 250, 0.02, _GRAPHS)  # runs still improve at the time limit
_STUDIES = (
    ("20,000 evaluations", _EASY, StopRule(max_evaluations=20_000)),
    (f"{SHORTEST_LIMIT * 1000:g} ms", _HARD, StopRule(SHORTEST_LIMIT)),
)
_RACES = (
    ("20,000 evaluations", _EASY, Budget(20_000)),
    ("10 ms of CPU time, easy graphs", _EASY, Budget(0.01, in_seconds=True)),
    ("10 ms of CPU time, hard graphs", _HARD, Budget(0.01, in_seconds=True)),
)


def twins(options: Options, repeats: int = 30) -> Iterator[Row]:
    """Each repeat has graphs of its own."""
    with closing(Pool(len(_TWINS))) as pool:
        for limit, graphs, stop in _STUDIES:
            specs = [
                Spec((replace(graphs, seed=1 + repeat * _GRAPHS),), _TWINS, stop)
                for repeat in range(repeats)
            ]
            yield from _study_rows(limit, [_study(spec, pool) for spec in specs])
            in_one_order = [_study_in_one_order(spec) for spec in specs]
            yield from _study_rows(f"{limit}, always in one order", in_one_order)
        for limit, graphs, budget in _RACES:
            won = [_race_is_won(pool, graphs, budget, repeat) for repeat in range(repeats)]
            yield _row(f"race, {limit}", won, LEVEL)


def _study(spec: Spec, pool: Pool) -> Analysis:
    study = Study(spec, {})
    study.results.records += run_on_pool(pool, study.pending(), Event())
    return Analysis(study.results)


def _study_in_one_order(spec: Spec) -> Analysis:
    """Older saved studies were run in this order, and still get a verdict."""
    study = Study(spec, {})
    tasks = sorted(study.pending(), key=lambda task: task.key)
    study.results.records += run_here(iter(tasks), Event())
    return Analysis(study.results)


def _study_rows(limit: str, analyses: list[Analysis]) -> Iterator[Row]:
    yield _row(f"study, {limit}: Comp", [bool(each.verdict.wins) for each in analyses], LEVEL)
    for work in TIE_BREAKS:
        won = [bool(each.tie_break(work).wins) for each in analyses]
        yield _row(f"study, {limit}: ties broken by {work}", won, TIE_BREAK_LEVEL)


def _race_is_won(pool: Pool, graphs: InstanceSet, budget: Budget, repeat: int) -> bool:
    instance = generate(*graphs.family, seed=1 + repeat)
    race = Race(pool, instance, graphs.k, _TWINS, range(1, _SEEDS + 1), budget)
    while race.running:
        sleep(0.005)
    if race.errors() or not race.is_complete:
        raise RuntimeError(f"A race of twins did not finish: {race.errors()}")
    return bool(rank_contestants(race.standings()).wins)


def _row(what: str, won: list[bool], level: float) -> Row:
    rate = sum(won) / len(won)
    measured = f"{sum(won)} of {len(won)} ({rate:.0%})"
    return Row(f"False wins between twins, {what}", f"≤ {level:.0%}", measured, rate <= level)
