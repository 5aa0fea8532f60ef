"""Tests the paper's two claims on the public instances. Prints the rows in docs/paper.md."""

import argparse
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import Case, Options, cases, for_each
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import (
    EQUAL_DESCENTS,
    PAPER_METHODS,
    Q_MAX_VARIANTS,
    Contestant,
)
from klsf_core.jobs.cores import usable_cores
from klsf_core.runs.stop import StopRule
from klsf_core.studies.analysis import TIE_BREAKS, Analysis
from klsf_core.studies.results_file import Results
from klsf_core.studies.significance import Verdict
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.task import Record, RunKey, Task
from klsf_core.studies.turns import running_order

_SEEDS = range(1, 6)
_HEURISTICS = tuple(each for each in PAPER_METHODS if not ALGORITHMS[each.algorithm].proves)
_Q_MAX = "q_max = 4/3·|C|"
_GRAPHS = {"paper": "paper's", "klsf": "benchmark"}


class _Scores(NamedTuple):
    """One contestant's cells in a table."""

    total: str
    by_comp: str
    then_evaluations: str
    then_time: str


def _lowest_k(folder: Path, least_k: int) -> list[Case]:
    """Each graph once. For the paper's sets that is at the printed k − 1."""
    chosen = sorted((case for case in cases(folder) if case.k >= least_k), key=lambda case: -case.k)
    return sorted({case.name: case for case in chosen}.values(), key=lambda case: case.name)


def _records(
    contestants: tuple[Contestant, ...], seconds: float, numbered: tuple[int, Case]
) -> list[Record]:
    """A run ends at the reference value, which changes neither its Comp nor its time to best."""
    at, case = numbered
    stop = StopRule(seconds, target=case.reference)
    tasks = (
        Task(RunKey(1, at + 1, each.name, seed), case.instance, case.k, each.settings(seed, stop))
        for turn, seed in enumerate(_SEEDS, at * len(_SEEDS))
        for each in running_order(contestants, turn)
    )
    return [record for task in tasks if (record := task.run(lambda: False))]


def _against(verdict: Verdict, claimed: str, other: str) -> str:
    for pair in verdict.pairs:
        if {pair.better, pair.worse} == {claimed, other}:
            wins, losses = (
                (pair.wins, pair.losses) if pair.better == claimed else (pair.losses, pair.wins)
            )
            score = f"{wins}–{losses} ({'< 0.001' if pair.p < 0.001 else f'{pair.p:.2g}'})"
            return f"**{score}**" if pair in verdict.wins else score
    return ""


def _scores(analysis: Analysis, claimed: dict[str, str]) -> dict[str, _Scores]:
    """`claimed` gives, for each contestant, the one that is said to beat it."""
    verdicts = [analysis.verdict, *map(analysis.tie_break, TIE_BREAKS)]
    print("\n".join(each.sentence for each in verdicts), flush=True)
    totals = analysis.runs.groupby("contestant")["components"].sum() / len(_SEEDS)
    return {
        name: _Scores(
            f"{totals[name]:,.1f}", *(_against(each, claimed[name], name) for each in verdicts)
        )
        for name in analysis.contestants
    }


def _study(
    options: Options,
    contestants: tuple[Contestant, ...],
    folder: str,
    seconds: float,
    least_k: int = 1,
) -> Analysis:
    chosen = _lowest_k(options.data / folder, least_k)
    work = partial(_records, contestants, seconds)
    outcomes = for_each(work, list(enumerate(chosen)), options, folder)
    records = [each for own in outcomes for each in own]
    beaten = {
        chosen[each.graph - 1].name
        for each in records
        if (each.components or 0) < chosen[each.graph - 1].reference
    }
    total = sum(case.reference for case in chosen)
    print(f"\n{folder}, k ≥ {least_k}, {seconds:g} s a run; references sum to {total:,}")
    print(f"Runs that failed or beat a reference: {sorted(beaten)}")
    spec = Spec((InstanceSet(1, folder),), contestants, StopRule(seconds))
    return Analysis(Results(spec, {}, records))


def _print_table(title: str, heading: list[str], rows: list[list[str]]) -> None:
    print(f"\n## {title}\n")
    for row in (heading, ["---"] * len(heading), *rows):
        cells = (cell.replace("|", r"\|") for cell in row)
        print("|" + "".join(f" {cell} |" if cell else " |" for cell in cells), flush=True)


def _print_methods(
    options: Options, title: str, contestants: tuple[Contestant, ...], claimed: dict[str, str]
) -> None:
    rows = [
        [name, graphs, *scores]
        for folder, graphs in _GRAPHS.items()
        for name, scores in _scores(_study(options, contestants, folder, 0.5), claimed).items()
    ]
    heading = ["method", "graphs", "sum of Comp", "by Comp", "then evaluations", "then time"]
    _print_table(title, heading, rows)


def _print_q_max(options: Options) -> None:
    claimed = dict.fromkeys((each.name for each in Q_MAX_VARIANTS), _Q_MAX)
    both = [
        _scores(_study(options, Q_MAX_VARIANTS, "paper", 0.1), claimed),
        _scores(_study(options, Q_MAX_VARIANTS, "klsf", 0.2, least_k=7), claimed),
    ]
    heading, rows, evaluations = ["q_max"], [], []
    for graphs in _GRAPHS.values():
        heading += [f"{graphs}: sum of Comp", "by Comp", "then time"]
    for name in claimed:
        q_max, own = name.removeprefix("q_max = "), [scores[name] for scores in both]
        cells = (cell for each in own for cell in (each.total, each.by_comp, each.then_time))
        rows.append([q_max, *cells])
        evaluations.append([q_max, *(each.then_evaluations for each in own)])
    _print_table("q_max", heading, rows)
    _print_table("q_max, ties broken by evaluations", ["q_max", *_GRAPHS.values()], evaluations)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.paper_claims", description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/benchmarks"))
    options = Options(parser.parse_args().data, None, usable_cores())
    methods = dict.fromkeys((each.name for each in _HEURISTICS), "BVNS")
    descents = {each.name: each.name.replace("GRASP", "BVNS") for each in EQUAL_DESCENTS}
    _print_methods(options, "The methods as described", _HEURISTICS, methods)
    _print_methods(options, "Equal descents", EQUAL_DESCENTS, descents)
    _print_q_max(options)


if __name__ == "__main__":
    main()
