"""Tabu search on swaps. It can pause after any move and continue later.

A label that was just swapped is frozen (tabu): it may not be swapped again while the clock, which
counts moves, is below `frozen_until[label]`. The tenure sets how long a dropped label stays frozen.
When the search is stuck, a kick swaps a few labels at random.
"""

from klsf_core.kernels.best_label import Choice, best_labels, offer_all_but
from klsf_core.kernels.components import Partitions, extend, leave_out
from klsf_core.kernels.exchanges import exchange_at_random
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, long_kernel, random_below, subroutine

# Indices into the `counters` array. COMP and BEST are the current and the lowest Comp. STALLED
# counts the moves since LOWEST_SINCE_KICK was last set. KICKED is 1 if the last move was a kick.
CLOCK, COMP, BEST, LOWEST_SINCE_KICK, STALLED, KICKED, EVALUATIONS = range(7)
KICK_SIZE, TENURE, KICK_AFTER = 3, 3, 1000
_FEWEST_DROPPABLE = 3


@inlined
def _draw_droppable(choice: Choice, labels: Array, frozen_until: Array, clock: int) -> int:
    """Move a random half of the unfrozen labels to the front, and return how many were moved.

    Trying to drop only these halves the cost of a move. The random choice also helps the search not
    to go round in a cycle.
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
    """Return the slot, new label and Comp of the best allowed swap, and how many were compared.

    The swap may make the set worse. The slot is −1 if no allowed swap adds a useful label.
    """
    offer_all_but(graph, choice, labels)
    addable = 0  # the number of unfrozen labels outside the set
    for label in range(len(frozen_until)):
        addable += frozen_until[label] <= clock
        choice.cap[label] = 0 if frozen_until[label] > clock else choice.cap[label]
    for label in labels:
        addable -= frozen_until[label] <= clock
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


@inlined
def kick(graph: Graph, parts: Partitions, choice: Choice, labels: Array) -> int:
    """Swap up to KICK_SIZE labels at random, and return the new Comp."""
    size, label_count = len(labels), len(graph.start) - 1
    changes = min(KICK_SIZE, size, label_count - size)
    return exchange_at_random(
        graph.start, graph.tail, graph.head, parts.scratch[0], choice.ties, choice.random,
        labels, size, changes, changes,
    )[1]  # fmt: skip


@inlined
def swap_and_freeze(
    choice: Choice,
    labels: Array,
    frozen_until: Array,
    slot: int,
    label: int,
    clock: int,
    tenure: int,
    always_freeze_added: bool,
) -> None:
    """Put `label` in `slot`, and freeze labels so that the next move cannot undo the swap.

    The dropped label is frozen for 1 to `tenure` moves, chosen at random. The added label is
    frozen for one move if `always_freeze_added`. Otherwise that happens half of the time, and
    never in a set of one label.
    """
    frozen_until[labels[slot]] = clock + 2 + random_below(choice.random, tenure)
    stay = 1 if always_freeze_added else random_below(choice.random, min(len(labels), 2))
    frozen_until[label] = clock + 1 + stay
    labels[slot] = label


@long_kernel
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
    """Make up to `budget` moves of tabu search on `labels`, and return how many were made.

    It stops early at a new best set, or after `most_evaluations`.
    """
    counters[EVALUATIONS] = 0
    for done in range(1, budget + 1):
        counters[CLOCK] += 1
        clock, slot, label, comp = counters[CLOCK], -1, -1, 0
        if counters[STALLED] < kick_after:
            slot, label, comp, swaps = best_swap(graph, parts, choice, labels, frozen_until, clock)
            counters[EVALUATIONS] += swaps
        counters[KICKED] = slot < 0
        if slot < 0:
            comp = kick(graph, parts, choice, labels)
            counters[EVALUATIONS] += 1
        else:
            swap_and_freeze(choice, labels, frozen_until, slot, label, clock, tenure, False)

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
