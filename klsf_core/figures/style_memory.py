"""The colours that one visitor has seen on one instance, so that later pictures repeat them."""

from collections.abc import Collection, Sequence

from klsf_core.figures.label_styles import LabelStyles, styles_for

_MOST_PICTURES = 500

Picture = frozenset[frozenset[int]]  # the label sets that are seen together


class StyleMemory:
    """A set seen before looks as it did. In any other, a label keeps its last colour if it can."""

    def __init__(self, label_count: int, last: LabelStyles | None = None) -> None:
        self.label_count = label_count
        self.last: LabelStyles = last or {}  # of every label seen, those on show first
        self._pictures: dict[Picture, LabelStyles] = {}

    def show(self, groups: Sequence[Collection[int]]) -> LabelStyles:
        """The styles for label sets that stand side by side, or for one alone."""
        picture = _picture(groups)
        styles = self._pictures.get(picture)
        if styles is None:
            known: LabelStyles = {}
            for group in groups:
                known = _before(known, self.recall(group))
            styles = styles_for(self.label_count, groups, _before(known, self.last))
            for group in groups:
                self.keep(group, styles)
        self._store(picture, styles)
        self.last = _before(styles, self.last)
        return styles

    def step(
        self, groups: Sequence[Collection[int]], pinned: LabelStyles | None = None
    ) -> LabelStyles:
        """The styles for a step on the way to a set. `pinned` labels win every clash."""
        styles = styles_for(self.label_count, groups, _before(pinned or {}, self.last))
        self.last = _before(styles, self.last)
        return styles

    def recall(self, labels: Collection[int]) -> LabelStyles:
        """How this set looked. It is empty for a set that has not been seen."""
        return self._pictures.get(_picture([labels]), {})

    def keep(self, labels: Collection[int], styles: LabelStyles) -> None:
        """Notes how a set looked among other labels, unless it has a look already."""
        if not self.recall(labels):
            self._store(_picture([labels]), styles_for(self.label_count, [labels], styles))

    def meet(self, styles: LabelStyles) -> None:
        """Notes the colours of those labels that have not been seen before."""
        self.last = _before(self.last, styles)

    def _store(self, picture: Picture, styles: LabelStyles) -> None:
        self._pictures.pop(picture, None)
        self._pictures[picture] = styles
        if len(self._pictures) > _MOST_PICTURES:
            del self._pictures[next(iter(self._pictures))]


def _picture(groups: Sequence[Collection[int]]) -> Picture:
    return frozenset(map(frozenset, groups))


def _before(first: LabelStyles, rest: LabelStyles) -> LabelStyles:
    """Both in one. `first` leads the order, and decides for a label that is in both."""
    return {**first, **rest, **first}
