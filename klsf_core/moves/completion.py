"""Fixes some labels and finds the best others, by the same branch and bound as `exact`."""

from typing import NamedTuple

import numpy as np

from klsf_core.kernels import branch, sets
from klsf_core.kernels import tree as arrays
from klsf_core.kernels.components import new_partitions
from klsf_core.kernels.rare import new_rare
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet


class Completion(NamedTuple):
    better: LabelSet | None
    is_proved: bool  # that no other completion does better still


class Completer:
    def __init__(self, moves: BasicMoves) -> None:
        self._moves = moves
        self._bits = arrays.touched_by_label(moves.graph, moves.n)
        self._no_endgame = new_rare(self._bits, 0)  # it would make `most_nodes` no limit on time
        self._all_parts = parts = new_partitions(moves.n, moves.k + 2)
        # The tree takes level 0 for its root, so it is shown the stack from level 1.
        self._parts = parts._replace(
            component=parts.component[1:], comp=parts.comp[1:],
            outside=parts.outside[1:], outside_count=parts.outside_count[1:],
        )  # fmt: skip

    def complete(
        self, fixed: tuple[int, ...], room: int, to_beat: int, most_nodes: int
    ) -> Completion:
        """The best of up to `room` more labels, if they get below `to_beat`."""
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
