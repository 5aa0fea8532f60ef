"""The pilot method: greedy with one level of look-ahead."""

from collections.abc import Iterator

from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import LabelSet, Step


def pilot(moves: Moves) -> Iterator[Step]:
    master = moves.empty
    yield Step("start", master, iterations=0, state=0)
    for depth in range(moves.k):
        completions: dict[int, int] = {}
        for label in sorted(set(range(moves.label_count)) - set(master.labels)):
            # `fill` counts the components itself, so the trial's Comp is left at the master's.
            trial = LabelSet((*master.labels, label), master.comp)
            completed = moves.fill(trial, random_ties=False)
            completions[label] = completed.comp
            yield Step("look", completed, state=depth)
        winner = min(completions, key=completions.__getitem__)
        master = moves.evaluate((*master.labels, winner))
        yield Step("commit", master, None, depth + 1)


ALGORITHM = Algorithm(
    name="pilot",
    title="Pilot method",
    summary="Before committing to a label, lets greedy play out every choice.",
    run=pilot,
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
