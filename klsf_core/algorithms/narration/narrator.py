"""Builds the player's frames. It works on moves of its own, so telling never disturbs a run."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from klsf_core.algorithms.narration.questions import Question, which_label
from klsf_core.moves.basic import BasicMoves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.problem.instance import Instance
from klsf_core.words import counted, listed

_MOST_BARS = 20


@dataclass(frozen=True)
class Frame:
    line: str
    text: str
    shown: LabelSet  # the set on the graph
    added: list[int]
    removed: list[int]
    sets: list[tuple[str, LabelSet | None]]
    bars: dict[str, Any] | None
    state: int | None
    state_limit: int | None
    iteration: int  # those completed so far
    improved: bool
    home: LabelSet | None  # the set that shakes start from
    tried: LabelSet | None  # the set whose fate this step decides
    questions: Sequence[Question]  # to ask before it
    weights: Mapping[int, int]  # by vertex


class Narrator:
    """While a step is narrated, `best` is still the best set before it."""

    def __init__(self, instance: Instance, k: int, parameters: Mapping[str, Any]) -> None:
        self.parameters = parameters  # of the algorithm that it tells of
        self.moves = BasicMoves(instance, k)
        self.frames: list[Frame] = []
        self.sets: dict[str, LabelSet | None] = {}
        self.shown = self.best = self.moves.empty
        self.step = Step("", self.shown)
        self.iteration = 0
        self.home: LabelSet | None = None
        self.weights: Mapping[int, int] = {}
        self._names = instance.labels
        self._texts = dict(enumerate(map(str, instance.labels)))

    @property
    def improves(self) -> bool:
        return self.step.iterations is not None and self.step.current.comp < self.best.comp

    def against_best(self) -> str:
        """Also brings the set called C* up to date."""
        before = self.best.comp
        self.sets["C*"] = self.step.current if self.improves else self.best
        if not self.improves:
            return f"the best is still {before}"
        return f"a new best, down from {before}" if self.best.labels else "the first best"

    def names(self, labels: Iterable[int]) -> str:
        names = [self._names[label] for label in labels]
        if names and isinstance(names[0], int):
            return f"label{'s' * (len(names) > 1)} {listed(names)}"
        return listed(names)

    def changes(self, after: LabelSet) -> tuple[list[int], list[int]]:
        """What `after` adds to the set on the graph, and what it removes."""
        before = self.shown.labels
        added = [label for label in after.labels if label not in before]
        return added, [label for label in before if label not in after.labels]

    def became(self, after: LabelSet) -> str:
        before = counted(self.shown.comp, "component")
        return (
            f"still {before}" if after.comp == self.shown.comp else f"{before} became {after.comp}"
        )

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
    ) -> None:
        """Add a frame that shows `shown`, which from now on is the set called `name`."""
        if name:
            self.sets[name] = shown
        added, removed = self.changes(shown) if marked else ([], [])
        # A frame on another line leads up to the step, and must not give its outcome away.
        step, before = self.step, self.frames[-1] if line else None
        self.frames.append(
            Frame(
                line=line or step.line,
                text=text[0].upper() + text[1:] if text.startswith("label") else text,
                shown=shown,
                added=added,
                removed=removed,
                sets=list(self.sets.items()),
                bars=bars,
                state=before.state if before else step.state,
                state_limit=step.state_limit,
                iteration=before.iteration if before else self.iteration,
                improved=self.improves and not before,
                home=self.home,
                tried=tried,
                questions=questions,
                weights=self.weights,
            )
        )
        self.shown = shown

    def gains(self, base: LabelSet) -> dict[int, int]:
        gains = dict(enumerate(self.moves.gains(base)))
        for label in base.labels:
            del gains[label]
        return gains

    def tie_note(self, values: dict[int, int], chosen: int) -> str:
        others = [label for label in values if values[label] == values[chosen] and label != chosen]
        return f", tied with {self.names(others)}" if others else ""

    def ask_greedy(self, gains: dict[int, int], chosen: int) -> list[Question]:
        is_tied = list(gains.values()).count(gains[chosen]) > 1
        reason = f"It takes {self.names([chosen])}{', but any tie is as good' * is_tied}."
        return [which_label(gains, chosen, self._texts, reason)] if len(gains) > 1 else []

    def tell_greedy(self, after: LabelSet, name: str, asks: bool = True) -> None:
        """One frame for each label that `after` adds to the set on the graph. It asks the first."""
        if after.labels == self.shown.labels:
            self.tell(
                "Greedy has nothing to add: the set is full or no label helps.", after, name=name
            )
        for label in after.labels[len(self.shown.labels) :]:
            gains = self.gains(self.shown)
            grown = LabelSet((*self.shown.labels, label), self.shown.comp - gains[label])
            self.tell(
                f"Greedy adds {self.names([label])}, the highest gain at {gains[label]}"
                f"{self.tie_note(gains, label)}: {self.became(grown)}.",
                grown,
                name=name,
                bars=bars("Gain of each unused label", gains, label),
                questions=self.ask_greedy(gains, label) if asks else (),
            )
            asks = False

    def tell_swaps(self, after: LabelSet, name: str, rivals: str = "does as well") -> None:
        """One frame for each slot of a local search pass, which changes labels in place."""
        for slot, (old, new) in enumerate(zip(self.shown.labels, after.labels, strict=True)):
            labels = self.shown.labels
            rest = self.moves.evaluate(labels[:slot] + labels[slot + 1 :])
            gains = self.gains(rest)
            swapped = LabelSet((*labels[:slot], new, *labels[slot + 1 :]), rest.comp - gains[new])
            dropping = f"Without {self.names([old])} there are {rest.comp} components"
            if self.shown.comp == self.moves.floor:
                text = "The set is at the floor, so local search has nothing to gain."
            elif old == new:
                text = f"{dropping}, and no other label {rivals}, so it stays."
            else:
                verdict = "does as well" if swapped.comp == self.shown.comp else "does better"
                text = f"{dropping}; {self.names([new])} {verdict}: {self.became(swapped)}."
            title = f"Gain in place of {self.names([old])}"
            self.tell(text, swapped, name=name, bars=bars(title, gains, new))


def bars(
    title: str, values: dict[int, int], chosen: int, lowest_wins: bool = False
) -> dict[str, Any]:
    """The leading labels with their values; the chosen one is always among them."""
    # The sort is stable, so the chosen label leads its ties.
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
