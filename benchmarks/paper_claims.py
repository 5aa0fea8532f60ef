"""Tests the paper's two claims on the public instances. Prints the figures in docs/paper.md."""

import argparse
from contextlib import closing
from pathlib import Path
from threading import Event

import pandas as pd
from tqdm import tqdm

from benchmarks.common import cases
from klsf_core import read_instances
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.experiments.contestants import PAPER_METHODS, Q_MAX_VARIANTS, Contestant
from klsf_core.experiments.executors import run_on_pool
from klsf_core.experiments.significance import comp_by_instance, judge
from klsf_core.experiments.spec import InstanceSet, Spec
from klsf_core.experiments.study import Study
from klsf_core.experiments.summary import comparable_runs
from klsf_core.jobs.pool import Pool
from klsf_core.runs.stop import StopRule

_HEURISTICS = tuple(each for each in PAPER_METHODS if not ALGORITHMS[each.algorithm].proves)


def _run(
    pool: Pool, folder: Path, contestants: tuple[Contestant, ...], seconds: float, least_k: int
) -> pd.DataFrame:
    """Each file at its lowest listed k, which for the paper's sets is the printed k − 1."""
    chosen = [case for case in cases(folder) if case.k >= least_k]
    k_of = {
        case.path: min(other.k for other in chosen if other.path == case.path) for case in chosen
    }
    sets = tuple(InstanceSet(k, path.name) for path, k in k_of.items())
    study = Study(
        Spec(sets, contestants, StopRule(seconds)),
        {path.name: read_instances(path) for path in k_of},
    )
    for record in tqdm(
        run_on_pool(pool, study.pending(), Event()), total=study.run_count, leave=False
    ):
        study.results.add(record)
    runs = comparable_runs(study.results)
    paths = list(k_of)
    references = {
        (paths.index(c.path) + 1, c.number): c.reference for c in chosen if c.k == k_of[c.path]
    }
    return runs.assign(
        reference=[references[key] for key in zip(runs["set"], runs["graph"], strict=True)]
    )


def _report(title: str, runs: pd.DataFrame, claimed: str) -> None:
    verdict = judge(comp_by_instance(runs))
    against = {
        pair.worse if pair.better == claimed else pair.better: (
            f"{pair.wins}–{pair.losses}"
            if pair.better == claimed
            else f"{pair.losses}–{pair.wins}",
            f"{pair.p:.2g}",
        )
        for pair in verdict.pairs
        if claimed in pair[:2]
    }
    print(f"\n{title}\n\n{verdict.sentence}\n")
    print(f"contestant; sum of Comp; at reference; mean ms to best; wins–losses of {claimed}; p")
    for name, own in runs.groupby("contestant"):
        hits, milliseconds = (
            (own["components"] <= own["reference"]).sum(),
            1000 * own["seconds_to_best"].mean(),
        )
        print(
            name,
            own["components"].sum(),
            hits,
            f"{milliseconds:.1f}",
            *against.get(str(name), ()),
            sep="; ",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.paper_claims", description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/benchmarks"))
    data = parser.parse_args().data
    with closing(Pool()) as pool:
        for folder, contestants, seconds, least_k, claimed in (
            ("paper", _HEURISTICS, 0.5, 1, "BVNS"),
            ("klsf", _HEURISTICS, 1.0, 1, "BVNS"),
            ("paper", Q_MAX_VARIANTS, 0.1, 1, "BVNS 4/3·|C|"),
            ("klsf", Q_MAX_VARIANTS, 0.3, 7, "BVNS 4/3·|C|"),
        ):
            runs = _run(pool, data / folder, contestants, seconds, least_k)
            _report(f"{folder}, k ≥ {least_k}, {seconds:g} s a run", runs, claimed)


if __name__ == "__main__":
    main()
