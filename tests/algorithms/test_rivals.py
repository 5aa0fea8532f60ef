"""Simulated annealing, ILS and LNS, followed step by step by their textbook definitions.

Each reference keeps its own current set, and counts components with networkx. It takes only the
random choices from the run, and checks that the definition allows each of them.
"""

import math
import random

import pytest

from klsf_core import example, generate, trajectory
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from tests.oracle import comp

PROBLEMS = [(example(), 5), (generate(40, 24, 0.09, 3), 6), (generate(30, 14, 0.12, 8), 3)]


def steps_of(instance, k, name, seed, iterations, **parameters):
    """The labels of each step of a run, in their order."""
    search = Search(instance, k, Settings(name, parameters, seed, StopRule(None, iterations)))
    steps = []
    while not search.stop_reason:
        search.advance(on_step=steps.append)
    assert search.iterations == iterations
    return (step.current.labels for step in steps), search.best.comp


def others(instance, labels):
    return [label for label in range(len(instance.labels)) if label not in labels]


def check_removal(current, rest, count):
    assert set(rest) <= set(current)
    assert len(rest) == len(current) - count


def check_greedy(instance, rest, filled, k):
    assert (filled[: len(rest)], len(set(filled))) == (rest, k)
    for size in range(len(rest), k):
        base = set(filled[:size])
        lowest = min(comp(instance, base | {label}) for label in others(instance, base))
        assert comp(instance, base | {filled[size]}) == lowest


def check_pass(instance, before, after):
    """Each label in turn is replaced by the best one for its place, which may be itself."""
    for place in range(len(before)):
        rest = {*after[:place], *before[place + 1 :]}
        lowest = min(comp(instance, rest | {label}) for label in others(instance, rest))
        assert comp(instance, rest | {after[place]}) == lowest


@pytest.mark.parametrize(("instance", "k"), PROBLEMS)
@pytest.mark.parametrize(
    "given", [{}, {"temperature": "2", "cooling": 0.5, "temperature_length": 40}], ids=str
)
def test_simulated_annealing(instance, k, given):
    """Kirkpatrick, Gelatt and Vecchi (1983). This follows the run of the fast path."""
    values, seed = Settings("sa", given).parameters, k
    run = trajectory(instance, k, "sa", seed, max_iterations=1500, **given)
    index = {name: label for label, name in enumerate(instance.labels)}
    current, *neighbours = ({index[name] for name in labels} for labels in run["labels"])
    dice = random.Random(random.Random(seed).getrandbits(32))
    temperature, temperatures, rises = float(values["temperature"]), [], []
    length = values["temperature_length"] or k * (len(index) - k)
    for count, neighbour in enumerate(neighbours, 1):
        assert (len(neighbour), len(neighbour - current)) == (k, 1)
        delta, drawn = comp(instance, neighbour) - comp(instance, current), dice.random()
        if delta <= 0 or drawn < math.exp(-delta / temperature):
            current = neighbour
            rises.append(delta > 0)
        temperatures.append(temperature)
        if count % length == 0:
            temperature *= values["cooling"]
            temperature = float(values["temperature"]) if temperature < 0.2 else temperature
    assert len(neighbours) == 1500
    assert any(rises)
    assert list(run["components"][1:]) == [comp(instance, each) for each in neighbours]
    search = Search(instance, k, Settings("sa", given, seed, StopRule(None, 1500)))
    search.finish()
    shown = search.snapshot().trace[1:]
    assert [point.state for point in shown] == [temperatures[p.iteration - 1] for p in shown]


@pytest.mark.parametrize(("instance", "k"), PROBLEMS)
@pytest.mark.parametrize("strength", [None, 3])
def test_iterated_local_search(instance, k, strength):
    """Lourenço, Martin and Stützle (2003): perturb, do local search, and keep the better set."""
    steps, best = steps_of(instance, k, "ils", 2, 12, strength=strength)
    current = next(steps)
    for rest, perturbed, improved, _ in zip(*[steps] * 4, strict=True):
        check_removal(current, rest, strength or k // 2)
        check_greedy(instance, rest, perturbed, k)
        check_pass(instance, perturbed, improved)
        if comp(instance, set(improved)) < comp(instance, set(current)):
            current = improved
    assert best == comp(instance, set(current))


@pytest.mark.parametrize(("instance", "k"), PROBLEMS)
@pytest.mark.parametrize("strength", [None, 3])
def test_large_neighbourhood_search(instance, k, strength):
    """Pisinger and Ropke (2010): destroy, repair, and accept a set that is not worse."""
    steps, best = steps_of(instance, k, "lns", 2, 25, strength=strength)
    current = next(steps)
    for destroyed, repaired, _ in zip(*[steps] * 3, strict=True):
        check_removal(current, destroyed, strength or k // 2)
        check_greedy(instance, destroyed, repaired, k)
        if comp(instance, set(repaired)) <= comp(instance, set(current)):
            current = repaired
    assert best == comp(instance, set(current))
