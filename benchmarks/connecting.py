"""The fewest labels that connect the public graphs."""

from collections.abc import Iterator
from statistics import median

import networkx as nx

from benchmarks.common import Options, Row, for_each
from benchmarks.solvers import SEEDS
from klsf_core import Connection, Instance, connect, read_instances

# By n and ℓ: the total over a set's ten graphs in a trial of tabu and weighting, step by step.
_TRIAL = {
    100: {25: 45, 50: 67, 100: 97, 125: 110},
    200: {50: 52, 100: 79, 200: 119, 250: 137},
    500: {125: 62, 250: 98, 500: 152, 625: 174},
}


def connected(instance: Instance, seconds: float, seed: int, workers: int = 1) -> Connection:
    """Run `connect`, and check its answer with networkx."""
    found = connect(instance, time_limit=seconds, seed=seed, workers=workers)
    graph = nx.Graph((u, v) for u, v, label in instance.named_edges() if label in found.labels)
    if len(graph) < instance.n or not nx.is_connected(graph):
        raise AssertionError(f"{instance.name}: networkx disagrees with {found}")
    return found


def _fewest(instance: Instance) -> tuple[float, bool]:
    """The median over the seeds. Where the first two agree, the third can't change it."""
    outcomes: list[tuple[int, bool]] = []
    for seed in SEEDS:
        found = connected(instance, 10, seed)
        outcomes.append((len(found.labels), found.optimal))
        if len(outcomes) == 2 and outcomes[0] == outcomes[1]:
            break
    sizes, proofs = zip(*outcomes, strict=True)
    return median(sizes), sum(proofs) >= 2


def connecting(options: Options) -> Iterator[Row]:
    proved = 0
    for n, trials in _TRIAL.items():
        totals = []
        for labels in trials:
            graphs = read_instances(options.data / f"klsf/LDGraph{n}_{labels}.txt")
            sizes, proofs = zip(*for_each(_fewest, graphs, options, f"{n}, {labels}"), strict=True)
            totals.append(sum(sizes))
            proved += sum(proofs)
        goal, measured = (
            ", ".join(f"{x / 10:.1f}" for x in each) for each in (trials.values(), totals)
        )
        is_met = all(ours <= trial for ours, trial in zip(totals, trials.values(), strict=True))
        what = f"`connect`, 10 s a graph: mean labels at n={n}, ℓ = {', '.join(map(str, trials))}"
        yield Row(what, f"≤ {goal}", measured, is_met)
    yield Row("`connect`, proved fewest", "≥ 70", f"{proved} of 120", proved >= 70)
