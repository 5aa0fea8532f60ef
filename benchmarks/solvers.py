"""Solution quality on the public instances."""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import geometric_mean, median

import networkx as nx
from tqdm import tqdm

from benchmarks.common import Case, Options, Row, cases, for_each
from klsf_core import Result, solve, write_instance
from klsf_core.kernels.graph import pack
from klsf_core.runs.warmup import compile_kernels

SEEDS = (1, 2, 3)


def checked(case: Case, result: Result) -> Result:
    """Recount with networkx, so that no figure rests on our own kernels."""
    graph: nx.Graph[object] = nx.Graph()
    graph.add_nodes_from(case.instance.vertices)
    chosen = set(result.labels)
    graph.add_edges_from((u, v) for u, v, label in case.instance.named_edges() if label in chosen)
    if nx.number_connected_components(graph) != result.components or len(chosen) > case.k:
        raise AssertionError(f"{case.name}: networkx disagrees with {result}")
    if result.optimal and result.components > case.reference:
        raise AssertionError(f"{case.name}: a false proof of {result.components}")
    if result.components < case.reference:
        tqdm.write(f"{case.name} beats its reference: {result.components}, {result.labels}")
    return result


def _seconds_to_reach(case: Case, algorithm: str, limit: float, value: int) -> float:
    """The median over the seeds; infinite if most of them miss."""
    runs = [
        checked(case, solve(case.instance, case.k, algorithm, seed, limit, target=value))
        for seed in SEEDS
    ]
    return median(run.seconds_to_best if run.components <= value else float("inf") for run in runs)


def _seconds_to_reference(algorithm: str, limit: float, case: Case) -> float:
    return _seconds_to_reach(case, algorithm, limit, case.reference)


def _hits(what: str, times: list[float], limit: float, needed: int | None = None) -> Row:
    hits = sum(seconds <= limit for seconds in times)
    if needed is None:
        return Row(what, "", f"reference value on {hits} of {len(times)}", None)
    return Row(what, f"reference value on ≥ {needed}", f"{hits} of {len(times)}", hits >= needed)


def heuristics(options: Options) -> Iterator[Row]:
    all_cases = cases(options.data / "klsf")
    times = for_each(
        partial(_seconds_to_reference, "weighting", 1), all_cases, options, "weighting"
    )
    yield _hits("`weighting`, 1 s an instance", times, 1, 160)
    yield Row("`weighting`, time to the reference value", "", _spread(times), None)
    tabu = for_each(partial(_seconds_to_reference, "tabu", 5), all_cases, options, "tabu")
    yield _hits("`tabu`, 5 s an instance", tabu, 5)
    bvns = for_each(partial(_seconds_to_reference, "bvns", 2), all_cases, options, "bvns")
    yield _hits("`bvns`, 2 s an instance", bvns, 2, 145)


def _spread(times: list[float]) -> str:
    return f"median {median(times) * 1000:.1f} ms, slowest {max(times):.2f} s"


def _run_peer(binary: Path, case: Case) -> tuple[int, float, float]:
    """Its value, time to best and total time, at its default settings."""
    with tempfile.TemporaryDirectory() as folder:
        instance = case.instance
        name = f"{instance.n}_{instance.m}_{len(instance.labels)}_{case.k}_{case.number}"
        write_instance(replace(instance, k=case.k), Path(folder, name), "edges")
        run = subprocess.run([binary, name], cwd=folder, capture_output=True, text=True, check=True)
    *_, to_best, _, value, total = run.stdout.split()
    return int(value), float(to_best), float(total)


def _duel(binary: Path | None, case: Case) -> dict[str, float]:
    value, to_best, total = _run_peer(binary, case) if binary else (case.peer_value or 0, 0, 0)
    compile_kernels()
    times = []
    for seed in SEEDS:
        instance, started = case.instance, time.perf_counter()
        pack(instance)
        packing = time.perf_counter() - started
        run = checked(case, solve(instance, case.k, "weighting", seed, 60, target=value))
        times.append(packing + run.seconds_to_best if run.components <= value else float("inf"))
    return {
        "hit": value <= case.reference,
        "to_best": to_best,
        "total": total,
        "ours": median(times),
    }


def peer(options: Options) -> Iterator[Row]:
    duels = for_each(partial(_duel, options.peer), cases(options.data / "klsf"), options, "peer")
    hits, ours = sum(each["hit"] for each in duels), sum(each["ours"] for each in duels)
    what = "`weighting`, time to the peer's final values, packing included"
    yield Row(what, "", f"{ours:.2f} s for all", None)
    if not options.peer:
        yield Row("the peer, from the `cbfs` column", "", f"reference value on {hits}", None)
        return
    total = sum(each["total"] for each in duels)
    yield Row("the peer", "", f"reference value on {hits}, in {total:.0f} s", None)
    ratio = geometric_mean(each["to_best"] / each["ours"] for each in duels)
    yield Row(
        "`weighting` with packing, against the peer's time to best",
        "≥ 250× sooner",
        f"{ratio:.0f}×",
        ratio >= 250,
    )
