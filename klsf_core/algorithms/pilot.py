"""The pilot method, which lets greedy look ahead before each label is chosen."""

from collections.abc import Iterator, Mapping
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.work_estimates import Sizes
from klsf_core.algorithms.narration.narrator import Narrator, bars
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step


class Completions(dict[int, int]):
    """For each label tried at this depth, the Comp that greedy reached from it."""


def pilot(moves: BasicMoves) -> Iterator[Step]:
    master = moves.empty
    yield Step("start", master, iterations=0, state=0)
    for depth in range(moves.k):
        completions = Completions()
        for label in sorted(set(range(moves.label_count)) - set(master.labels)):
            # `fill` counts the components itself, so the Comp given here does not matter.
            trial = LabelSet((*master.labels, label), master.comp)
            completed = moves.fill(trial, random_ties=False)
            if completed.labels == trial.labels:
                moves.evaluations += 1  # greedy added nothing, but the set was still counted
            completions[label] = completed.comp
            yield Step("look", completed, state=depth, detail=completions)
        winner = min(completions, key=completions.__getitem__)
        master = moves.recount((*master.labels, winner))
        yield Step("commit", master, None, depth + 1, detail=completions)


def narrate(narrator: Narrator, step: Step) -> None:
    current, title = step.current, "Comp at the end of each look-ahead"
    if step.line == "start":
        narrator.sets = {"C*": None, "M": current, "Look-ahead": None}
        narrator.tell(
            "The master set M holds the labels that are chosen so far. It starts empty.", current
        )
    elif step.line == "look":
        depth = int(step.state or 0)
        label = current.labels[depth]
        narrator.shown = narrator.sets["M"] or narrator.moves.empty
        narrator.tell(
            f"This look-ahead tries {narrator.names([label])}. Greedy then adds "
            f"{narrator.names(current.labels[depth + 1 :])}, and ends with Comp {current.comp}. "
            f"{narrator.compare_with_best()}",
            current,
            name="Look-ahead",
            bars=bars(title, step.detail_as(Completions), label, lowest_wins=True),
        )
    else:
        label, completions = current.labels[-1], step.detail_as(Completions)
        narrator.shown = narrator.sets["M"] or narrator.moves.empty
        narrator.sets["Look-ahead"] = None
        text = (
            f"The look-ahead from {narrator.names([label])} ended best, with Comp "
            f"{completions[label]}, so that label joins M."
        )
        narrator.tell(
            narrator.note_ties(text, completions, label),
            current,
            name="M",
            bars=bars(title, completions, label, lowest_wins=True),
        )


def work(sizes: Sizes, parameters: Mapping[str, Any], evaluations: int) -> float:
    """Estimate the work of a run. With k = 1, each look-ahead evaluates just one set."""
    if sizes.k == 1:
        return min(evaluations, sizes.label_count) * sizes.alone
    return evaluations * sizes.in_scan


ALGORITHM = Algorithm(
    name="pilot",
    title="Pilot method",
    summary="Tries every possible next label, and lets greedy finish the set each time. Then it "
    "keeps the label that led to the best set.",
    run=pilot,
    narrate=narrate,
    work=work,
    pseudocode=(
        ("start", "master set M ← no labels"),
        ("", "while |M| < k:"),
        ("", "  for each unused label i:"),
        ("look", "    complete M + i greedily"),
        ("commit", "  add to M the i that ended best"),
        ("end", "return the best set seen"),
    ),
    iteration="one look-ahead",
    state="depth",
    note_on_tries="Its tries are its look-aheads. It uses no chance, so the seed changes nothing.",
)
