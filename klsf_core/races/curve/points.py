"""The points of a q_max curve, with their intervals and the tests between them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from klsf_core.comparison.paired_tests import LEVEL, rate_p
from klsf_core.races.curve.curve_plan import CurvePlan, contestant_at
from klsf_core.races.curve.runs import Cell, CurveRun, is_final
from klsf_core.races.provenance import Provenance
from klsf_core.races.standings import Standing

CLEAR_FACTOR = 1.5  # a point that needs less than this times the lowest work is good enough
_FEW_SEEDS = 10
_STANDARD_ERRORS = 2  # on each side, for an interval of about 95%


class Point(NamedTuple):
    """BVNS with one q_max, as a race would count it."""

    q_max: int
    standing: Standing

    @property
    def hits(self) -> int:
        return int(self.standing.hits.sum())

    @property
    def work(self) -> float:
        """The expected evaluations to reach the target. It is infinite if no seed reached it."""
        return max(self.standing.expected_work, 1)

    @property
    def interval(self) -> tuple[float, float]:
        """The range in which the true expected work probably lies. The point must have a hit.

        The work is a ratio of two sums, so the error of its logarithm comes from the delta method.
        """
        hits, charges = self.standing.hits, self.standing.charges
        errors = charges - self.standing.expected_work * hits
        error = float(np.linalg.norm(errors) / max(charges.sum(), 1))
        if len(hits) < _FEW_SEEDS:  # they may agree by chance, so assume the usual spread
            error = max(error, 1 / math.sqrt(self.hits))
        factor = math.exp(_STANDARD_ERRORS * error)
        return self.work / factor, self.work * factor


class Ends(NamedTuple):
    """The points at each end of a curve that clearly need more work than its lowest point."""

    too_small: tuple[int, ...]  # their values of q_max, in rising order
    too_large: tuple[int, ...]


@dataclass(frozen=True)
class Curve:
    """The points that a curve has so far. They all use the same seeds."""

    plan: CurvePlan
    points: tuple[Point, ...] = ()
    seeds: tuple[int, ...] = ()
    target: int = 0  # the best Comp that any of its runs found
    highest_q: int = 0  # that any of its runs tried

    @property
    def lowest(self) -> Point:
        return min(self.points, key=lambda each: each.work)

    @cached_property
    def ends(self) -> Ends:
        """Test the points against the lowest one, from each end inwards, until one is not worse.

        Tests in a fixed order need no correction for their number. But the lowest point was picked
        from all the points and may be lucky, so the level is divided by their number.
        """
        place = self.points.index(self.lowest)
        small = self._clearly_worse(self.points[:place])
        large = self._clearly_worse(self.points[:place:-1])
        return Ends(small, large[::-1])

    @property
    def level(self) -> float:
        return LEVEL / len(self.points)

    def _clearly_worse(self, points: tuple[Point, ...]) -> tuple[int, ...]:
        worse, lowest = [], self.lowest.standing
        for point in points:
            if point.work < CLEAR_FACTOR * self.lowest.work:
                break
            own = point.standing
            if rate_p((lowest.hits, own.hits), (lowest.charges, own.charges)) >= self.level:
                break
            worse.append(point.q_max)
        return tuple(worse)


def curve_of(plan: CurvePlan, runs: Mapping[Cell, CurveRun]) -> Curve:
    """Return the curve from the seeds whose runs are all there."""
    target = min((each.run.best.comp for each in runs.values()), default=0)
    seeds = tuple(
        seed
        for seed in plan.seeds
        if all(is_final(runs.get(Cell(seed, q_max)), target) for q_max in plan.q_maxes)
    )
    if not seeds:
        return Curve(plan)
    points = []
    for place, q_max in enumerate(plan.q_maxes):
        entered, own = contestant_at(q_max), tuple(runs[Cell(each, q_max)].run for each in seeds)
        standing = Standing(place, entered, Provenance.of(entered), own, None, target, plan.budget)
        points.append(Point(q_max, standing))
    return Curve(plan, tuple(points), seeds, target, max(each.highest_q for each in runs.values()))
