"""The pilot method: greedy with one level of look-ahead."""

from collections.abc import Iterator

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.narration.narrator import Narrator, bars
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step


class Completions(dict[int, int]):
    """For each label tried at this depth, the Comp that greedy went on to."""


def pilot(moves: BasicMoves) -> Iterator[Step]:
    master = moves.empty
    yield Step("start", master, iterations=0, state=0)
    for depth in range(moves.k):
        completions = Completions()
        for label in sorted(set(range(moves.label_count)) - set(master.labels)):
            # `fill` counts the components itself, so the trial's Comp is left at the master's.
            trial = LabelSet((*master.labels, label), master.comp)
            completed = moves.fill(trial, random_ties=False)
            moves.evaluations += completed.labels == trial.labels  # greedy weighed nothing
            completions[label] = completed.comp
            yield Step("look", completed, state=depth, detail=completions)
        winner = min(completions, key=completions.__getitem__)
        master = moves.recount((*master.labels, winner))
        yield Step("commit", master, None, depth + 1, detail=completions)


def narrate(narrator: Narrator, step: Step) -> None:
    current, title = step.current, "Comp that each look-ahead ends at"
    if step.line == "start":
        narrator.sets = {"C*": None, "M": current, "Look-ahead": None}
        narrator.tell("The master set M starts empty.", current)
    elif step.line == "look":
        depth = step.state or 0
        label = current.labels[depth]
        narrator.shown = narrator.sets["M"] or narrator.moves.empty
        narrator.tell(
            f"Try {narrator.names([label])}: greedy adds {narrator.names(current.labels[depth + 1 :])} "
            f"and ends at {current.comp}; {narrator.against_best()}.",
            current,
            name="Look-ahead",
            bars=bars(title, step.detail_as(Completions), label, lowest_wins=True),
        )
    else:
        label, completions = current.labels[-1], step.detail_as(Completions)
        narrator.shown = narrator.sets["M"] or narrator.moves.empty
        narrator.sets["Look-ahead"] = None
        narrator.tell(
            f"{narrator.names([label])} looked best, at {completions[label]}"
            f"{narrator.tie_note(completions, label)}, so it joins M.",
            current,
            name="M",
            bars=bars(title, completions, label, lowest_wins=True),
        )


ALGORITHM = Algorithm(
    name="pilot",
    title="Pilot method",
    summary="Before committing to a label, lets greedy play out every choice.",
    run=pilot,
    narrate=narrate,
    pseudocode=(
        ("start", "master set M ← no labels"),
        ("", "while |M| < k:"),
        ("", "  for each unused label i:"),
        ("look", "    complete M + i greedily"),
        ("commit", "  add to M the i that ended best"),
        ("end", "return the best completion seen"),
    ),
    iteration="one look-ahead",
    state="depth",
)
