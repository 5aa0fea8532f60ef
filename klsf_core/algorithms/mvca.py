"""Greedy. The paper calls it MVCA, the maximum vertex covering algorithm."""

from collections.abc import Iterator

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.work_estimates import scanning
from klsf_core.algorithms.narration.narrator import Narrator, bars
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import Step


def mvca(moves: BasicMoves) -> Iterator[Step]:
    current = moves.empty
    yield Step("start", current, iterations=0, state=0)
    while len(current.labels) < moves.k and current.comp > moves.floor:
        current = moves.add_best(current, random_ties=False)
        yield Step("add", current, state=len(current.labels))


def narrate(narrator: Narrator, step: Step) -> None:
    if step.line == "start":
        text = f"With no labels, each of the {step.current.comp} vertices is a component."
        narrator.tell(text, step.current, name="C")
        return
    gains, label = narrator.gains(narrator.shown), step.current.labels[-1]
    narrator.tell(
        "A label's gain is how many components fewer it would leave. "
        f"The highest gain now is {gains[label]}.",
        narrator.shown,
        line="weigh",
        bars=bars("Gain of each unused label", gains, label),
        questions=narrator.ask_greedy(gains, label),
    )
    narrator.tell_greedy(step.current, "C", asks=False)


ALGORITHM = Algorithm(
    name="mvca",
    title="Greedy",
    summary="Adds the label that joins the most components, up to k times. It never takes a "
    "label back.",
    run=mvca,
    narrate=narrate,
    work=scanning,
    pseudocode=(
        ("start", "C ← no labels"),
        ("", "while |C| < k and Comp(C) > floor:"),
        ("weigh", "  find each unused label's gain"),
        ("add", "  add the first with the highest gain"),
        ("end", "return C"),
    ),
    iteration="adding one label",
    state="labels in C",
    makes_tries=False,
    note_on_tries="Greedy builds one set, label by label. It makes no tries, so it has no bar.",
    core_only=True,
)
