import random
from itertools import combinations

from klsf_core import example, generate
from klsf_core.problem.instance import build_instance
from klsf_core.teaching.fooling import judge
from tests.oracle import comp


def ends_of_greedy(graph, k, chosen=()):
    """Every Comp that greedy can end with, over all its choices at ties."""
    if len(chosen) == k:
        return {comp(graph, chosen)}
    after = {
        each: comp(graph, (*chosen, each))
        for each in range(len(graph.labels))
        if each not in chosen
    }
    tied = [each for each in after if after[each] == min(after.values())]
    return set().union(*(ends_of_greedy(graph, k, (*chosen, each)) for each in tied))


def test_greedy_counts_as_fooled_only_if_no_choice_at_a_tie_saves_it():
    rng, seen = random.Random(3), set()
    small = [generate(9, 5, rng.uniform(0.25, 0.5), seed) for seed in range(120)]
    for graph in (*small, example("trap")):
        (found,) = judge(graph, 2)
        optimum = min(comp(graph, each) for each in combinations(range(len(graph.labels)), 2))
        ends = ends_of_greedy(graph, 2)
        assert (found.best, found.is_proved, found.greedy in ends) == (optimum, True, True)
        outcome = ("fools greedy" in found.sentence(), "lost a tie" in found.sentence())
        assert outcome == (optimum < min(ends), min(ends) == optimum < found.greedy)
        seen.add(outcome)
    assert len(seen) == 3


def test_an_unproved_set_is_not_called_the_optimum():
    (found,) = judge(generate(60, 400, 0.5), 7)
    assert not found.is_proved
    assert "best found" in found.sentence()


def test_a_graph_with_no_edges_or_a_large_k_is_judged():
    assert next(judge(build_instance("AB", ["x"], []), 1))[1:4] == (2, 2, True)
    assert next(judge(example("trap"), 9))[1:4] == (1, 1, True)
