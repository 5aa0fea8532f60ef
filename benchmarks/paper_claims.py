"""Tests the paper's two claims on the public instances. Prints the figures in docs/paper.md."""

import argparse
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.common import Case, Options, cases, for_each
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.experiments.analysis import TIE_BREAKS, Analysis
from klsf_core.experiments.contestants import (
    EQUAL_DESCENTS,
    PAPER_METHODS,
    Q_MAX_VARIANTS,
    Contestant,
)
from klsf_core.experiments.results_file import Results
from klsf_core.experiments.significance import Verdict
from klsf_core.experiments.spec import InstanceSet, Spec
from klsf_core.experiments.task import Record, RunKey, Task
from klsf_core.jobs.pool import usable_cores
from klsf_core.runs.stop import StopRule

_SEEDS = range(1, 6)
_HEURISTICS = tuple(each for each in PAPER_METHODS if not ALGORITHMS[each.algorithm].proves)
_Q_MAX = "q_max = 4/3·|C|"


def _lowest_k(folder: Path, least_k: int) -> list[Case]:
    """Each graph once. For the paper's sets that is at the printed k − 1."""
    chosen = sorted((case for case in cases(folder) if case.k >= least_k), key=lambda case: -case.k)
    return sorted({case.name: case for case in chosen}.values(), key=lambda case: case.name)


def _records(contestants: tuple[Contestant, ...], seconds: float, case: Case) -> list[Record]:
    """A run ends at the reference value, which changes neither its Comp nor its time to best."""
    stop = StopRule(seconds, target=case.reference)
    tasks = (
        Task(RunKey(1, 1, each.name, seed), case.instance, case.k, each.settings(seed, stop))
        for seed in _SEEDS
        for each in contestants
    )
    return [record for task in tasks if (record := task.run(lambda: False))]


def _against(verdict: Verdict, claimed: str, other: str) -> str:
    for pair in verdict.pairs:
        if {pair.better, pair.worse} == {claimed, other}:
            wins, losses = (
                (pair.wins, pair.losses) if pair.better == claimed else (pair.losses, pair.wins)
            )
            score = f"{wins}–{losses}, p {'< 0.001' if pair.p < 0.001 else f'= {pair.p:.2g}'}"
            return f"**{score}**" if pair in verdict.wins else score
    return ""


def _report(analysis: Analysis, claimed: dict[str, str]) -> None:
    """`claimed` gives, for each contestant, the one that is said to beat it."""
    verdicts = [analysis.verdict, *map(analysis.tie_break, TIE_BREAKS)]
    print("\n".join(each.sentence for each in verdicts))
    print("contestant | sum of mean Comp | by Comp | then evaluations | then seconds")
    for name in analysis.contestants:
        total = analysis.runs.query("contestant == @name")["components"].sum() / len(_SEEDS)
        scores = (_against(each, claimed[name], name) for each in verdicts)
        print(name, f"{total:,.1f}", *scores, sep=" | ", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.paper_claims", description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/benchmarks"))
    options = Options(parser.parse_args().data, None, usable_cores())
    methods = dict.fromkeys((each.name for each in _HEURISTICS), "BVNS")
    descents = {each.name: each.name.replace("GRASP", "BVNS") for each in EQUAL_DESCENTS}
    q_max = dict.fromkeys((each.name for each in Q_MAX_VARIANTS), _Q_MAX)
    for contestants, claimed, folder, seconds, least_k in (
        (_HEURISTICS, methods, "paper", 0.5, 1),
        (_HEURISTICS, methods, "klsf", 0.5, 1),
        (EQUAL_DESCENTS, descents, "paper", 0.5, 1),
        (EQUAL_DESCENTS, descents, "klsf", 0.5, 1),
        (Q_MAX_VARIANTS, q_max, "paper", 0.1, 1),
        (Q_MAX_VARIANTS, q_max, "klsf", 0.2, 7),
    ):
        chosen = _lowest_k(options.data / folder, least_k)
        outcomes = for_each(partial(_records, contestants, seconds), chosen, options, folder)
        records = [replace(each, graph=at) for at, own in enumerate(outcomes, 1) for each in own]
        beaten = {
            chosen[each.graph - 1].name
            for each in records
            if (each.components or 0) < chosen[each.graph - 1].reference
        }
        total = sum(case.reference for case in chosen)
        print(f"\n{folder}, k ≥ {least_k}, {seconds:g} s a run; references sum to {total:,}")
        print(f"Runs that failed or beat a reference: {sorted(beaten)}")
        spec = Spec((InstanceSet(1, folder),), contestants, StopRule(seconds))
        _report(Analysis(Results(spec, {}, records)), claimed)


if __name__ == "__main__":
    main()
