"""Tabu search on best swaps, in resumable slices."""

from klsf_core.kernels.best_label import Choice, best_labels, offer_all_but
from klsf_core.kernels.components import Partitions, extend, leave_out
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, kernel, random_below, subroutine
from klsf_core.kernels.sets import exchange_at_random

# Places in the `counters` array.
CLOCK, COMP, BEST, LOWEST_SINCE_KICK, STALLED, KICKED, EVALUATIONS = range(7)
KICK_SIZE, TENURE, KICK_AFTER = 3, 3, 1000
_FEWEST_DROPPABLE = 3


@inlined
def _draw_droppable(choice: Choice, labels: Array, frozen_until: Array, clock: int) -> int:
    """Move a random half of the unfrozen labels to the front. Returns how many that is.

    Weighing only these halves the cost of a move, and the chance in it breaks cycles.
    """
    free = 0
    for slot in range(len(labels)):
        if frozen_until[labels[slot]] <= clock:
            labels[free], labels[slot] = labels[slot], labels[free]
            free += 1
    drawn = min(free, max(_FEWEST_DROPPABLE, (free + 1) // 2))
    for slot in range(drawn):
        other = slot + random_below(choice.random, free - slot)
        labels[other], labels[slot] = labels[slot], labels[other]
    return drawn


@subroutine
def best_swap(
    graph: Graph, parts: Partitions, choice: Choice, labels: Array, frozen_until: Array, clock: int
) -> tuple[int, int, int, int]:
    """The slot, new label and Comp of the best swap, and how many swaps were on offer.

    The slot is −1 if none will do.
    """
    offer_all_but(graph, choice, labels)
    addable = 0
    for label in labels:
        addable -= frozen_until[label] <= clock
    for label in range(len(frozen_until)):
        addable += frozen_until[label] <= clock
        choice.cap[label] = 0 if frozen_until[label] > clock else choice.cap[label]
    droppable = _draw_droppable(choice, labels, frozen_until, clock)
    extend(graph, parts, 0, 1, labels[droppable:])
    best_slot, best_label, lowest, tied = -1, -1, parts.comp[0], 0
    for slot in range(droppable):
        level = leave_out(graph, parts, 1, labels[:droppable], slot)
        least = max(parts.comp[level] - lowest, 1)
        value, count = best_labels(graph, parts, level, choice, least, False)
        if count == 0:
            continue
        if parts.comp[level] - value < lowest:
            lowest, tied = parts.comp[level] - value, 0
        tied += count
        draw = random_below(choice.random, tied)
        if draw < count:
            best_slot, best_label = slot, choice.ties[draw]
    return best_slot, best_label, lowest, droppable * addable


@kernel
def tabu_swaps(
    graph: Graph,
    parts: Partitions,
    choice: Choice,
    labels: Array,
    frozen_until: Array,
    counters: Array,
    tenure: int,
    kick_after: int,
    budget: int,
    most_evaluations: int,
) -> int:
    """Make up to `budget` moves, stopping at a new best. Returns how many it made."""
    size, counters[EVALUATIONS] = len(labels), 0
    for done in range(1, budget + 1):
        counters[CLOCK] += 1
        clock, slot, label, comp = counters[CLOCK], -1, -1, 0
        if counters[STALLED] < kick_after:
            slot, label, comp, swaps = best_swap(graph, parts, choice, labels, frozen_until, clock)
            counters[EVALUATIONS] += swaps
        counters[KICKED] = slot < 0
        if slot < 0:
            changes = min(KICK_SIZE, size, len(frozen_until) - size)
            _, comp = exchange_at_random(graph, parts, choice, labels, size, changes, changes)
            counters[EVALUATIONS] += 1
        else:
            frozen_until[labels[slot]] = clock + 2 + random_below(choice.random, tenure)
            frozen_until[label] = clock + 1 + random_below(choice.random, min(size, 2))
            labels[slot] = label

        counters[COMP] = comp
        counters[STALLED] += 1
        if slot < 0 or comp < counters[LOWEST_SINCE_KICK]:
            counters[LOWEST_SINCE_KICK], counters[STALLED] = comp, 0
        if comp < counters[BEST]:
            counters[BEST] = comp
            return done
        if counters[EVALUATIONS] >= most_evaluations:
            return done
    return budget
