"""Which label lowers Comp most? Nearly all search time is spent on this question."""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.components import Partitions, gain
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, subroutine
from klsf_core.kernels.touches import count_touches, new_totals


class Choice(NamedTuple):
    """Working arrays over labels."""

    cap: Array  # an upper bound on each gain; 0 bars a label
    bound: Array
    ties: Array
    random: Array  # the run's one random state


def new_choice(graph: Graph, seed: int) -> Choice:
    cap, ties = np.empty((2, len(graph.size)), np.uint16)
    return Choice(cap, new_totals(graph.touch, np.uint16), ties, np.array([seed], np.uint64))


@inlined
def offer_all_but(graph: Graph, choice: Choice, barred: Array) -> None:
    for label in range(len(choice.cap)):
        choice.cap[label] = graph.size[label]
    for label in barred:
        choice.cap[label] = 0


@inlined
def _bound_gains(graph: Graph, parts: Partitions, level: int, choice: Choice) -> int:
    """Each merge needs a vertex outside the anchor, so those that a label touches bound its gain.

    Adding up their rows bounds all labels at once, a vector at a time. Returns the top bound.
    """
    bound, cap, count = choice.bound, choice.cap, parts.outside_count[level]
    if 4 * count <= 3 * len(graph.touch):
        count_touches(graph.touch, parts.outside[level, :count], bound)
    else:
        for label in range(len(choice.cap)):
            bound[label] = cap[label]
    top = np.uint16(0)
    for label in range(len(choice.cap)):
        bound[label] = min(bound[label], cap[label])
        top = max(top, bound[label])
    return int(top)


@subroutine
def best_labels(
    graph: Graph, parts: Partitions, level: int, choice: Choice, least: int, growing: bool
) -> tuple[int, int]:
    """The highest gain, and how many labels have it; they are listed in order in `choice.ties`.

    Gains below `least`, which is at least 1, are ignored. While a set is only `growing` gains
    can only fall, so each one counted becomes that label's cap.
    """
    top = _bound_gains(graph, parts, level, choice)
    if top < least:
        return 0, 0
    bound = choice.bound
    favourite = 0
    while bound[favourite] != top:
        favourite += 1
    favourite_gain = gain(graph, parts, level, favourite)
    best, count = max(least, favourite_gain), 0
    for label in range(len(choice.cap)):
        if bound[label] < best:
            continue
        value = favourite_gain if label == favourite else gain(graph, parts, level, label)
        if growing:
            choice.cap[label] = value
        if value > best:
            best, count = value, 0
        if value == best:
            choice.ties[count] = label
            count += 1
    return best, count


@subroutine
def first_label(
    graph: Graph, parts: Partitions, level: int, choice: Choice, least: int
) -> tuple[int, int]:
    """The first gain of at least `least`, and 1 with its label in `choice.ties`; or 0 and 0."""
    _bound_gains(graph, parts, level, choice)
    for label in range(len(choice.cap)):
        value = gain(graph, parts, level, label) if choice.bound[label] >= least else 0
        if value >= least:
            choice.ties[0] = label
            return value, 1
    return 0, 0
