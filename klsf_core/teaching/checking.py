"""Judges a label set that was found elsewhere, such as by a student's own program."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.moves.basic import BasicMoves
from klsf_core.problem.instance import Instance, Name
from klsf_core.runs.solving import solve
from klsf_core.runs.stop import StopRule
from klsf_core.teaching.hints import best_change
from klsf_core.words import counted, listed


@dataclass(frozen=True)
class Swap:
    """The best single change. `drop` is None if the set has room for one more label."""

    drop: Name | None
    add: Name
    components: int


@dataclass(frozen=True)
class Check:
    """What is known about a set."""

    k: int
    labels: list[Name]
    components: int
    local_optimum: bool
    swap: Swap | None
    best: int  # the lowest Comp that we know of, which may be that of the set itself
    best_is_proved: bool
    gap: int
    optimal: bool  # whether the set itself is proved optimal


def check_set(
    instance: Instance,
    k: int,
    names: Sequence[str],
    seconds: float,
    should_stop: Callable[[], bool],
) -> Check:
    """Count the set's components, look for a better swap, and search for the best set."""
    StopRule(seconds)
    moves, labels = BasicMoves(instance, whole_number("k", k, 1)), instance.labels
    given = moves.evaluate(_indices(instance, k, names))
    swap = None
    if hint := best_change(moves, given):
        dropped = None if hint.drop is None else labels[hint.drop]
        swap = Swap(dropped, labels[hint.add], hint.result.comp)
    proof = solve(instance, k, "exact", time_limit=seconds / 2, should_stop=should_stop)
    best = min(proof.components, swap.components if swap else given.comp)
    if best > proof.lower_bound:
        search = solve(instance, k, "weighting", time_limit=seconds / 2, should_stop=should_stop)
        best = min(best, search.components)
    return Check(
        k=k,
        labels=[labels[each] for each in given.labels],
        components=given.comp,
        local_optimum=swap is None,
        swap=swap,
        best=best,
        best_is_proved=best <= proof.lower_bound,
        gap=given.comp - best,
        optimal=given.comp <= proof.lower_bound,
    )


def _indices(instance: Instance, k: int, names: Sequence[str]) -> list[int]:
    index = {str(name): label for label, name in enumerate(instance.labels)}
    if unknown := [quoted(name) for name in names if name not in index]:
        examples = listed([quoted(name) for name in index], 4)
        raise InputError(
            f"The graph has no label named {listed(unknown)}. Its labels are {examples}. "
            "Put a space between two labels."
        )
    if repeated := [quoted(name) for name, count in Counter(names).items() if count > 1]:
        raise InputError(f"The set has the same label more than once: {listed(repeated)}.")
    if len(names) > k:
        raise InputError(
            f"Too many labels: the set has {counted(len(names), 'label')}, but k is {k}."
        )
    return [index[name] for name in names]
