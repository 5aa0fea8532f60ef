"""Makes the table and the verdicts of a study, for the page and the command line."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from klsf_core.comparison.clock_noise import SHORTEST_LIMIT, TIME_RULE
from klsf_core.studies.by_instance import InstanceRow, instance_rows
from klsf_core.studies.results_file import Results
from klsf_core.studies.scores import comp_by_instance, comp_then_work, tied_on_the_clock
from klsf_core.studies.significance import Verdict, judge
from klsf_core.studies.summary import INSTANCE, SummaryTable, comparable_runs
from klsf_core.studies.sweeps import find_sweeps
from klsf_core.studies.trends import Trend, find_trends
from klsf_core.studies.tuning import Tuning, tune
from klsf_core.words import counted, listed

TIE_BREAKS = {"evaluations": "evaluations_to_best", "seconds": "seconds_to_best"}
# Stricter than usual, because testing the same runs twice more would add false wins.
TIE_BREAK_LEVEL = 0.01
TOO_SHORT = (
    f"No test is run, because a time limit under {SHORTEST_LIMIT * 1000:g} ms ended some runs. "
    "In so short a time, timing noise can decide the result. Use a longer time limit, or "
    "a limit on evaluations."
)


class Analysis:
    """The table and verdicts for the runs done so far. Neither exists while `runs` is empty."""

    def __init__(self, results: Results) -> None:
        self.results, self._records = results, list(results.records)
        self.runs = comparable_runs(results)
        present = set(self.runs["contestant"])
        self.contestants = [each.name for each in results.spec.contestants if each.name in present]

    def is_of(self, results: Results) -> bool:
        """Return whether this analysis is up to date for these results."""
        return results is self.results and results.records == self._records

    @cached_property
    def table(self) -> SummaryTable:
        return SummaryTable.of(self.runs, self.contestants)

    @cached_property
    def by_instance(self) -> list[InstanceRow]:
        return instance_rows(self.runs, self.contestants)

    @cached_property
    def trends(self) -> list[Trend]:
        """How the results change with each of n, ℓ, d and k that varies."""
        return find_trends(self.runs, self.contestants)

    @cached_property
    def with_q_max(self) -> list[str]:
        """The contestants that shake, and so have a q_max."""
        return [
            each.name
            for each in self.results.spec.contestants
            if each.name in self.contestants
            and self.results.described[each.name].has_q_max(each.parameters)
        ]

    @cached_property
    def tunings(self) -> list[Tuning]:
        """What each sweep among the contestants found."""
        present = [each for each in self.results.spec.contestants if each.name in self.contestants]
        sweeps = find_sweeps(present, self.results.described)
        return tune(self.runs, sweeps, TOO_SHORT if self.is_too_short else "")

    @cached_property
    def verdict(self) -> Verdict:
        if self.is_too_short:
            return _with_notes(Verdict(TOO_SHORT), *self._caveats(is_tested=False))
        verdict = judge(comp_by_instance(self.runs)[self.contestants])
        caveats = self._caveats(is_tested=bool(verdict.pairs))
        return _with_notes(verdict, *self._against_the_table(verdict), *caveats)

    def tie_break(self, work: str) -> Verdict:
        """Compare as the paper does: by Comp, and at equal Comp by the `work` to reach it."""
        if self.is_too_short:
            return Verdict(TOO_SHORT)
        scores = comp_then_work(self.runs, TIE_BREAKS[work])
        missing = self.runs["source"].nunique() - len(scores)
        missing_note = (
            f"{work.capitalize()} are missing for {counted(missing, 'instance')}, "
            "because an older version of klsf did not count them."
        )
        if scores.empty:
            return Verdict(missing_note)
        is_timed = work == "seconds"
        tied = tied_on_the_clock(self.runs, self.contestants) if is_timed else None
        measure = f"Comp (with ties broken by {work} to the best set)"
        verdict = judge(scores[self.contestants], measure, TIE_BREAK_LEVEL, tied)
        notes = list(self._against_the_table(verdict))
        if is_timed:
            notes.append(TIME_RULE)
        if missing:
            notes.append(missing_note)
        return _with_notes(verdict, *notes)

    @property
    def is_too_short(self) -> bool:
        """Whether a time limit that is too short for the clock ended any run."""
        spec, timed_out = self.results.spec, self.runs[self.runs["stop_reason"] == "time"]
        by_name = {each.name: each.time_limit for each in spec.contestants}
        by_set = {place: each.time_limit for place, each in enumerate(spec.instances, 1)}
        limits = (
            by_name.get(name) or by_set.get(place) or spec.stop.time_limit
            for name, place in zip(timed_out["contestant"], timed_out["set"], strict=True)
        )
        return any(limit and limit < SHORTEST_LIMIT for limit in limits)

    def _against_the_table(self, verdict: Verdict) -> Iterator[str]:
        """Yield a note for each winner that has a worse total than a contestant that it beats.

        This can happen because the tests use ranks, while the table adds up Comp.
        """
        cells = zip(self.contestants, self.table.rows[-1][1], strict=True)
        totals = {name: float(cell.comp) for name, cell in cells if cell.is_known}
        for name, total in totals.items():
            beaten = (pair.worse for pair in verdict.wins if pair.better == name)
            if lower := [other for other in beaten if totals.get(other, total) < total]:
                yield (
                    f"{name} has a higher total Comp in the table than {listed(lower)}. The test "
                    "still prefers it, because a test ranks the differences and does not add them "
                    "up. So a few large losses matter less in the test than in the total."
                )

    def _caveats(self, is_tested: bool) -> Iterator[str]:
        runs, records = self.runs, self.results.records
        instances, graphs = runs.groupby(INSTANCE).ngroups, runs["source"].nunique()
        if graphs < instances:
            yield f"Repeats of a graph count once, so {instances:,} instances became {graphs:,}."
        for name, count in runs[runs["failed"]].groupby("contestant").size().items():
            yield f"{name} failed in {counted(count, 'run')}. A failed run gets the worst score."
        absent = [
            each.name for each in self.results.spec.contestants if each.name not in self.contestants
        ]
        if absent:
            yield f"Contestants are left out if they have no successful run: {listed(absent)}."
        if waiting := sum(record.contestant in self.contestants for record in records) - len(runs):
            yield (
                f"This leaves out {counted(waiting, 'run')} for now. A run counts once every "
                "contestant has tried the same instance and seed."
            )
        if is_tested and (unfinished := int((~runs["finished"]).sum())):
            yield (
                f"In {counted(unfinished, 'run')} exact did not finish (NF). Its score is "
                "then the best set that it had. If pruning is on, that set may come from the short "
                "tabu search that it starts with."
            )


def _with_notes(verdict: Verdict, *notes: str) -> Verdict:
    return replace(verdict, sentence=" ".join([verdict.sentence, *notes]))
