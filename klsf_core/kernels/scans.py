"""Kernels that look through all the swaps of one label set."""

from klsf_core.kernels.best_label import Choice, best_labels, first_label, offer_all_but
from klsf_core.kernels.components import Partitions, gain, leave_out
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, kernel


@kernel
def improving_swap(
    graph: Graph,
    parts: Partitions,
    choice: Choice,
    labels: Array,
    size: int,
    comp: int,
    first: bool,
    slots: int,
) -> tuple[int, int, int]:
    """Return the slot, new label and Comp of the best swap that gets below `comp`.

    With `first`, return the first such swap instead. Only the first `slots` slots are tried. The
    slot is −1 if there is no such swap.
    """
    offer_all_but(graph, choice, labels[:size])
    best_slot, best_label = -1, -1
    for slot in range(slots):
        level = leave_out(graph, parts, 0, labels[:size], slot)
        least = max(parts.comp[level] - comp + 1, 1)
        if first:
            value, count = first_label(graph, parts, level, choice, least)
        else:
            value, count = best_labels(graph, parts, level, choice, least, False)
        if count:
            best_slot, best_label, comp = slot, choice.ties[0], parts.comp[level] - value
            if first:
                break
    return best_slot, best_label, comp


@kernel
def all_swaps(graph: Graph, parts: Partitions, labels: Array, size: int, comps: Array) -> None:
    """Fill `comps[slot, label]` with Comp of the set that has this label in this slot."""
    for slot in range(size):
        level = leave_out(graph, parts, 0, labels[:size], slot)
        for label in range(comps.shape[1]):
            comps[slot, label] = parts.comp[level] - gain(graph, parts, level, label)
