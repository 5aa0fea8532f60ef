"""What the page and the command line report of a study's results."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from klsf_core.experiments.results_file import Results
from klsf_core.experiments.scores import comp_by_instance, comp_then_work
from klsf_core.experiments.significance import Verdict, judge
from klsf_core.experiments.summary import INSTANCE, SummaryTable, comparable_runs
from klsf_core.words import counted, listed

TIE_BREAKS = {"evaluations": "evaluations_to_best", "seconds": "seconds_to_best"}
_TIE_BREAK_LEVEL = 0.01  # a second and third look at the same runs must not add many false wins


class Analysis:
    """Of the runs done so far. While `runs` is empty there is no table and no verdict."""

    def __init__(self, results: Results) -> None:
        self.results, self.record_count = results, len(results.records)
        self.runs = comparable_runs(results)
        present = set(self.runs["contestant"])
        self.contestants = [each.name for each in results.spec.contestants if each.name in present]

    def is_of(self, results: Results) -> bool:
        return results is self.results and len(results.records) == self.record_count

    @cached_property
    def table(self) -> SummaryTable:
        return SummaryTable.of(self.runs, self.contestants)

    @cached_property
    def verdict(self) -> Verdict:
        verdict = judge(comp_by_instance(self.runs)[self.contestants])
        caveats = list(self._caveats(is_tested=bool(verdict.pairs)))
        return replace(verdict, sentence=" ".join([verdict.sentence, *caveats]))

    def tie_break(self, work: str) -> Verdict:
        """The paper's order: by Comp, and between equals by the `work` to reach it."""
        scores = comp_then_work(self.runs, TIE_BREAKS[work])
        missing = self.runs["source"].nunique() - len(scores)
        excuse = (
            f"{work.capitalize()} are missing for {counted(missing, 'instance')}, "
            "saved before they were counted."
        )
        if scores.empty:
            return Verdict(excuse)
        verdict = judge(scores[self.contestants], f"Comp, then {work} to best", _TIE_BREAK_LEVEL)
        return replace(verdict, sentence=f"{verdict.sentence} {excuse}") if missing else verdict

    def _caveats(self, is_tested: bool) -> Iterator[str]:
        runs, records = self.runs, self.results.records
        instances, graphs = runs.groupby(INSTANCE).ngroups, runs["source"].nunique()
        if graphs < instances:
            yield f"Repeats of a graph count once, so {instances:,} instances became {graphs:,}."
        for name, count in runs[runs["failed"]].groupby("contestant").size().items():
            yield f"{name} failed in {counted(count, 'run')}, each scored as the worst."
        absent = [
            each.name for each in self.results.spec.contestants if each.name not in self.contestants
        ]
        if absent:
            yield f"Left out, with no successful run: {listed(absent)}."
        if waiting := sum(record.contestant in self.contestants for record in records) - len(runs):
            yield f"Left out until every contestant has had its turn: {counted(waiting, 'run')}."
        if is_tested and (unfinished := int((~runs["finished"]).sum())):
            yield (
                f"In {counted(unfinished, 'run')} exact did not finish (NF), and is scored by the "
                "best set that it had, which with pruning may be its tabu warm-up's."
            )
