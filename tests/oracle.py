"""Independent answers, from networkx and brute force, and the graphs to ask them about."""

import random
from itertools import combinations

import networkx as nx

from klsf_core.problem.instance import build_instance


def comp(instance, labels):
    """Comp of a set of label indices."""
    graph = nx.empty_graph(instance.n)
    graph.add_edges_from((u, v) for u, v, label in instance.edges.tolist() if label in labels)
    return nx.number_connected_components(graph)


def optimum(instance, k):
    count = len(instance.labels)
    return min(comp(instance, chosen) for chosen in combinations(range(count), min(k, count)))


def random_instance(seed, n=None, labels=None, edges=None):
    """Often has parallel edges, unused labels and several components."""
    rng = random.Random(seed)
    n = n or rng.choice([1, 2, 5, 12, 30, 63, 64, 65])
    labels = labels or rng.randint(1, 10)
    used = rng.sample(range(labels), max(1, labels - rng.randint(0, 2)))
    edges = rng.choice([0, n // 2, n, 2 * n, 4 * n]) if edges is None else edges
    rows = [(rng.randrange(n), rng.randrange(n), rng.choice(used)) for _ in range(edges)]
    rows += [(u, v, rng.choice(used)) for u, v, _ in rows[:3]]
    return build_instance(range(n), range(labels), rows)


def best_swap(instance, labels):
    """The lowest Comp one swap away."""
    unused = set(range(len(instance.labels))) - set(labels)
    return min(comp(instance, set(labels) - {old} | {new}) for old in labels for new in unused)


def outcomes(sets, comps):
    """How each set of a run ended, from the definitions. The first set is the start."""
    sets, comps, found = [set(each) for each in sets], list(comps), ["start"]
    for at in range(1, len(sets)):
        lowest = min(comps[:at])
        if comps[at] < lowest:
            found.append("better")
        elif sets[at] == sets[comps.index(lowest)]:
            found.append("same")
        elif sets[at] in sets[:at]:
            found.append("seen")
        else:
            found.append("tie" if comps[at] == lowest else "worse")
    return found
