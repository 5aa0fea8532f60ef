"""Chooses the points, the seeds and the budget of a q_max curve.

It uses only counts, never a clock, so that a link gives the same curve on any computer.
"""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from klsf_core.algorithms import bvns
from klsf_core.algorithms.vns.q_max import q_limit
from klsf_core.comparison.contestants import Contestant, q_max_variant
from klsf_core.problem.instance import Instance
from klsf_core.races.automatic_budget import automatic_budget, usual_budget
from klsf_core.races.budget import Budget
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.races.race_plan import MOST_SEEDS, RacePlan

_LADDER = (1, 2, 4, 8, 16, 32, 64, 256, 1000)
_NEAREST = 1.15  # a step of the ladder is left out if a strategy lands within this factor of it
_FEWER_SEEDS = 20
_FEWEST_TRIES = 25  # a graph on which a run can't afford about this many gets fewer seeds


class Landing(NamedTuple):
    """One of the paper's strategies with its default α, and the q_max that it gives."""

    formula: str
    q_max: int


@dataclass(frozen=True)
class CurvePlan:
    """Everything that decides a curve, apart from the instance."""

    k: int
    q_maxes: tuple[int, ...]  # from the smallest to the largest
    landings: tuple[Landing, ...]
    seeds: tuple[int, ...]
    budget: Budget  # always in evaluations


def contestant_at(q_max: int) -> Contestant:
    """Return the BVNS that a point of the curve stands for."""
    return q_max_variant("fixed", str(q_max))


def plan_curve(instance: Instance, k: int, race: RacePlan) -> CurvePlan:
    """Return the curve's plan. It takes the race's first seed, and its budget of evaluations."""
    size = min(k, len(instance.labels))  # a set nearly always has this many labels
    landings = tuple(_landing(each, size) for each in LINE_UPS["strategies"].contestants)
    q_maxes = _points({each.q_max for each in landings})
    contestants = [contestant_at(each) for each in q_maxes]
    affordable = automatic_budget(instance, k, contestants, MOST_SEEDS).amount
    needed = min(_FEWEST_TRIES * size * len(instance.labels), usual_budget(instance, k).amount)
    seeds = replace(race, seed_count=MOST_SEEDS if affordable >= needed else _FEWER_SEEDS).seeds
    budget = race.budget
    if not budget or budget.in_seconds:
        budget = automatic_budget(instance, k, contestants, len(seeds))
    return CurvePlan(k, q_maxes, landings, seeds, budget)


def _landing(entered: Contestant, size: int) -> Landing:
    values = bvns.ALGORITHM.checked(entered.parameters)
    alpha = Fraction(values["alpha"])
    return Landing(entered.name, q_limit(values["strategy"], alpha, size, size))


def _points(landed: set[int]) -> tuple[int, ...]:
    steps = [
        step
        for step in _LADDER
        if all(max(step, each) > _NEAREST * min(step, each) for each in landed)
    ]
    return tuple(sorted({*steps, *landed}))
