"""Remembers the colours that a visitor has seen on an instance, so later pictures repeat them."""

from collections.abc import Collection, Sequence

from klsf_core.figures.label_styles import LabelStyles, styles_for
from klsf_core.figures.own_colours import OwnColours

_MOST_PICTURES = 500

Picture = frozenset[frozenset[int]]  # the label sets that are seen together


class StyleMemory:
    """Gives labels the same colours from one picture to the next.

    A set that was seen before looks as it did then. In a new set, a label keeps its last colour if
    it can.
    """

    def __init__(self, own: OwnColours, last: LabelStyles | None = None) -> None:
        self.own = own
        self.last: LabelStyles = last or {}  # of every label seen, the visible ones first
        self._pictures: dict[Picture, LabelStyles] = {}

    def show(self, groups: Sequence[Collection[int]]) -> LabelStyles:
        """Return and remember the styles for one label set, or for several side by side."""
        picture = _picture(groups)
        styles = self._pictures.get(picture)
        if styles is None:
            known: LabelStyles = {}
            for group in groups:
                known = _before(known, self.recall(group))
            styles = styles_for(self.own, groups, _before(known, self.last))
            for group in groups:
                self.keep(group, styles)
        self._store(picture, styles)
        self.last = _before(styles, self.last)
        return styles

    def step(
        self, groups: Sequence[Collection[int]], pinned: LabelStyles | None = None
    ) -> LabelStyles:
        """Return the styles for one step of a search. `pinned` labels get their colours first."""
        styles = styles_for(self.own, groups, _before(pinned or {}, self.last))
        self.last = _before(styles, self.last)
        return styles

    def recall(self, labels: Collection[int]) -> LabelStyles:
        """Return the styles that this set had, or no styles if it has not been seen."""
        return self._pictures.get(_picture([labels]), {})

    def keep(self, labels: Collection[int], styles: LabelStyles) -> None:
        """Remember how a set looked among other labels, unless it is remembered already."""
        if not self.recall(labels):
            self._store(_picture([labels]), styles_for(self.own, [labels], styles))

    def meet(self, styles: LabelStyles) -> None:
        """Remember the colours of those labels that have not been seen before."""
        self.last = _before(self.last, styles)

    def _store(self, picture: Picture, styles: LabelStyles) -> None:
        self._pictures.pop(picture, None)
        self._pictures[picture] = styles
        if len(self._pictures) > _MOST_PICTURES:
            del self._pictures[next(iter(self._pictures))]


def _picture(groups: Sequence[Collection[int]]) -> Picture:
    return frozenset(map(frozenset, groups))


def _before(first: LabelStyles, rest: LabelStyles) -> LabelStyles:
    """Merge two sets of styles. `first` comes first, and wins for a label that is in both."""
    return {**first, **rest, **first}
