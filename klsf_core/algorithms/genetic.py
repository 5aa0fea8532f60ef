"""The genetic algorithm, with greedy crossover."""

from collections.abc import Iterator
from typing import NamedTuple

from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.algorithms.base.parameters import Count
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import LabelSet, Step

FIRST_POPULATION = 10
MAX_POPULATION = 10_240  # keeps memory flat on long runs


class Mating(NamedTuple):
    parent: LabelSet
    mate: LabelSet


def evolve(moves: Moves, size: int) -> Iterator[Step]:
    people = []
    for place in range(size):
        people.append(moves.random_set())
        yield Step("seed", people[place], state=0, detail=(place + 1, size))
    for generation in range(1, size // 2 + 1):
        for place in range(size):
            parent, mate = people[place], people[(place + generation) % size]
            child = moves.fill_from(parent.labels + mate.labels)
            yield Step("cross", child, None, generation, detail=Mating(parent, mate))
            child = moves.exchange(child, drops=0, adds=1)
            yield Step("mutate", child, None, generation)
            if len(child.labels) > moves.k:
                child = moves.drop_cheapest(child)
                yield Step("trim", child, None, generation)
            if child.comp < parent.comp:
                people[place] = child
            yield Step("select", child, state=generation)


def genetic(moves: Moves, population: int | None) -> Iterator[Step]:
    size = population or FIRST_POPULATION
    yield from evolve(moves, size)
    while population is None:
        size = min(2 * size, MAX_POPULATION)
        yield from evolve(moves, size)


ALGORITHM = Algorithm(
    name="ga",
    title="Genetic algorithm",
    summary="Breeds label sets: greedy picks a child from two parents' labels, then it mutates.",
    run=genetic,
    pseudocode=(
        ("seed", "make p random sets of k labels"),
        ("", "for generation g = 1 … p/2:"),
        ("", "  for each set i, with mate i + g:"),
        ("cross", "    child ← greedy on their labels"),
        ("mutate", "    add a random label to the child"),
        ("trim", "    drop the label it misses least"),
        ("select", "    if better, the child replaces i"),
        ("", "if p was not given: double it, repeat"),
        ("end", "return the best set seen"),
    ),
    iteration="one individual made",
    state="generation",
    parameters=(
        Count(
            "population",
            "Population p",
            f"Left empty, it starts at {FIRST_POPULATION} and doubles while budget is left.",
            least=2,
            most=MAX_POPULATION,
        ),
    ),
    endless=True,
)
