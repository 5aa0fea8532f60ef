"""The genetic algorithm, with greedy crossover."""

from collections.abc import Iterator
from typing import NamedTuple

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import Count
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

FIRST_POPULATION = 10
MAX_POPULATION = 10_240  # keeps memory flat on long runs


class Seeding(NamedTuple):
    place: int
    size: int


class Mating(NamedTuple):
    parent: LabelSet
    mate: LabelSet


def evolve(moves: BasicMoves, size: int) -> Iterator[Step]:
    people = []
    for place in range(size):
        people.append(moves.random_set())
        yield Step("seed", people[place], state=0, detail=Seeding(place + 1, size))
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
        text = f"Random set {place} of {size} has {counted(current.comp, 'component')}"
        narrator.tell(f"{text}: {narrator.against_best()}.", current, marked=False)
    elif step.line == "cross":
        parent, mate = step.detail_as(Mating)
        narrator.sets = {"C*": narrator.best, "Parent i": parent, "Its mate": mate}
        narrator.tell(
            f"Generation {step.state}: from the labels of parents with Comp {parent.comp} and "
            f"{mate.comp}, greedy picks a child with Comp {current.comp}.",
            current,
            name="Child",
            marked=False,
        )
    elif step.line == "mutate":
        text = f"Mutation adds {narrator.names(added)}: {narrator.became(current)}."
        narrator.tell(text, current, name="Child")
    elif step.line == "trim":
        text = f"The child misses {narrator.names(removed)} least, so it goes: {narrator.became(current)}."
        narrator.tell(text, current, name="Child")
    else:
        rival = (narrator.sets["Parent i"] or current).comp
        fate = "replaces its parent" if current.comp < rival else "does not beat its parent"
        text = f"The child, at {current.comp}, {fate}, at {rival}; {narrator.against_best()}."
        narrator.tell(text, current)


ALGORITHM = Algorithm(
    name="ga",
    title="Genetic algorithm",
    summary="Breeds label sets: greedy picks a child from two parents' labels, then it mutates.",
    run=genetic,
    narrate=narrate,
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
    effort=100,
)
