"""What the page and the command line report of a study's results."""

from dataclasses import replace
from functools import cached_property

from klsf_core.experiments.results_file import Results
from klsf_core.experiments.significance import Verdict, comp_by_instance, judge
from klsf_core.experiments.summary import SummaryTable, comparable_runs
from klsf_core.words import counted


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
        verdict = judge(comp_by_instance(self.runs))
        unfinished = int((~self.runs["finished"]).sum())
        if not (unfinished and verdict.pairs):
            return verdict
        caveat = (
            f" In {counted(unfinished, 'run')} exact did not finish (NF), and is scored by the "
            "best set that it had, which may be its tabu warm-up's."
        )
        return replace(verdict, sentence=verdict.sentence + caveat)
