"""The genetic algorithm, with greedy crossover."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count
from klsf_core.algorithms.declaring.work_estimates import CALL, Sizes
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

FIRST_POPULATION = 10
MAX_POPULATION = 10_240  # limits the memory that a long run uses


class Seeding(NamedTuple):
    """Says which random set of the first population a step made, counted from 1."""

    place: int
    size: int


class Mating(NamedTuple):
    """The two parents of a child."""

    parent: LabelSet
    mate: LabelSet


def evolve(moves: BasicMoves, size: int) -> Iterator[Step]:
    """Make a population of `size` random sets, and evolve it for `size` // 2 generations."""
    population = []
    for place in range(size):
        population.append(moves.random_set())
        yield Step("seed", population[place], state=0, detail=Seeding(place + 1, size))
    for generation in range(1, size // 2 + 1):
        for place in range(size):
            parent, mate = population[place], population[(place + generation) % size]
            child = moves.fill_from(parent.labels + mate.labels)
            yield Step("cross", child, None, generation, detail=Mating(parent, mate))
            child = moves.exchange(child, drops=0, adds=1)
            yield Step("mutate", child, None, generation)
            if len(child.labels) > moves.k:
                child = moves.drop_cheapest(child)
                yield Step("trim", child, None, generation)
            if child.comp < parent.comp:
                population[place] = child
            yield Step("select", child, state=generation)


def genetic(moves: BasicMoves, population: int | None) -> Iterator[Step]:
    size = population or FIRST_POPULATION
    yield from evolve(moves, size)
    while population is None:
        size = min(2 * size, MAX_POPULATION)
        yield from evolve(moves, size)


def narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    added, removed = narrator.changes(current)
    if step.line == "seed":
        narrator.sets = {"C*": None, "Newcomer": current}
        place, size = step.detail_as(Seeding)
        text = f"Random set {place} of {size} has {counted(current.comp, 'component')}."
        narrator.tell(f"{text} {narrator.compare_with_best()}", current, marked=False)
    elif step.line == "cross":
        parent, mate = step.detail_as(Mating)
        narrator.sets = {"C*": narrator.best, "Parent i": parent, "Its mate": mate}
        narrator.tell(
            f"In generation {step.state}, two parents have Comp {parent.comp} and {mate.comp}. "
            f"Greedy builds a child from their labels. The child has Comp {current.comp}.",
            current,
            name="Child",
            marked=False,
        )
    elif step.line == "mutate":
        text = f"Mutation adds {narrator.names(added)} at random. {narrator.effect(current)}"
        narrator.tell(text, current, name="Child")
    elif step.line == "trim":
        text = (
            f"The child has too many labels, so it drops {narrator.names(removed)}, which it "
            f"needs least. {narrator.effect(current)}"
        )
        narrator.tell(text, current, name="Child")
    else:
        rival = (narrator.sets["Parent i"] or current).comp
        if current.comp < rival:
            text = f"The child has Comp {current.comp}. It replaces its parent, which has {rival}."
        else:
            narrator.light("compare")
            text = (
                f"The child has Comp {current.comp}. Its parent has {rival}, so the parent stays."
            )
        narrator.tell(f"{text} {narrator.compare_with_best()}", current)


def work(sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Estimate the work of a run. A child takes several moves, but only about k² evaluations."""
    k, seeds = sizes.k, min(parameters["population"] or FIRST_POPULATION, evaluations)
    child = 3 * CALL + sizes.counting * (2 + k.bit_length()) + k * (sizes.label_count + sizes.n) / 2
    children = evaluations / (0.75 * k**2 + 3)
    return seeds * sizes.alone + children * child


ALGORITHM = Algorithm(
    name="ga",
    title="Genetic algorithm",
    summary="Keeps a population of label sets. Greedy builds a child from the labels of two "
    "parents, and then a random mutation changes the child.",
    run=genetic,
    narrate=narrate,
    work=work,
    pseudocode=(
        ("seed", "make p random sets of k labels"),
        ("", "for generation g = 1 … p/2:"),
        ("", "  for each set i, with mate i + g:"),
        ("cross", "    child ← greedy on their labels"),
        ("mutate", "    add a random label to the child"),
        ("trim", "    drop the label it needs least"),
        ("compare", "    if the child is better than i:"),
        ("select", "      the child replaces i"),
        ("", "unless you set p: double p, repeat"),
        ("end", "return the best set seen"),
    ),
    iteration="making one new set",
    state="generation",
    parameters=(
        Count(
            "population",
            "Population p",
            "How many sets the population has. If you leave it empty, it starts at "
            f"{FIRST_POPULATION}, and doubles each time that the algorithm starts again.",
            least=2,
            most=MAX_POPULATION,
        ),
    ),
    endless=True,
    effort=100,
)
