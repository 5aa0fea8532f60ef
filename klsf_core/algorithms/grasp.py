"""The greedy randomised adaptive search procedure."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm, Pseudocode
from klsf_core.algorithms.declaring.parameters import Share
from klsf_core.algorithms.declaring.work_estimates import Sizes, ranking, scanning
from klsf_core.algorithms.narration.narrator import Narrator, bars
from klsf_core.algorithms.vns.parts.descents import (
    DESCENTS,
    descent_parameter,
    tell_stage,
)
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.words import counted

RCL = Share(
    "rcl",
    "Candidate list",
    "How wide the restricted candidate list is, from 0 to 1. Each label is drawn at random from "
    "this list. At 0 the list has only the labels with the highest gain. At 1 it has every label "
    "with any gain. Textbooks call this number α.",
    0.0,
)


def candidates(gains: Mapping[int, int], rcl: float) -> list[int]:
    """Return the restricted candidate list: the labels whose gain is near enough the highest."""
    useful = {label: gain for label, gain in gains.items() if gain > 0}
    highest, lowest = max(useful.values()), min(useful.values())
    least = highest - rcl * (highest - lowest) - 1e-9  # the margin is for rounding errors
    return [label for label, gain in useful.items() if gain >= least]


def grasp(moves: BasicMoves, descent: str, rcl: float) -> Iterator[Step]:
    for restart in count(1):
        current = moves.exchange(moves.empty, drops=0, adds=1)
        yield Step("first", current, None, restart)
        if rcl == 0:
            current = moves.fill(current)  # the same rule, but compiled
            yield Step("fill", current, None, restart)
        while len(current.labels) < moves.k and current.comp > moves.floor:
            gains = dict(enumerate(moves.gains(current)))
            label = moves.rng.choice(candidates(gains, rcl))
            current = LabelSet((*current.labels, label), current.comp - gains[label])
            yield Step("draw", current, None, restart)
        filled = current
        for current, how in DESCENTS[descent].run(moves, filled):
            yield Step("search", current, None, restart, detail=how)
        yield Step("keep", current, state=restart)


def pseudocode(parameters: Mapping[str, Any]) -> Pseudocode:
    greedy = (("fill", "  fill C greedily, with random ties"),)
    drawn = (
        ("", "  while |C| < k:"),
        ("draw", "    list the labels with high gains,"),
        ("draw", "    and add one of them at random"),
    )
    return (
        ("", "until it is time to stop:"),
        ("first", "  C ← one random label"),
        *(drawn if parameters["rcl"] else greedy),
        *DESCENTS[parameters["descent"]].lines("C"),
        ("compare", "  if Comp(C) < Comp(C*):"),
        ("keep", "    C* ← C"),
        ("end", "return C*"),
    )


def narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    if step.line == "first":
        narrator.sets = {"C*": narrator.sets.get("C*"), "C": current}
        narrator.shown = narrator.moves.empty
        text = (
            f"Restart {step.state} begins with {narrator.names(current.labels)}, drawn at random."
        )
        narrator.tell(text, current)
    elif step.line == "fill":
        narrator.tell_greedy(current, "C")
    elif step.line == "draw":
        gains, label = narrator.gains(narrator.shown), current.labels[-1]
        listed = candidates(gains, narrator.parameters["rcl"])
        text = (
            f"The candidate list has {counted(len(listed), 'label')}, with a gain of at least "
            f"{min(gains[each] for each in listed)}. GRASP draws {narrator.names([label])} from it."
        )
        chart = bars("Gain of each unused label", gains, label)
        narrator.tell(f"{text} {narrator.effect(current)}", current, name="C", bars=chart)
    elif step.line == "search":
        tell_stage(narrator, step, "C")
    else:
        narrator.light("keep" if narrator.improves else "compare")
        text = f"This restart ends with Comp {current.comp}."
        narrator.tell(f"{text} {narrator.compare_with_best()}", current)


def work(sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Estimate the work of a run. A list of candidates needs the gain of every label."""
    return (ranking if parameters["rcl"] else scanning)(sizes, parameters, evaluations)


ALGORITHM = Algorithm(
    name="grasp",
    title="GRASP",
    summary="Runs greedy many times, each time from a random first label. Local search then "
    "improves each result.",
    run=grasp,
    narrate=narrate,
    work=work,
    pseudocode=pseudocode,
    iteration="one restart",
    state="restart",
    plots_state=False,
    parameters=(descent_parameter("stall", "pass", "full", "paper"), RCL),
    endless=True,
)
