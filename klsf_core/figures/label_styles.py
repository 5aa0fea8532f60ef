"""Which colour each label on show gets. No two share one while a colour is free."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import ceil
from typing import NamedTuple

from klsf_core.figures.palette import CLOSE, DASHES, PALETTE, SAFEST

_NEAR = [[sum(pair) - colour for pair in CLOSE if colour in pair] for colour in range(len(PALETTE))]


class LabelStyle(NamedTuple):
    colour: int  # places in the palette and in its dashes
    dashes: int = 0

    @property
    def shade(self) -> str:
        return PALETTE[self.colour]


LabelStyles = Mapping[int, LabelStyle]  # by label, those longest on show first


def styles_for(
    label_count: int, groups: Sequence[Collection[int]], earlier: LabelStyles | None = None
) -> LabelStyles:
    """`groups` are label sets seen together. Past twelve labels, each is still kept apart within.

    A label keeps its `earlier` colour unless that clashes. Then the one listed first keeps it.
    """
    earlier, groups = earlier or {}, [set(group) for group in groups]
    on_show = Counter(label for group in groups for label in sorted(group))
    if label_count <= len(PALETTE):
        return _with_dashes({label: label for label in (*earlier, *on_show) if label in on_show})
    apart = [set(on_show)] if len(on_show) <= len(PALETTE) else groups
    colours = _kept(earlier, on_show, apart)
    absent = [ink.colour for label, ink in earlier.items() if label not in on_show]
    claimed = list(dict.fromkeys(absent))
    in_all = _uses(colours.values())
    in_groups = [_uses(colours[each] for each in group if each in colours) for group in groups]
    for label, _ in on_show.most_common():
        if label not in colours:
            own = [used for used, group in zip(in_groups, groups, strict=True) if label in group]
            colours[label] = _least_used(own, in_all, claimed)
            for used in (in_all, *own):
                used[colours[label]] += 1
    return _with_dashes(colours)


def _kept(earlier: LabelStyles, on_show: Collection[int], apart: list[set[int]]) -> dict[int, int]:
    """The earlier colours that can stay, if each set in `apart` must share as few as it can."""
    room = [[ceil(len(group) / len(PALETTE))] * len(PALETTE) for group in apart]
    colours = {}
    for label, ink in earlier.items():
        if label in on_show:
            own = [left for left, group in zip(room, apart, strict=True) if label in group]
            if all(left[ink.colour] for left in own):
                colours[label] = ink.colour
                for left in own:
                    left[ink.colour] -= 1
    return colours


def _least_used(own: list[list[int]], in_all: list[int], claimed: list[int]) -> int:
    """`claimed` are the colours of absent labels, the latest first.

    Avoiding them makes a swap show, and lets those labels come back in their colours.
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
    """Of two labels with the same colour or a close one, the newer differs by its dashes."""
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
