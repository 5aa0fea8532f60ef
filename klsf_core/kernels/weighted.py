"""The weighting search. It can pause after any move and continue later.

It has three kinds of move. A quick move looks only at the weights of isolated vertices (see
cover.py). A careful move is a move of tabu search, and counts components. A kick is random.
"""

import numpy as np

from klsf_core.kernels import cover as covers
from klsf_core.kernels.best_label import Choice
from klsf_core.kernels.components import Partitions
from klsf_core.kernels.cover import FROZEN_UNTIL, ISOLATED, ISOLATED_COUNT, LOSS, WEIGHT, Cover
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, long_kernel, random_below, subroutine
from klsf_core.kernels.sets import count_components
from klsf_core.kernels.swaps import KICK_AFTER, TENURE, best_swap, kick, swap_and_freeze
from klsf_core.kernels.touches import weigh_touches

# Indices into the `counters` array; swaps.py explains most of them. COMP is 0 when the components
# were not counted, because the set could not be a new best. KIND is the kind of the last move.
# From index DROPPED on, the array holds the labels that were dropped most recently.
COMP, BEST, LOWEST_SINCE_KICK, CLOCK, STALLED, KIND, IMPROVED_AT, EVALUATIONS = range(8)
QUICK_MOVES, DROPPED = 8, 9
COUNTERS = DROPPED + TENURE + 1
QUICK, CAREFUL, KICK = range(3)
_LOW_BITS, _NO_KEY = 0xFFFF, 1 << 62


@inlined
def _slot_of(key: int) -> int:
    return -1 if key == _NO_KEY else key & _LOW_BITS


@inlined
def _cheapest_two(cover: Cover, labels: Array, clock: int) -> tuple[int, int]:
    """Return the slots of the two unfrozen labels with the lowest loss. A missing one is −1."""
    # A key has the loss in its high bits and the slot in its low 16, so `min` finds both at once.
    first = second = _NO_KEY
    for slot in range(len(labels)):
        if cover.by_label[FROZEN_UNTIL, labels[slot]] <= clock:
            key = cover.by_label[LOSS, labels[slot]] << 16 | slot
            first, second = min(first, key), min(second, max(first, key))
    return _slot_of(first), _slot_of(second)


@inlined
def _highest_score(scores: Array, salt: np.uint32) -> tuple[int, int]:
    """Return the highest score and its label. `salt` is a random number that breaks ties."""
    # A key has the score in its high 16 bits and the salted label in its low 16. So the loop only
    # takes a maximum, which the compiler can do with vectors.
    top = np.uint32(0)
    for label in range(len(scores)):
        key = np.uint32(scores[label] << np.uint32(16)) | np.uint32(np.uint32(label) ^ salt)
        top = max(top, np.uint32(key))
    score, best_label = top >> 16, (top ^ salt) & _LOW_BITS
    return int(np.int64(score)), int(np.int64(best_label))


@subroutine
def _quick_swap(
    graph: Graph, choice: Choice, cover: Cover, labels: Array, dropped: Array, clock: int
) -> tuple[int, int]:
    """Return the slot and new label that leave the least weight isolated.

    Only the two labels with the lowest loss may be dropped. The slot is −1 if no swap is found.
    """
    weight, shared, scores = cover.by_vertex[WEIGHT], cover.scores[1], cover.scores[2]
    isolated = cover.by_vertex[ISOLATED, : cover.counters[ISOLATED_COUNT]]
    weigh_touches(graph.touch, isolated, weight, cover.scores[0], shared)
    best_slot, best_label, best_gain = -1, -1, 0
    salt = np.uint32(random_below(choice.random, 1 << 16))
    for slot in _cheapest_two(cover, labels, clock):
        if slot < 0:
            break
        exposed = cover.by_vertex[covers.EXPOSED, : covers.exposed_by(graph, cover, labels[slot])]
        weigh_touches(graph.touch, exposed, weight, shared, scores)
        for label in labels:
            scores[label] = 0
        for label in dropped:
            if cover.by_label[FROZEN_UNTIL, label] > clock:
                scores[label] = 0
        score, label = _highest_score(scores, salt)
        gain = score - cover.by_label[LOSS, labels[slot]]
        if score and (best_slot < 0 or gain > best_gain):
            best_slot, best_label, best_gain = slot, label, gain
    return best_slot, best_label


@long_kernel
def weighted_swaps(
    graph: Graph,
    parts: Partitions,
    choice: Choice,
    cover: Cover,
    labels: Array,
    counters: Array,
    budget: int,
    most_evaluations: int,
) -> int:
    """Make up to `budget` moves of the weighting search on `labels`. Return how many were made.

    It stops early at a new best set, or after `most_evaluations`.
    """
    size, label_count = len(labels), len(graph.start) - 1
    counters[EVALUATIONS] = 0
    frozen_until, dropped = cover.by_label[FROZEN_UNTIL, :label_count], counters[DROPPED:]
    if counters[CLOCK] == 0:
        covers.set_first_weights(graph, cover)
        covers.rebuild(graph, cover, labels)
    for done in range(1, budget + 1):
        counters[CLOCK] += 1
        clock, kind = counters[CLOCK], QUICK
        slot, label, comp = -1, -1, 0  # no swap is chosen yet
        was_isolated = cover.counters[ISOLATED_COUNT]
        # An island is a second component of two or more vertices. Weights cannot see it.
        has_islands = counters[COMP] > was_isolated + 1
        if not has_islands:
            slot, label = _quick_swap(graph, choice, cover, labels, dropped, clock)
            counters[EVALUATIONS] += min(size, 2) * (label_count - size)
        if slot < 0 and counters[STALLED] < KICK_AFTER:
            slot, label, comp, swaps = best_swap(graph, parts, choice, labels, frozen_until, clock)
            kind, counters[STALLED] = CAREFUL, counters[STALLED] + 1
            counters[EVALUATIONS] += swaps
        if slot < 0:
            kind, comp = KICK, kick(graph, parts, choice, labels)
            covers.rebuild(graph, cover, labels)
            counters[EVALUATIONS] += 1
        else:
            dropped[clock % len(dropped)] = labels[slot]
            covers.drop(graph, cover, labels[slot])
            covers.add(graph, cover, label)
            swap_and_freeze(choice, labels, frozen_until, slot, label, clock, TENURE, kind == QUICK)

        isolated = cover.counters[ISOLATED_COUNT]
        counters[QUICK_MOVES] += kind == QUICK
        if kind == QUICK and isolated + 1 < counters[BEST]:
            comp = count_components(graph, parts, labels, size)
            counters[EVALUATIONS] += 1
        if isolated >= was_isolated:
            covers.raise_isolated(graph, cover, labels)
        if kind == KICK or 0 < comp < counters[LOWEST_SINCE_KICK]:
            counters[LOWEST_SINCE_KICK], counters[STALLED] = comp, 0
        counters[COMP], counters[KIND] = comp, kind
        if 0 < comp < counters[BEST]:
            counters[BEST], counters[IMPROVED_AT] = comp, clock
            return done
        if counters[EVALUATIONS] >= most_evaluations:
            return done
    return budget
