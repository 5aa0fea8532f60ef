"""Gives each visible label a colour and dashes. Labels share a colour only if none is free."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from math import ceil
from typing import NamedTuple

from klsf_core.figures.own_colours import Colour, OwnColours, shades_of
from klsf_core.figures.palette import CLOSE, DASHES, PALETTE, SAFEST
from klsf_core.figures.shades import need_dashes


class LabelStyle(NamedTuple):
    """How one label is drawn."""

    colour: Colour
    dashes: int = 0  # an index into DASHES

    @property
    def shade(self) -> str:
        """The colour in the light theme."""
        return shades_of(self.colour).light

    @property
    def dark_shade(self) -> str:
        """The colour in the dark theme."""
        return shades_of(self.colour).dark


LabelStyles = Mapping[int, LabelStyle]  # by label; those visible for longest come first


def styles_for(
    own: OwnColours, groups: Sequence[Collection[int]], earlier: LabelStyles | None = None
) -> LabelStyles:
    """Choose a style for each label in `groups`, which are label sets that are seen together.

    Labels get their `own` colours first, and the rest share the palette. With more labels than
    colours, the colours are kept different within each group as far as possible. A label keeps
    its `earlier` colour unless another label needs it too. Then the label listed first keeps it.
    """
    earlier, sets = earlier or {}, [set(group) for group in groups]
    if own.label_count <= len(PALETTE):
        fixed, visible = _fixed_colours(own), _visible(sets)
        colours = {label: fixed[label] for label in (*earlier, *visible) if label in visible}
    else:
        colours = _colours(own, sets, {label: style.colour for label, style in earlier.items()})
    return _with_dashes(colours, own)


def _visible(groups: list[set[int]]) -> Counter[int]:
    """Count the groups that each label is in."""
    return Counter(label for group in groups for label in sorted(group))


@lru_cache(maxsize=64)
def _fixed_colours(own: OwnColours) -> dict[int, Colour]:
    """Return the colours of an instance with few labels. They are the same in every picture."""
    labels = range(own.label_count)
    return _colours(own, [set(labels)], {label: label for label in labels})


def _colours(
    own: OwnColours, groups: list[set[int]], earlier: Mapping[int, Colour]
) -> dict[int, Colour]:
    """Give the labels their own colours where that is possible, and share out those left."""
    visible = _visible(groups)
    holders = [
        at for at, colour in earlier.items() if at in visible and colour == own.given.get(at)
    ]
    granted = own.granted(dict.fromkeys((*holders, *visible)))
    absent = [colour for label, colour in earlier.items() if label not in visible]
    shared = _shared_out(
        own.left_beside(set(granted.values())),
        [group - granted.keys() for group in groups],
        earlier,
        list(dict.fromkeys(absent)),
    )
    colours: dict[int, Colour] = {**granted, **shared}
    staying = {label: colour for label, colour in earlier.items() if colours.get(label) == colour}
    return staying | colours


def _shared_out(
    free: list[Colour], groups: list[set[int]], earlier: Mapping[int, Colour], claimed: list[Colour]
) -> dict[int, Colour]:
    """Give each label in `groups` one of the `free` colours."""
    visible = _visible(groups)
    colours = _kept(free, earlier, [set(visible)] if len(visible) <= len(free) else groups)
    in_all = Counter(colours.values())
    in_groups = [Counter(colours[each] for each in group if each in colours) for group in groups]
    for label, _ in visible.most_common():
        if label not in colours:
            beside = [used for used, group in zip(in_groups, groups, strict=True) if label in group]
            colours[label] = _least_used(free, beside, in_all, claimed)
            for used in (in_all, *beside):
                used[colours[label]] += 1
    return colours


def _kept(
    free: list[Colour], earlier: Mapping[int, Colour], apart: list[set[int]]
) -> dict[int, Colour]:
    """Return the earlier colours that can stay, while each set in `apart` repeats few colours."""
    room = [dict.fromkeys(free, ceil(len(group) / len(free))) for group in apart]
    colours, visible = {}, set().union(*apart)
    for label, colour in earlier.items():
        if label in visible:
            rooms = [left for left, group in zip(room, apart, strict=True) if label in group]
            if all(left.get(colour) for left in rooms):
                colours[label] = colour
                for left in rooms:
                    left[colour] -= 1
    return colours


def _least_used(
    free: list[Colour],
    beside: list[Counter[Colour]],
    in_all: Counter[Colour],
    claimed: list[Colour],
) -> Colour:
    """Return the colour that is used least, first in a label's own groups and then in all.

    `claimed` holds the colours of labels that are no longer visible, the latest first. Avoiding
    them makes a swap easy to see, and lets those labels come back in the same colours.
    """
    uses = {colour: (sum(used[colour] for used in beside), in_all[colour]) for colour in free}
    least = min(uses.values())
    return min(
        (colour for colour in free if uses[colour] == least),
        key=lambda colour: (
            any(_are_close(colour, other) for other in in_all if other != colour),
            colour in claimed,
            colour not in range(SAFEST),
            -claimed.index(colour) if colour in claimed else 0,
        ),
    )


def _with_dashes(colours: dict[int, Colour], own: OwnColours) -> LabelStyles:
    """Add dashes, so that labels with the same or a similar colour still look different."""
    taken = {colour: [0] * len(DASHES) for colour in colours.values()}
    styles = {}
    for label, colour in colours.items():
        # "Red 2" has its dashes even without "Red 1", so that it looks the same in every picture.
        usual, uses = own.twin_numbers.get(label, 0) % len(DASHES), taken[colour]
        dashes = usual if uses[usual] == min(uses) else uses.index(min(uses))
        styles[label] = LabelStyle(colour, dashes)
        for other, counts in taken.items():
            if _are_close(colour, other):
                # Sharing dashes with the very same colour is worse than with any similar ones.
                counts[dashes] += len(colours) if other == colour else 1
    return styles


@lru_cache(maxsize=20_000)
def _are_close(one: Colour, other: Colour) -> bool:
    if isinstance(one, int) and isinstance(other, int):
        return one == other or (min(one, other), max(one, other)) in CLOSE
    return need_dashes(shades_of(one), shades_of(other))
