"""Builds the frames that the player shows for a run."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from klsf_core.algorithms.narration.questions import Question, which_label
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.problem.instance import Instance
from klsf_core.words import counted, listed

_MOST_BARS = 20


@dataclass(frozen=True)
class Frame:
    """Everything that the player shows at one step."""

    line: str
    text: str
    shown: LabelSet  # the set on the graph
    added: list[int]
    removed: list[int]
    sets: list[tuple[str, LabelSet | None]]
    bars: dict[str, Any] | None
    state: float | None
    state_limit: int | None
    next_state: int | None  # the q that this step chooses for the next try
    iteration: int  # how many iterations are complete
    improved: bool
    home: LabelSet | None  # the set that shakes start from
    tried: LabelSet | None  # the set that this step accepts or rejects
    questions: Sequence[Question]  # asked before the frame is shown
    weights: Mapping[int, int]  # by vertex


class Narrator:
    """Collects the frames of one run, and writes the sentences that algorithms share.

    It has its own `BasicMoves`, so narration never changes the run. While a step is narrated,
    `best` is still the best set from before that step.

    While `is_skipping` is true, it follows the run quickly and keeps only the last frame.
    """

    def __init__(self, instance: Instance, k: int, parameters: Mapping[str, Any]) -> None:
        self.parameters = parameters  # of the algorithm that is running
        self.moves = BasicMoves(instance, k)
        self.frames: list[Frame] = []
        self.sets: dict[str, LabelSet | None] = {}
        self.shown = self.best = self.moves.empty
        self.step = Step("", self.shown)
        self.iteration = 0
        self.is_skipping = False
        self.home: LabelSet | None = None
        self.weights: Mapping[int, int] = {}
        self._names = instance.labels
        self._texts = dict(enumerate(map(str, instance.labels)))

    @property
    def improves(self) -> bool:
        """Whether the current step ends an iteration with a new best set."""
        return self.step.iterations is not None and self.step.current.comp < self.best.comp

    def light(self, line: str) -> None:
        """Light this line of the pseudocode for the current step, in place of the step's own."""
        self.step = self.step._replace(line=line)

    def compare_with_best(self) -> str:
        """Update the set called C*, and return a sentence that says whether it improved."""
        before = self.best.comp
        self.sets["C*"] = self.step.current if self.improves else self.best
        if not self.improves:
            return f"The best Comp so far is still {before}."
        if self.best.labels:
            return f"That beats the best Comp so far, which was {before}."
        return "It is the first set, so it is the best so far."

    def names(self, labels: Iterable[int]) -> str:
        """Return the labels' names for a sentence: "East and West", or "labels 3 and 7"."""
        names = [self._names[label] for label in labels]
        if names and isinstance(names[0], int):
            return f"labels {listed(names)}" if len(names) > 1 else f"label {names[0]}"
        return listed(names)

    def changes(self, after: LabelSet) -> tuple[list[int], list[int]]:
        """Return the labels that `after` adds to the set on the graph, and those it removes."""
        before = self.shown.labels
        added = [label for label in after.labels if label not in before]
        return added, [label for label in before if label not in after.labels]

    def changed(self, subject: str, after: LabelSet) -> str:
        """Return a sentence on the labels that `subject` removed and added, to reach `after`."""
        added, removed = self.changes(after)
        old, new = self.names(removed), self.names(added)
        if added and removed:
            return f"{subject} removed {old}, and added {new}."
        if added or removed:
            return f"{subject} added {new}." if added else f"{subject} removed {old}."
        return f"{subject} left the same labels."

    def effect(self, after: LabelSet) -> str:
        """Return a sentence on how Comp changes from the set on the graph to `after`."""
        before = self.shown.comp
        if after.comp < before:
            return f"Components fall from {before} to {after.comp}."
        if after.comp > before:
            return f"Components rise from {before} to {after.comp}."
        return f"The number of components stays at {before}."

    def tell(
        self,
        text: str,
        shown: LabelSet,
        *,
        name: str | None = None,
        line: str | None = None,
        bars: dict[str, Any] | None = None,
        marked: bool = True,
        tried: LabelSet | None = None,
        questions: Sequence[Question] = (),
        next_state: int | None = None,
    ) -> None:
        """Add a frame that shows the set `shown`. From now on, that set is called `name`.

        If `marked` is true, the frame marks the labels that were added and removed.
        """
        if name:
            self.sets[name] = shown
        added, removed = self.changes(shown) if marked and not self.is_skipping else ([], [])
        # A frame with its own `line` comes before the step, so it must not show the result yet.
        step, before = self.step, self.frames[-1] if line else None
        self.frames.append(
            Frame(
                line=line or step.line,
                text=text,
                shown=shown,
                added=added,
                removed=removed,
                sets=list(self.sets.items()),
                bars=bars,
                state=before.state if before else step.state,
                state_limit=step.state_limit,
                next_state=next_state,
                iteration=before.iteration if before else self.iteration,
                improved=self.improves and not before,
                home=self.home,
                tried=tried,
                questions=questions,
                weights=self.weights,
            )
        )
        self.shown = shown
        if self.is_skipping:
            del self.frames[:-1]

    def stop_skipping(self, text: str) -> None:
        """Make the last skipped frame the opening frame. It says `text` and marks nothing."""
        self.is_skipping = False
        self.frames = [
            replace(
                frame, text=text, added=[], removed=[], bars=None, improved=False, tried=None,
                questions=(),
            )
            for frame in self.frames
        ]  # fmt: skip

    def gains(self, base: LabelSet) -> dict[int, int]:
        """Return the gain of each label that is not in `base`."""
        gains = dict(enumerate(self.moves.gains(base)))
        for label in base.labels:
            del gains[label]
        return gains

    def note_ties(self, text: str, values: dict[int, int], chosen: int) -> str:
        """Return `text`, plus a sentence that names any labels as good as the chosen one."""
        others = [label for label in values if values[label] == values[chosen] and label != chosen]
        return f"{text} It was tied with {self.names(others)}." if others else text

    def ask_greedy(self, gains: dict[int, int], chosen: int) -> list[Question]:
        """Return the question about greedy's next label, unless only one label is left."""
        if list(gains.values()).count(gains[chosen]) > 1:
            reason = f"Greedy takes {self.names([chosen])}, but an equal gain is also right."
        else:
            reason = f"Greedy takes {self.names([chosen])}, which has the highest gain."
        return [which_label(gains, chosen, self._texts, reason)] if len(gains) > 1 else []

    def tell_greedy(self, after: LabelSet, name: str, asks: bool = True) -> None:
        """Add one frame for each label that `after` adds to the set on the graph.

        Only the first of these frames has a question, and only if `asks` is true.
        """
        if self.is_skipping:
            self.tell("", after, name=name, marked=False)
            return
        if after.labels == self.shown.labels:
            text = "Greedy adds nothing, because the set is full or no label helps."
            self.tell(text, after, name=name)
        for label in after.labels[len(self.shown.labels) :]:
            gains = self.gains(self.shown)
            grown = LabelSet((*self.shown.labels, label), self.shown.comp - gains[label])
            choice = f"Greedy adds {self.names([label])}, which joins the most."
            self.tell(
                f"{self.note_ties(choice, gains, label)} {self.effect(grown)}",
                grown,
                name=name,
                bars=bars("Gain of each unused label", gains, label),
                questions=self.ask_greedy(gains, label) if asks else (),
            )
            asks = False

    def tell_swaps(self, after: LabelSet, name: str, swaps_on_ties: bool = True) -> None:
        """Add one frame for each label that a pass of local search keeps or replaces."""
        if self.is_skipping:
            self.tell("", after, name=name, marked=False)
            return
        for slot, (old, new) in enumerate(zip(self.shown.labels, after.labels, strict=True)):
            labels = self.shown.labels
            rest = self.moves.evaluate(labels[:slot] + labels[slot + 1 :])
            gains = self.gains(rest)
            swapped = LabelSet((*labels[:slot], new, *labels[slot + 1 :]), rest.comp - gains[new])
            dropped, added, effect = self.names([old]), self.names([new]), self.effect(swapped)
            without = f"Without {dropped} there would be {counted(rest.comp, 'component')}."
            if self.shown.comp == self.moves.floor:
                text = "The set is at the floor, so local search cannot improve it."
            elif old == new and swaps_on_ties:
                text = f"{without} Every other label does worse in its place, so it stays."
            elif old == new:
                text = f"{without} No other label does better in its place, so it stays."
            elif swapped.comp == self.shown.comp:
                text = f"{without} Local search swaps it for {added}, which is as good. {effect}"
            else:
                text = f"{without} Local search swaps it for {added}, which is better. {effect}"
            title = f"Gain in place of {dropped}"
            self.tell(text, swapped, name=name, bars=bars(title, gains, new))


def bars(
    title: str, values: dict[int, int], chosen: int, lowest_wins: bool = False
) -> dict[str, Any]:
    """Return the data for a bar chart of the best labels. The chosen label is always shown."""
    # The sort is stable, so the chosen label comes first among labels with the same value.
    ranked = sorted({chosen: 0} | values, key=values.__getitem__, reverse=not lowest_wins)
    shown, hidden = ranked[:_MOST_BARS], ranked[_MOST_BARS:]
    if chosen in hidden:
        hidden.remove(chosen)
        hidden.insert(0, shown.pop())
        shown.append(chosen)
    rest = f"{len(hidden)} more, from {values[hidden[0]]} to {values[hidden[-1]]}" if hidden else ""
    return {
        "title": title,
        "items": [(label, values[label]) for label in shown],
        "chosen": chosen,
        "rest": rest,
    }
