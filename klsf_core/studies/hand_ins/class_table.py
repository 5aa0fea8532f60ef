"""The table of a class: a row for each hand-in, which compares it with greedy and with BVNS."""

from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from klsf_core.comparison.paired_tests import Values, fewest_pairs, signed_ranks, wilcoxon_p
from klsf_core.studies.analysis import TOO_SHORT, Analysis
from klsf_core.studies.hand_ins.backlog import NOT_TRIED
from klsf_core.studies.hand_ins.class_study import REFERENCES
from klsf_core.studies.results_file import Results
from klsf_core.studies.scores import comp_by_instance
from klsf_core.studies.spec import limits_text
from klsf_core.studies.task import Record
from klsf_core.words import counted

# A class makes many tests, so the level is stricter than usual. Holm's correction is not used,
# because a student's row would then depend on who else has handed in.
LEVEL = 0.01
TITLES = ("Name", "Mean Comp", "Against greedy", "Against BVNS", "Note")
_DIGITS = 9  # means that agree to this many decimal places are equal


class Comparison(NamedTuple):
    """How one row did against greedy or BVNS, graph by graph."""

    verdict: str
    wins: int
    ties: int
    losses: int
    p: float | None  # None if no test was run

    def __str__(self) -> str:
        return f"{self.verdict} ({self.wins}/{self.ties}/{self.losses})"


class Row(NamedTuple):
    """One contestant's results. A number is None if its runs can't give it."""

    name: str
    mean: float | None
    against: tuple[Comparison | None, ...]  # one for each of `REFERENCES`
    failed: int  # how many of its runs
    note: str

    def texts(self) -> list[str]:
        """Return the cells under `TITLES`."""
        mean = "–" if self.mean is None else f"{self.mean:.2f}"
        return [self.name, mean, *(str(each or "–") for each in self.against), self.note]


def class_rows(results: Results) -> list[Row]:
    """Return a row for each contestant, in the order of the spec."""
    records: dict[str, list[Record]] = {each.name: [] for each in results.spec.contestants}
    for record in sorted(results.records, key=lambda each: each.key):
        records[record.contestant].append(record)
    planned = results.planned_runs // len(records)
    # A contestant that is not finished must not take graphs away from the others' rows.
    finished = [each for own in records.values() if len(own) == planned for each in own]
    analysis = Analysis(replace(results, records=finished))
    scores = pd.DataFrame() if analysis.runs.empty else comp_by_instance(analysis.runs)
    is_tested = scores.empty or not analysis.is_too_short

    def compared(name: str, other: str) -> Comparison | None:
        if name == other or name not in scores or other not in scores:
            return None
        return _comparison((scores[name] - scores[other]).to_numpy().round(_DIGITS), is_tested)

    rows = []
    for name, own in records.items():
        failed = sum(bool(each.error) for each in own)
        mean = float(scores[name].mean()) if name in scores and not failed else None
        against = tuple(compared(name, each.name) for each in REFERENCES)
        rows.append(Row(name, mean, against, failed, _note(results, name, own, planned)))
    return rows


def _comparison(differences: Values, is_tested: bool) -> Comparison:
    wins, losses = int((differences < 0).sum()), int((differences > 0).sum())
    verdict, p = "unclear" if wins or losses else "tie", None
    if is_tested and (wins or losses) and (p := wilcoxon_p(differences)) < LEVEL:
        verdict = "better" if signed_ranks(differences).sum() < 0 else "worse"
    return Comparison(verdict, wins, len(differences) - wins - losses, losses, p)


def _note(results: Results, name: str, own: list[Record], planned: int) -> str:
    about, notes = results.hand_ins.get(name, ""), []
    errors = [each.error for each in own if each.error]
    if len(own) < planned:
        notes.append(f"Not finished: {len(own):,} of {counted(planned, 'run')} done.")
    if errors and len(errors) < len(own):
        notes.append(f"{len(errors):,} of {counted(len(own), 'run')} failed.")
    if about and about not in errors:
        notes.append(about)
    stop = results.spec.stop
    if stop.max_evaluations and (timed := sum(each.stop_reason == "time" for each in own)):
        notes.append(f"The time limit ended {counted(timed, 'run')}.")
    if name == REFERENCES[0].name and (cut := sum(map(_is_cut_short, own))):
        notes.append(f"The budget was too small for it to finish {counted(cut, 'run')}.")
    # The first error is the cause. Later ones may only say that a run was not tried.
    return " ".join([*notes, *sorted(errors, key=lambda each: each.startswith(NOT_TRIED))[:1]])


def _is_cut_short(greedy: Record) -> bool:
    has_ended = greedy.stop_reason in ("floor", "target", "finished")
    return not (greedy.error or has_ended) and len(greedy.chosen) < greedy.k


def how_to_read(results: Results) -> list[str]:
    """Return the paragraphs that explain the table."""
    spec, stop = results.spec, results.spec.stop
    graphs, seeds = counted(sum(results.graph_counts()), "graph"), counted(len(spec.seeds), "seed")
    paragraphs = [
        f"All rows have the same {graphs}, with {seeds} each. A lower Comp is better. A run ends "
        f"at {limits_text(stop, 'the time limit of its set')}. Only a set that was yielded within "
        "this budget counts.",
        "The numbers in brackets are wins/ties/losses, counted in graphs. A failed run "
        "gets the worst score. A “tie” is equal on every graph. “Better” and “worse” mean that "
        f"Wilcoxon's test gives p below {LEVEL:.0%}, which needs at least {fewest_pairs(1, LEVEL)} "
        "graphs that differ. “Unclear” means that the difference may be luck.",
    ]
    is_timed = stop.time_limit or all(each.time_limit for each in spec.instances)
    if not (is_timed or stop.max_evaluations):
        paragraphs.append(
            "One iteration can be any amount of work, so this budget is not the same work for "
            "all. A limit on evaluations or time is fairer."
        )
    if Analysis(results).is_too_short:
        paragraphs.append(TOO_SHORT)
    return paragraphs
