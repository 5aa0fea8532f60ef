"""The greedy randomised adaptive search procedure."""

from collections.abc import Iterator
from itertools import count

from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.algorithms.base.story import Story
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import Step


def grasp(moves: Moves) -> Iterator[Step]:
    for restart in count(1):
        current = moves.exchange(moves.empty, drops=0, adds=1)
        yield Step("first", current, None, restart)
        current = moves.fill(current)
        yield Step("fill", current, None, restart)
        while True:
            before, current = current, moves.local_search(current)
            yield Step("search", current, None, restart)
            if current.comp == before.comp:
                break
        yield Step("keep", current, state=restart)


def narrate(story: Story, step: Step) -> None:
    current = step.current
    if step.line == "first":
        story.sets = {"C*": story.sets.get("C*"), "C": current}
        story.shown = story.moves.empty
        text = f"Restart {step.state} begins with {story.names(current.labels)}, drawn at random."
        story.tell(text, current)
    elif step.line == "fill":
        story.tell_greedy(current, "C")
    elif step.line == "search":
        story.tell_swaps(current, "C")
    else:
        story.tell(f"This restart ends at {current.comp}: {story.against_best()}.", current)


ALGORITHM = Algorithm(
    name="grasp",
    title="GRASP",
    summary="Restarts greedy from a random label again and again, polishing each result.",
    run=grasp,
    narrate=narrate,
    pseudocode=(
        ("", "until it is time to stop:"),
        ("first", "  C ← one random label"),
        ("fill", "  fill C greedily; ties at random"),
        ("", "  while Comp(C) keeps falling:"),
        ("search", "    drop and refill each label of C"),
        ("keep", "  if Comp(C) < Comp(C*):  C* ← C"),
        ("end", "return C*"),
    ),
    iteration="one restart",
    state="restart",
    endless=True,
)
