"""Checks which local optima are still local optima when several swaps at once are allowed."""

import math
import sys
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.completion import Completer
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance

_MOST_PROBLEMS = 4000  # the most runs of branch and bound for one number of swaps
_LEAST_CHECKED = 8


class Survival(NamedTuple):
    """The local optima that were checked, and those that larger changes cannot improve."""

    checked: list[LabelSet]
    survivors: list[list[LabelSet]]  # item i holds those that up to i + 1 swaps cannot improve


def survival(
    instance: Instance, k: int, optima: tuple[LabelSet, ...], is_small: bool
) -> Iterator[Survival | None]:
    """Check the local optima exactly. Yield None while working, and the result at the end.

    A small landscape is checked for up to k swaps at once, and any other for up to two.
    """
    moves = BasicMoves(instance, k)
    completer, room = (
        Completer(moves),
        max(_MOST_PROBLEMS // max(math.comb(moves.k, 2), 1), _LEAST_CHECKED),
    )
    survivors = [list(optima[:: math.ceil(len(optima) / room)])]
    for swaps in range(2, min(moves.k, moves.label_count - moves.k) + 1):
        if swaps > 2 and (
            not is_small or math.comb(moves.k, swaps) * len(survivors[-1]) > _MOST_PROBLEMS
        ):
            break
        survivors.append([])
        for each in survivors[-2]:
            rests = combinations(each.labels, moves.k - swaps)
            if not any(
                completer.complete(rest, swaps, each.comp, sys.maxsize // 2).better
                for rest in rests
            ):
                survivors[-1].append(each)
            yield None
    yield Survival(survivors[0], survivors)
