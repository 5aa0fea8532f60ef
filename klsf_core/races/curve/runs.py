"""Makes the runs of a q_max curve, and leaves out work that would not change them.

The runs come in rounds. In the first, a few seeds use their whole budget, to find a good Comp. In
the next, all other runs stop when they reach that Comp. If one finds an even lower Comp, the runs
that stopped too early are made again. A round ends before the next is planned, so the order in
which workers report changes nothing.
"""

from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from klsf_core.problem.instance import Instance
from klsf_core.races.contestant_job import Run, within_budget
from klsf_core.races.curve.curve_plan import CurvePlan, contestant_at
from klsf_core.runs.search import Search

_FIRST_ROUND_SEEDS = 4


class Cell(NamedTuple):
    """Names one run of a curve."""

    seed: int
    q_max: int


class CurveRun(NamedTuple):
    """One finished run of a curve."""

    run: Run
    stopped_early: bool  # at its round's target, so with more work it might have done better
    highest_q: int  # of the tries that it finished


@dataclass
class Rounds:
    """The runs that a curve has so far, and those that it needs next."""

    plan: CurvePlan
    runs: dict[Cell, CurveRun] = field(default_factory=dict)
    target: int | None = None  # the runs of this round stop here; None in the first round

    def next_cells(self) -> list[Cell]:
        """Return the runs that this round lacks, or else begin the next round and return its runs.

        The list is empty when the curve is whole.
        """
        if cells := self._lacking():
            return cells
        self.target = min(each.run.best.comp for each in self.runs.values())
        return self._lacking()

    def _lacking(self) -> list[Cell]:
        seeds = self.plan.seeds[: _FIRST_ROUND_SEEDS if self.target is None else None]
        cells = (Cell(seed, q_max) for seed in seeds for q_max in self.plan.q_maxes)
        return [each for each in cells if not is_final(self.runs.get(each), self.target)]


def is_final(made: CurveRun | None, target: int | None) -> bool:
    """Return whether this run shows if its seed reaches the target within the budget."""
    if not made or not made.stopped_early or target is None:
        return bool(made)
    return made.run.best.comp <= target


def make_runs(
    instance: Instance, plan: CurvePlan, cells: list[Cell], target: int | None
) -> Iterator[Mapping[Cell, CurveRun] | None]:
    """Make these runs in short slices, and report all finished ones after each seed.

    Runs from one seed are the same until q reaches the smaller q_max. So a run in which that never
    happened also stands for every larger q_max.
    """
    made: dict[Cell, CurveRun] = {}
    for seed in dict.fromkeys(each.seed for each in cells):
        shared = None
        for cell in sorted(each for each in cells if each.seed == seed):
            made[cell] = shared or (yield from _run(instance, plan, cell, target))
            if made[cell].highest_q < cell.q_max:
                shared = made[cell]
        yield dict(made)


def _run(
    instance: Instance, plan: CurvePlan, cell: Cell, target: int | None
) -> Generator[None, None, CurveRun]:
    stop = replace(plan.budget.stop, target=target)
    search = Search(instance, plan.k, contestant_at(cell.q_max).settings(cell.seed, stop))
    search.abandon_at_limit()
    while not search.stop_reason:
        search.advance()
        yield None
    run = within_budget(search, plan.budget, instance.n)
    return CurveRun(
        # The curve needs no label sets, and on a large graph they are slow to send.
        run._replace(
            best=run.best._replace(labels=()), improvements=run.improvements[-1:], path=()
        ),
        search.stop_reason == "target" and run.work < plan.budget.amount,
        max((each.q for each in search.snapshot().q_tally), default=0),
    )
