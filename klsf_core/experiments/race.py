"""Contestants on one instance, each seed a run with the same budget of its own CPU time."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, product
from statistics import median

import numpy as np
from numpy.typing import NDArray

from klsf_core.errors import InputError
from klsf_core.experiments.contestants import Contestant
from klsf_core.jobs.live_run import LiveRun
from klsf_core.jobs.pool import Handle, Pool
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Snapshot
from klsf_core.runs.stop import StopRule

_numbers = count(1)


@dataclass(frozen=True)
class Standing:
    place_in_line_up: int
    contestant: Contestant
    runs: tuple[Snapshot, ...]  # at least one

    @property
    def comp(self) -> float:
        return median(run.best.comp for run in self.runs)

    @property
    def seconds_to_best(self) -> float:
        return median(run.seconds_to_best for run in self.runs)

    @property
    def typical(self) -> Snapshot:
        """The run in the middle."""
        ranked = sorted(self.runs, key=lambda run: (run.best.comp, run.seconds_to_best))
        return ranked[(len(ranked) - 1) // 2]

    def best_at(self, times: NDArray[np.float64]) -> NDArray[np.float64]:
        """Each run's best Comp at each time; NaN before its first set, or past a live clock."""
        curves = np.full((len(self.runs), len(times)), np.nan)
        for curve, run in zip(curves, self.runs, strict=True):
            for point in run.trace:
                if point.improved:
                    curve[times >= point.seconds] = point.best
            if run.stop_reason in (None, "user"):
                curve[times > run.seconds] = np.nan
        return curves


class Race:
    def __init__(
        self,
        pool: Pool,
        instance: Instance,
        k: int,
        contestants: Sequence[Contestant],
        seeds: Sequence[int],
        budget: float,
    ) -> None:
        self.number = next(_numbers)
        self.budget, self.seed_count = budget, len(seeds)
        self._lanes: list[tuple[Contestant, list[Handle[Snapshot]]]] = [
            (each, []) for each in contestants
        ]
        try:
            for (each, handles), seed in product(self._lanes, seeds):
                settings = each.settings(seed, StopRule(budget))
                handles.append(pool.submit(LiveRun(instance, k, settings)))
        except InputError:
            self.stop()
            raise

    @property
    def running(self) -> bool:
        return any(handle.running for handle in self._handles())

    def stop(self) -> None:
        for handle in self._handles():
            handle.stop()

    def errors(self) -> list[str]:
        return sorted({handle.error for handle in self._handles() if handle.error})

    def standings(self) -> list[Standing]:
        """Those that have reported, in the order of the line-up."""
        return [
            Standing(place, each, runs)
            for place, (each, handles) in enumerate(self._lanes)
            if (
                runs := tuple(
                    handle.report for handle in handles if handle.report and not handle.error
                )
            )
        ]

    def _handles(self) -> list[Handle[Snapshot]]:
        return [handle for _, handles in self._lanes for handle in handles]


def ranked(standings: list[Standing]) -> list[Standing]:
    return sorted(standings, key=lambda each: (each.comp, each.seconds_to_best))


def shared_labels(standings: list[Standing]) -> set[int]:
    sets = [set(each.typical.best.labels) for each in standings]
    return set.intersection(*sets) if len(sets) > 1 else set()
