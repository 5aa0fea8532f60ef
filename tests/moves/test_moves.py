import random

import pytest

from klsf_core import Moves, generate
from klsf_core.kernels import sets
from klsf_core.moves.greedy_curve import benchmark_k, greedy_curve, greedy_order
from tests.oracle import comp, random_instance


def plain_gains(instance, labels):
    before = comp(instance, set(labels))
    return [before - comp(instance, {*labels, label}) for label in range(len(instance.labels))]


@pytest.mark.parametrize("seed", range(40))
def test_bounded_best_label_equals_the_plain_search(seed):
    instance = random_instance(seed, labels=25)
    moves = Moves(instance, 25)
    current = moves.evaluate(random.Random(seed).sample(range(25), seed % 4))
    for _ in range(5):
        gains = plain_gains(instance, current.labels)
        grown = moves.add_best(current, random_ties=False)
        added = (gains.index(max(gains)),) if max(gains) else ()
        assert grown == (current.labels + added, current.comp - max(gains))
        current = grown


@pytest.mark.parametrize("shape", [(80, 300, 0.9), (150, 600, 0.3), (3000, 600, 0.0005)])
def test_bounds_hold_across_blocks_of_labels_and_with_no_touch_table(shape):
    instance = generate(*shape, seed=3)
    moves, plain = Moves(instance, 12), Moves(instance, 12)
    assert (len(moves.graph.touch) == 0) == (instance.n == 3000)
    current = moves.empty
    while len(current.labels) < 25 and current.comp > moves.floor:
        gains = plain.gains(current)
        current = moves.add_best(current, random_ties=False)
        assert current.labels[-1] == gains.index(max(gains))
    assert current.comp == comp(instance, set(current.labels))


def test_random_ties_are_uniform_over_exactly_the_best_labels():
    instance = random_instance(5, n=12, labels=10, edges=20)
    moves = Moves(instance, 10)
    start = next(
        moves.evaluate([label])
        for label in range(10)
        if (gains := plain_gains(instance, [label])).count(max(gains)) > 1
    )
    gains = plain_gains(instance, start.labels)
    best = [label for label in range(10) if gains[label] == max(gains)]
    drawn = [moves.add_best(start).labels[-1] for _ in range(3000)]
    assert sorted(set(drawn)) == best
    assert all(abs(drawn.count(label) / 3000 - 1 / len(best)) < 0.04 for label in best)


@pytest.mark.parametrize("seed", range(20))
def test_local_search_makes_the_best_swap_in_each_slot(seed):
    instance = random_instance(seed, n=30, labels=14, edges=60)
    moves = Moves(instance, 5, seed)
    before = moves.random_set()
    after = moves.local_search(before)
    labels = list(before.labels)
    for slot in range(5):
        rest = labels[:slot] + labels[slot + 1 :]
        lowest = min(comp(instance, {*rest, label}) for label in range(14))
        labels[slot] = after.labels[slot]
        assert comp(instance, set(labels)) == lowest
    assert after.comp == comp(instance, set(after.labels))


@pytest.mark.parametrize(
    ("labels", "q", "kept", "added"),
    [(20, 2, 2, 0), (20, 4, 0, 0), (20, 6, 0, 2), (20, 99, 0, 4), (5, 8, 0, 1)],
)
def test_shaking_drops_then_adds_from_outside(labels, q, kept, added):
    instance = generate(20, labels, 0.3)
    moves = Moves(instance, 4)
    start = moves.random_set()
    shaken = moves.shake(start, q)
    assert len(set(shaken.labels) & set(start.labels)) == kept
    assert len(set(shaken.labels) - set(start.labels)) == added
    assert shaken.comp == comp(instance, set(shaken.labels))


@pytest.mark.parametrize("seed", range(10))
def test_crossover_and_cheapest_drop(seed):
    instance = random_instance(seed, n=30, labels=14, edges=50)
    moves = Moves(instance, 3, seed)
    allowed = set(moves.random_set().labels + moves.random_set().labels)
    child = moves.fill_from(allowed)
    assert set(child.labels) <= allowed
    assert comp(instance, child.labels[:1]) == min(comp(instance, {label}) for label in allowed)
    lowest = min(comp(instance, set(child.labels) - {label}) for label in child.labels)
    assert moves.drop_cheapest(child).comp == lowest
    assert moves.gains(child) == plain_gains(instance, child.labels)


def test_greedy_curve_and_benchmark_k():
    instance = generate(60, 50, 0.2, seed=2)
    order = greedy_order(instance)
    curve = greedy_curve(instance, order)
    assert curve == [comp(instance, order[:k]) for k in range(len(order) + 1)]
    k = benchmark_k(50, curve)
    assert k in (25, 12, 6, 3)
    assert curve[k] > curve[-1] == curve[min(2 * k + 1, len(curve) - 1)]
    assert benchmark_k(7, [5]) == benchmark_k(0, [1]) == 1


def test_each_kernel_is_compiled_for_one_signature():
    moves = Moves(generate(10, 5, 0.5), 2)
    moves.fill(moves.add_best(moves.empty))
    moves.fill_from([0, 1])
    assert len(sets.grow.signatures) == 1
