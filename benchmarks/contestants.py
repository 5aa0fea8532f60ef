"""The speed of the slowest contestants, and how long races last at the automatic budget."""

import statistics
import time
from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path

from benchmarks.common import Options, Row
from klsf_core import Instance, generate, load_plugin, solve
from klsf_core.comparison.contestants import MAX_RACERS, PAPER_METHODS, Contestant, contestant
from klsf_core.jobs.pool import Pool
from klsf_core.races.automatic_budget import automatic_budget
from klsf_core.races.race import Race
from klsf_core.races.race_plan import MOST_SEEDS

_GRAPH, _K = (150, 181, 0.2, 3), 8
_LARGEST = (20_000, 20_000, 0.009, 3)  # near the limits on vertices and edges
# What release 932a155 made in a second, and how many times that we want.
_RELEASED = {"rvns": (74_000, 10), "annealing": (37_000, 3)}
_RELEASED_BVNS = 31_000_000
_LONGEST_RACE = 20
_RVNS, _GA = contestant("rvns"), contestant("ga")
_WANDERER = contestant("rvns", acceptance="skewed", weight="50")  # it accepts every try
# Each has a title, the contestants, the arguments of `generate`, k and the number of seeds.
_RACES = (
    ("the paper's five and RVNS", (*PAPER_METHODS, _RVNS), _GRAPH, _K, 15),
    ("six RVNS", (_RVNS,) * MAX_RACERS, _GRAPH, _K, MOST_SEEDS),
    ("six simulated annealings", (contestant("sa"),) * MAX_RACERS, _GRAPH, _K, MOST_SEEDS),
    ("six RVNS that accept every try", (_WANDERER,) * MAX_RACERS, _GRAPH, _K, MOST_SEEDS),
    ("six genetic algorithms", (_GA,) * MAX_RACERS, (150, 181, 0.2, 3), 2, MOST_SEEDS),
    ("six BVNS", (contestant("bvns"),) * MAX_RACERS, (500, 125, 0.2, 3), 2, MOST_SEEDS),
    ("six VNDS", (contestant("vnds"),) * MAX_RACERS, (2000, 2000, 0.2, 3), 6, MOST_SEEDS),
    ("the paper's five and RVNS", (*PAPER_METHODS, _RVNS), (10_000, 5000, 0.002, 3), 100, 15),
    ("the paper's five and RVNS", (*PAPER_METHODS, _RVNS), _LARGEST, 312, 15),
    ("six BVNS", (contestant("bvns"),) * MAX_RACERS, _LARGEST, 312, MOST_SEEDS),
    ("six VNDS", (contestant("vnds"),) * MAX_RACERS, _LARGEST, 312, MOST_SEEDS),
    ("six exact searches", (contestant("exact"),) * MAX_RACERS, _LARGEST, 312, MOST_SEEDS),
)


def contestants(options: Options) -> Iterator[Row]:
    """Measure evaluations per second of CPU time, on the graph of the first line-up."""
    load_plugin(Path(__file__).parents[1] / "docs" / "annealing.py")
    instance = generate(*_GRAPH)
    bvns = _rate(instance, "bvns")
    yield Row("`bvns`, evaluations a second", "", f"{bvns:,.0f}", None)
    for graph, k in ((_GRAPH, _K), ((120, 160, 0.035, 5), 32), ((500, 500, 0.2, 3), 9)):
        reduced, annealing = (_rate(generate(*graph), name, k) for name in ("rvns", "sa"))
        yield Row(
            f"`sa` against `rvns`, evaluations a second; generate{graph}, k={k}",
            "≥ 1/3",
            f"{annealing / reduced:.2f}, at {annealing:,.0f} against {reduced:,.0f}",
            3 * annealing >= reduced,
        )
    for name, (released, times) in _RELEASED.items():
        # The target is a ratio to BVNS, so that it means the same on any computer.
        rate, most = _rate(instance, name), _RELEASED_BVNS / (times * released)
        yield Row(
            f"`{name}`, the time of an evaluation over that of `bvns`",
            f"≤ {most:.0f}×; it was {_RELEASED_BVNS / released:.0f}×",
            f"{bvns / rate:.0f}×, at {rate:,.0f} evaluations a second",
            bvns / rate <= most,
        )


def _rate(instance: Instance, algorithm: str, k: int = _K) -> float:
    results = [solve(instance, k, algorithm, seed, time_limit=1) for seed in range(1, 6)]
    return statistics.median((each.evaluations or 0) / each.seconds for each in results)


def races(options: Options) -> Iterator[Row]:
    """Measure races on two workers, without the time that a browser takes to play them."""
    with closing(Pool(2)) as pool:
        pool.wait_until_ready()
        pool.add_spare()
        # This race gives the second worker time to start.
        _race_seconds(pool, generate(*_GRAPH), _K, PAPER_METHODS, 1)
        for title, entered, graph, k, seed_count in _RACES:
            instance = generate(*graph)
            seconds, evaluations = _race_seconds(pool, instance, k, entered, seed_count)
            yield Row(
                f"a race of {title}: {instance.n:,} vertices, {instance.m:,} edges, k={k}, "
                f"{seed_count} seeds",
                f"≤ {_LONGEST_RACE} s",
                f"{seconds:.1f} s, at {evaluations:,} evaluations",
                seconds <= _LONGEST_RACE,
            )


def _race_seconds(
    pool: Pool, instance: Instance, k: int, entered: Sequence[Contestant], seed_count: int
) -> tuple[float, float]:
    """Return how long the race takes, and its automatic budget."""
    started = time.perf_counter()
    budget = automatic_budget(instance, k, entered, seed_count)
    race = Race(pool, instance, k, entered, range(1, seed_count + 1), budget)
    while race.running:
        time.sleep(0.05)
    if errors := race.errors():
        raise RuntimeError(errors)
    return time.perf_counter() - started, budget.amount
