"""The endgame only cuts, so its one possible fault is to cut the best set."""

import numpy as np
import pytest

from klsf_core import generate, solve
from klsf_core.algorithms.proving import search_tree
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import build_instance


def as_stars(touches):
    """Every label is a star on one more vertex, so that Comp is exactly the touch bound."""
    labels, hub = touches.shape
    rows = [(hub, vertex, label) for label, vertex in np.argwhere(touches).tolist()]
    return build_instance(range(hub + 1), range(labels), rows)


def stars(seed, n, labels, share):
    rng = np.random.default_rng(seed)
    return as_stars(rng.random((labels, n)) < share * rng.uniform(0.6, 1.4, n))


def search(instance, k, to_beat, at_once=10**6):
    tree, nodes = (
        search_tree.SearchTree(BasicMoves(instance, k), LabelSet((), to_beat), prune=True),
        0,
    )
    while not nodes or tree.depth >= 0:
        nodes += tree.advance(at_once)
    return tree.best.comp, nodes


@pytest.mark.parametrize(
    ("make", "k"),
    [
        (lambda seed: stars(seed, 20 + 3 * seed, 40, 0.3), 4),
        (lambda seed: stars(seed, 100 + 4 * seed, 24, 0.35), 5),
        (lambda seed: stars(seed, 170, 30 + seed, 0.5), 4),
        (lambda seed: generate(90 + seed, 66, 0.5, seed), 4),
    ],
    ids=["few vertices", "five labels", "over 128 vertices", "generated"],
)
@pytest.mark.slow
def test_it_keeps_the_best_set_and_spares_nodes(monkeypatch, make, k):
    nodes = {0: 0, 10**99: 0}
    for seed in range(30):
        instance = make(seed)
        best = solve(instance, k, "exact", prune=False).components
        for least_tree in nodes:
            monkeypatch.setattr(search_tree, "_ENDGAME_TREE", least_tree)
            assert search(instance, k, best + 1)[0] == best
            nodes[least_tree] += search(instance, k, best)[1]
    assert nodes[0] < nodes[10**99] / 2


@pytest.mark.parametrize("labels", [130, 254, 300, 700])
def test_a_planted_cover_is_found_among_many_labels(monkeypatch, labels):
    monkeypatch.setattr(search_tree, "_ENDGAME_TREE", 0)
    for seed in range(20):
        rng, n = np.random.default_rng(seed), 60 + 6 * seed
        planted = rng.choice(labels, 4, replace=False)
        touches = rng.random((labels, n)) < 0.22
        # Equal shares with no overlap: every bound on the way to it is only just met.
        touches[planted] = rng.permutation(n) % 4 == np.arange(4)[:, None]
        assert search(as_stars(touches), 4, 2)[0] == 1


def test_slices_of_any_length_give_the_same_proof():
    instance = generate(200, 100, 0.2, seed=2)
    whole = solve(instance, 6, "exact")
    _, nodes = search(instance, 6, whole.components, at_once=7)
    assert nodes == search(instance, 6, whole.components)[1] > 100
