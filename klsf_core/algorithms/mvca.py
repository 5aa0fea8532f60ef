"""The maximum vertex covering algorithm: plain greedy."""

from collections.abc import Iterator

from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import Step


def mvca(moves: Moves) -> Iterator[Step]:
    current = moves.empty
    yield Step("start", current, iterations=0, state=0)
    while len(current.labels) < moves.k and current.comp > moves.floor:
        current = moves.add_best(current, random_ties=False)
        yield Step("add", current, state=len(current.labels))


ALGORITHM = Algorithm(
    name="mvca",
    title="MVCA (greedy)",
    summary="Adds the label that joins most, k times over, and never looks back.",
    run=mvca,
    pseudocode=(
        ("start", "C ← no labels"),
        ("", "while |C| < k and Comp(C) > floor:"),
        ("weigh", "  find each unused label's gain"),
        ("add", "  add the highest; ties go to the first"),
        ("end", "return C"),
    ),
    iteration="one label added",
    state="labels in C",
)
