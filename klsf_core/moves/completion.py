"""Keeps some labels fixed and finds the best labels to add, by the branch and bound of `exact`."""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels import branch, sets
from klsf_core.kernels import tree as arrays
from klsf_core.kernels.components import new_partitions
from klsf_core.kernels.rare import new_rare
from klsf_core.kernels.vertex_weights import new_relaxation
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet


class Completion(NamedTuple):
    """The result of `Completer.complete`."""

    better: LabelSet | None  # None if no better set was found
    is_proved: bool  # True if no other choice of added labels can do better


class Completer:
    """Completes label sets of one run, and reuses its working arrays each time."""

    def __init__(self, moves: BasicMoves) -> None:
        self._moves = moves
        self._bits = moves.label_bits
        # The endgame test is off. With it, one node can be slow, and `most_nodes` limits no time.
        self._no_endgame = new_rare(self._bits, 0)
        self._no_weights = new_relaxation(self._bits, 0, 0)
        self._all_parts = parts = new_partitions(moves.n, moves.k + 2)
        # The tree's root is its level 0. Give it the stack from level 1, where the fixed set is.
        self._parts = parts._replace(
            component=parts.component[1:], comp=parts.comp[1:],
            outside=parts.outside[1:], outside_count=parts.outside_count[1:],
        )  # fmt: skip

    def complete(
        self, fixed: tuple[int, ...], room: int, to_beat: int, most_nodes: int
    ) -> Completion:
        """Add up to `room` labels to `fixed`, looking for the best set with Comp below `to_beat`.

        The search visits at most `most_nodes` nodes.
        """
        moves, labels = self._moves, np.array(fixed, np.int64)
        sets.count_components(moves.graph, self._all_parts, labels, len(fixed))
        tree = arrays.new_tree(moves.graph, moves.n, room, to_beat, self._bits)
        tree.untouched[0] &= ~np.bitwise_or.reduce(self._bits[labels], axis=0)
        counters, better = tree.counters, None
        while counters[arrays.DEPTH] >= 0 and counters[arrays.BEST] > moves.floor:
            if most_nodes <= 0 or moves.evaluations_left <= 0:
                return Completion(better, False)
            most_nodes -= branch.explore(
                moves.graph,
                self._parts,
                tree,
                self._no_endgame,
                self._no_weights,
                True,
                most_nodes,
                moves.evaluations_left,
            )
            moves.evaluations += int(counters[arrays.EVALUATIONS])
            if counters[arrays.OUTCOME] == arrays.IMPROVED:
                added = tree.path[: counters[arrays.SIZE]].tolist()
                better = LabelSet(
                    tuple(dict.fromkeys((*fixed, *added))), int(counters[arrays.BEST])
                )
        return Completion(better, True)
