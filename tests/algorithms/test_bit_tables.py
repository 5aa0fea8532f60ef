"""The small tables of a node and the sums of their rows, against plain numpy."""

import numpy as np
import pytest

from klsf_core.algorithms.proving import search_tree
from klsf_core.kernels import tree as arrays
from klsf_core.kernels.vertex_weights import IN_PLAY, TOTAL, VALUE
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet
from tests.algorithms.test_endgame import as_stars


def unpacked(table, rows, columns):
    words = np.ascontiguousarray(table.T)[:rows]
    return np.unpackbits(words.view(np.uint8), axis=1, count=columns, bitorder="little")


@pytest.mark.parametrize(("n", "labels"), [(20, 30), (63, 64), (64, 65), (127, 129), (300, 200)])
def test_a_node_scores_its_options_on_its_own_table(monkeypatch, n, labels):
    monkeypatch.setattr(search_tree, "_WEIGHTED_TREE", 0)
    touches = np.random.default_rng(n).random((labels, n)) < 0.1
    moves = BasicMoves(as_stars(touches), 12)
    touches = np.column_stack([touches, touches.any(axis=1)])  # the hub of the stars
    tree = search_tree.SearchTree(moves, LabelSet((), n + 2), prune=True)
    tree.advance(1)
    state, node = tree._tree, tree._relaxation
    for depth in range(5):
        assert state.counters[arrays.DEPTH] == depth
        options = state.options[depth, state.cursor[depth] : state.option_count[depth]].copy()
        untouched = np.flatnonzero(~touches[state.path[:depth]].any(axis=0))
        tree.advance(1)
        table = touches[options][:, untouched]
        assert (unpacked(node.label_rows, *table.shape) == table).all()
        assert (unpacked(node.vertex_rows, *table.T.shape) == table.T).all()
        assert node.by_vertex[IN_PLAY, : len(untouched)].all()
        weights = node.by_vertex[VALUE, : len(untouched)]
        # Rounding takes less than one unit from each weight, and never adds to it.
        lost = table @ weights - node.by_label[TOTAL, : len(options)]
        assert (lost > -1e-5).all()
        assert (lost <= table.sum(axis=1) * weights.sum() / 32_000 + 1e-5).all()
