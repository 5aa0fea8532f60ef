"""Gives each visible label a colour and dashes. Labels share a colour only if none is free."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import ceil
from typing import NamedTuple

from klsf_core.figures.palette import CLOSE, DASHES, PALETTE, SAFEST

_NEAR = [[sum(pair) - colour for pair in CLOSE if colour in pair] for colour in range(len(PALETTE))]


class LabelStyle(NamedTuple):
    """How one label is drawn."""

    colour: int  # an index into PALETTE; `dashes` is an index into DASHES
    dashes: int = 0

    @property
    def shade(self) -> str:
        return PALETTE[self.colour]


LabelStyles = Mapping[int, LabelStyle]  # by label; those visible for longest come first


def styles_for(
    label_count: int, groups: Sequence[Collection[int]], earlier: LabelStyles | None = None
) -> LabelStyles:
    """Choose a style for each label in `groups`, which are label sets that are seen together.

    With more labels than colours, the colours are kept different within each group as far as
    possible. A label keeps its `earlier` colour unless another label needs it too. Then the label
    listed first keeps it.
    """
    earlier, groups = earlier or {}, [set(group) for group in groups]
    visible = Counter(label for group in groups for label in sorted(group))
    if label_count <= len(PALETTE):
        return _with_dashes({label: label for label in (*earlier, *visible) if label in visible})
    apart = [set(visible)] if len(visible) <= len(PALETTE) else groups
    colours = _kept(earlier, visible, apart)
    absent = [style.colour for label, style in earlier.items() if label not in visible]
    claimed = list(dict.fromkeys(absent))
    in_all = _uses(colours.values())
    in_groups = [_uses(colours[each] for each in group if each in colours) for group in groups]
    for label, _ in visible.most_common():
        if label not in colours:
            own = [used for used, group in zip(in_groups, groups, strict=True) if label in group]
            colours[label] = _least_used(own, in_all, claimed)
            for used in (in_all, *own):
                used[colours[label]] += 1
    return _with_dashes(colours)


def _kept(earlier: LabelStyles, visible: Collection[int], apart: list[set[int]]) -> dict[int, int]:
    """Return the earlier colours that can stay, while each set in `apart` repeats few colours."""
    room = [[ceil(len(group) / len(PALETTE))] * len(PALETTE) for group in apart]
    colours = {}
    for label, style in earlier.items():
        if label in visible:
            own = [left for left, group in zip(room, apart, strict=True) if label in group]
            if all(left[style.colour] for left in own):
                colours[label] = style.colour
                for left in own:
                    left[style.colour] -= 1
    return colours


def _least_used(own: list[list[int]], in_all: list[int], claimed: list[int]) -> int:
    """Return the colour that is used least, first in a label's own groups and then in all.

    `claimed` holds the colours of labels that are no longer visible, the latest first. Avoiding
    them makes a swap easy to see, and lets those labels come back in the same colours.
    """
    in_own = [sum(counts) for counts in zip(*own, strict=True)]
    least = min(zip(in_own, in_all, strict=True))
    return min(
        (colour for colour, uses in enumerate(zip(in_own, in_all, strict=True)) if uses == least),
        key=lambda colour: (
            any(in_all[each] for each in _NEAR[colour]),
            colour in claimed,
            colour >= SAFEST,
            -claimed.index(colour) if colour in claimed else 0,
        ),
    )


def _with_dashes(colours: dict[int, int]) -> LabelStyles:
    """Add dashes, so that labels with the same or a similar colour still look different."""
    taken = [[0] * len(DASHES) for _ in PALETTE]
    styles = {}
    for label, colour in colours.items():
        dashes = taken[colour].index(min(taken[colour]))
        styles[label] = LabelStyle(colour, dashes)
        for each in (colour, *_NEAR[colour]):
            taken[each][dashes] += 1
    return styles


def _uses(colours: Iterable[int]) -> list[int]:
    uses = [0] * len(PALETTE)
    for colour in colours:
        uses[colour] += 1
    return uses
