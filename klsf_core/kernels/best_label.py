"""Finds the label that lowers Comp most. Nearly all search time is spent on this."""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels.components import Partitions, gain
from klsf_core.kernels.graph import Graph
from klsf_core.kernels.jit import Array, inlined, subroutine
from klsf_core.kernels.touches import count_touches, new_totals


class Choice(NamedTuple):
    """The working arrays for choosing a label."""

    cap: Array  # [label]: an upper bound on its gain; 0 means that it may not be chosen
    bound: Array  # [label]: a tighter upper bound, for the partition being searched
    ties: Array  # a list of the labels that share the best gain
    random: Array  # the state of the random number generator that all kernels of a run share


def new_choice(graph: Graph, seed: int) -> Choice:
    """Allocate the arrays, and seed the random number generator."""
    cap, ties = np.empty((2, len(graph.size)), np.uint16)
    return Choice(cap, new_totals(graph.touch, np.uint16), ties, np.array([seed], np.uint64))


@inlined
def offer_all_but(graph: Graph, choice: Choice, barred: Array) -> None:
    """Allow every label to be chosen, except those in `barred`."""
    for label in range(len(choice.cap)):
        choice.cap[label] = graph.size[label]
    for label in barred:
        choice.cap[label] = 0


@inlined
def _bound_gains(graph: Graph, parts: Partitions, level: int, choice: Choice) -> int:
    """Write an upper bound on each label's gain to `choice.bound`, and return the highest.

    Each merge needs a vertex outside the anchor (see components.py). So a label's gain is at most
    the number of such vertices that it touches. The touch table gives this number for all labels at
    once.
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
    """Return the highest gain and how many labels have it. List them in order in `choice.ties`.

    Gains below `least` are ignored, and `least` must be at least 1. Pass `growing` if labels will
    only be added to the set. Gains can then only fall, so each gain that is counted is kept as that
    label's cap.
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
    """Find the first label with a gain of at least `least`, and put it in `choice.ties`.

    Return its gain and 1, or (0, 0) if there is no such label.
    """
    _bound_gains(graph, parts, level, choice)
    for label in range(len(choice.cap)):
        value = gain(graph, parts, level, label) if choice.bound[label] >= least else 0
        if value >= least:
            choice.ties[0] = label
            return value, 1
    return 0, 0
