"""The basic moves on one label set. The set is `labels[:size]`, and is changed in place."""

from klsf_core.kernels.best_label import Choice, best_labels, offer_all_but
from klsf_core.kernels.components import Partitions, extend, gain, leave_out
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, kernel, random_below


@kernel
def count_components(graph: Graph, parts: Partitions, labels: Array, size: int) -> int:
    """Return Comp of the set, and store its partition at level 1."""
    extend(graph, parts, 0, 1, labels[:size])
    return int(parts.comp[1])


@kernel
def all_gains(graph: Graph, parts: Partitions, labels: Array, size: int, gains: Array) -> None:
    """Fill `gains` with how much each label would lower Comp of the set."""
    count_components(graph, parts, labels, size)
    for label in range(len(gains)):
        gains[label] = gain(graph, parts, 1, label)


@kernel
def comp_of_prefixes(graph: Graph, parts: Partitions, labels: Array, comps: Array) -> None:
    """Fill `comps[i]` with Comp of the first i labels."""
    for size in range(len(comps)):
        extend(graph, parts, min(size, 1), 1, labels[max(size - 1, 0) : size])
        comps[size] = parts.comp[1]


@kernel
def grow(
    graph: Graph,
    parts: Partitions,
    choice: Choice,
    labels: Array,
    size: int,
    limit: int,
    random_ties: bool,
    resume: bool,
) -> tuple[int, int]:
    """Add the best label until the set has `limit` labels or none helps. Return its size and Comp.

    Pass `resume` if level 1 and `choice.cap` already describe this set.
    """
    if not resume:
        count_components(graph, parts, labels, size)
        offer_all_but(graph, choice, labels[:size])
    while size < limit and parts.comp[1] > graph.floor:
        _, count = best_labels(graph, parts, 1, choice, 1, True)
        if count == 0:
            break
        labels[size] = choice.ties[random_below(choice.random, count) if random_ties else 0]
        choice.cap[labels[size]] = 0
        extend(graph, parts, 1, 1, labels[size : size + 1])
        size += 1
    return size, parts.comp[1]


@kernel
def drop_and_refill(
    graph: Graph,
    parts: Partitions,
    choice: Choice,
    labels: Array,
    size: int,
    comp: int,
    sideways: bool,
    slots: int,
) -> tuple[int, int]:
    """Swap each label in turn for the best other label, if that lowers Comp.

    With `sideways`, a swap that keeps Comp equal is made too. Only the first `slots` slots are
    tried. Return Comp, and how many were tried.
    """
    offer_all_but(graph, choice, labels[:size])
    for slot in range(slots):
        if comp == graph.floor:
            return comp, slot
        level = leave_out(graph, parts, 0, labels[:size], slot)
        least = parts.comp[level] - comp + (not sideways)
        value, count = best_labels(graph, parts, level, choice, max(least, 1), False)
        if count:
            choice.cap[labels[slot]] = graph.size[labels[slot]]
            labels[slot] = choice.ties[random_below(choice.random, count)]
            choice.cap[labels[slot]] = 0
            comp = parts.comp[level] - value
    return comp, slots


@kernel
def cheapest_drop(graph: Graph, parts: Partitions, labels: Array, size: int) -> tuple[int, int]:
    """Return the first slot whose removal raises Comp least, and Comp without its label."""
    cheapest, lowest = 0, parts.comp[0] + 1
    for slot in range(size):
        comp = parts.comp[leave_out(graph, parts, 0, labels[:size], slot)]
        if comp < lowest:
            cheapest, lowest = slot, comp
    return cheapest, lowest
