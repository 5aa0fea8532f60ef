"""Proofs on the public instances: by `exact`, by `connect`, and with two workers."""

from collections.abc import Callable, Iterator
from statistics import mean, median

from tqdm import tqdm

from benchmarks.common import Case, Options, Row, cases, for_each
from benchmarks.connecting import connected
from benchmarks.solvers import checked
from klsf_core import Connection, Instance, Result, generate, read_instances, solve

_LIMIT, _CONNECT_LIMIT = 60, 300


def _prove(case: Case, workers: int = 1) -> Result:
    return checked(case, solve(case.instance, case.k, "exact", time_limit=_LIMIT, workers=workers))


def _proved(what: str, runs: list[Result], needed: int) -> Row:
    times = [run.seconds for run in runs if run.optimal]
    measured = f"{len(times)} of {len(runs)}, the slowest in {max(times):.1f} s"
    return Row(what, f"≥ {needed} proved", measured, len(times) >= needed)


def _stopped(runs: list[Result]) -> Row:
    """The floor of every public instance is 1."""
    stopped = [run for run in runs if not run.optimal]
    pairs = [f"{run.lower_bound} of {run.components}" for run in stopped if run.lower_bound > 1]
    measured = f"{len(pairs)} of {len(stopped)}: {', '.join(pairs)}"
    return Row("the others: bound above the floor", "", measured, None)


def proofs(options: Options) -> Iterator[Row]:
    all_cases = cases(options.data / "klsf")
    runs = for_each(_prove, all_cases, options, "exact")
    small = [
        run for case, run in zip(all_cases, runs, strict=True) if case.k <= 7 or case.reference == 1
    ]
    yield _proved("`exact`, 60 s an instance, k ≤ 7 or value 1", small, len(small))
    yield _proved("`exact`, 60 s an instance", runs, 140)
    yield _stopped(runs)
    paper = for_each(_prove, cases(options.data / "paper"), options, "exact, paper")
    yield _proved("`exact` on the paper's sets, at k and k−1", paper, len(paper))


def shared_proofs(options: Options) -> Iterator[Row]:
    runs = [_prove(case, 2) for case in tqdm(cases(options.data / "klsf"), leave=False)]
    yield _proved("`exact` with two workers, 60 s an instance", runs, 143)
    yield _stopped(runs)


def _stop_early(problem: tuple[int, int, int]) -> float:
    n, k, seed = problem
    run = solve(generate(n, n, 0.2, seed), k, "exact", time_limit=5)
    return run.lower_bound / run.components


def stopped_bounds(options: Options) -> Iterator[Row]:
    for n, k in (500, 7), (500, 9), (1000, 8):
        shares = for_each(_stop_early, [(n, k, seed) for seed in range(1, 5)], options, "bounds")
        what = f"`exact` stopped at 5 s, n = ℓ = {n}, d=0.2, k={k}: bound over Comp, four graphs"
        yield Row(what, "", f"median {median(shares):.0%}, least {min(shares):.0%}", None)


def _fewest(instance: Instance, workers: int = 1) -> Connection:
    return connected(instance, _CONNECT_LIMIT, 1, workers)


def fewest(options: Options) -> Iterator[Row]:
    for name, has_target in ("LDGraph200_200", True), ("LDGraph200_250", False):
        found = for_each(_fewest, read_instances(options.data / f"klsf/{name}.txt"), options, name)
        times = [each.seconds for each in found if each.optimal]
        gaps = [len(each.labels) - each.lower_bound for each in found]
        measured = (
            f"{len(times)} of 10 proved, in {mean(times):.1f} s on average and {max(times):.1f} s "
            f"at most; largest gap {max(gaps)}; labels {[len(each.labels) for each in found]}"
        )
        target = "all ten, mean < 250 s" if has_target else ""
        is_met = len(times) == 10 and mean(times) < 250 if has_target else None
        yield Row(f"`connect`, {_CONNECT_LIMIT} s a graph, {name}", target, measured, is_met)


def sharing(options: Options) -> Iterator[Row]:
    graphs = read_instances(options.data / "klsf/LDGraph200_200.txt")
    medium, large = generate(400, 400, 0.2), generate(500, 500, 0.2)
    proofs_by_name: dict[str, Callable[[int], Result | Connection]] = {
        "`exact`, LDGraph200_200 #2, k=12": lambda n: solve(graphs[1], 12, "exact", workers=n),
        "`exact`, n = ℓ = 400, d=0.2, k=7": lambda n: solve(medium, 7, "exact", workers=n),
        "`exact`, n = ℓ = 500, d=0.2, k=7": lambda n: solve(large, 7, "exact", workers=n),
        "`connect`, LDGraph200_200 #7": lambda n: _fewest(graphs[6], n),
    }
    for name, prove in proofs_by_name.items():
        one, two = prove(1), prove(2)
        if not (one.optimal and two.optimal):
            raise AssertionError(f"{name}: a proof did not end")
        ratio = one.seconds / two.seconds
        measured = f"{ratio:.2f}× ({one.seconds:.1f} s, {two.seconds:.1f} s)"
        yield Row(f"two workers against one: {name}", "≥ 1.8×", measured, ratio >= 1.8)
