"""The colours that one visitor has seen on one instance, so that later pictures repeat them."""

from collections.abc import Collection, Sequence

from klsf_core.figures.inks import Inks, inks_for

_MOST_PICTURES = 500

Picture = frozenset[frozenset[int]]  # the label sets that are seen together


class InkMemory:
    """A set seen before looks as it did. In any other, a label keeps its last colour if it can."""

    def __init__(self, label_count: int, last: Inks | None = None) -> None:
        self.label_count = label_count
        self.last: Inks = last or {}  # of every label seen, those on show first
        self._pictures: dict[Picture, Inks] = {}

    def show(self, groups: Sequence[Collection[int]]) -> Inks:
        """The inks for label sets that stand side by side, or for one alone."""
        picture = _picture(groups)
        inks = self._pictures.get(picture)
        if inks is None:
            known: Inks = {}
            for group in groups:
                known = _before(known, self.recall(group))
            inks = inks_for(self.label_count, groups, _before(known, self.last))
            for group in groups:
                self.keep(group, inks)
        self._store(picture, inks)
        self.last = _before(inks, self.last)
        return inks

    def step(self, groups: Sequence[Collection[int]], pinned: Inks | None = None) -> Inks:
        """The inks for a step on the way to a set. `pinned` labels win every clash."""
        inks = inks_for(self.label_count, groups, _before(pinned or {}, self.last))
        self.last = _before(inks, self.last)
        return inks

    def recall(self, labels: Collection[int]) -> Inks:
        """How this set looked. It is empty for a set that has not been seen."""
        return self._pictures.get(_picture([labels]), {})

    def keep(self, labels: Collection[int], inks: Inks) -> None:
        """Notes how a set looked among other labels, unless it has a look already."""
        if not self.recall(labels):
            self._store(_picture([labels]), inks_for(self.label_count, [labels], inks))

    def meet(self, inks: Inks) -> None:
        """Notes the colours of those labels that have not been seen before."""
        self.last = _before(self.last, inks)

    def _store(self, picture: Picture, inks: Inks) -> None:
        self._pictures.pop(picture, None)
        self._pictures[picture] = inks
        if len(self._pictures) > _MOST_PICTURES:
            del self._pictures[next(iter(self._pictures))]


def _picture(groups: Sequence[Collection[int]]) -> Picture:
    return frozenset(map(frozenset, groups))


def _before(first: Inks, rest: Inks) -> Inks:
    """Both in one. `first` leads the order, and decides for a label that is in both."""
    return {**first, **rest, **first}
