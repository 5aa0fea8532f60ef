"""Which colour each label on show gets. No two share one while a colour is free."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from klsf_core.figures.palette import CLOSE, DASHES, PALETTE, SAFEST


class Ink(NamedTuple):
    colour: int  # places in the palette and in its dashes
    dashes: int = 0

    @property
    def shade(self) -> str:
        return PALETTE[self.colour]


Inks = Mapping[int, Ink]  # by label, those longest on show first


def inks_for(
    label_count: int, groups: Sequence[Collection[int]], earlier: Inks | None = None
) -> Inks:
    """`groups` are label sets seen together. Past twelve labels, each is still kept apart within.

    A label keeps its `earlier` colour, unless it shares it and another has come free.
    """
    earlier, groups = earlier or {}, [set(group) for group in groups]
    on_show = Counter(label for group in groups for label in sorted(group))
    if label_count <= len(PALETTE):
        return _with_dashes({label: label for label in (*earlier, *on_show) if label in on_show})
    colours = {label: ink.colour for label, ink in earlier.items() if label in on_show}
    if len(on_show) <= len(PALETTE):
        owners = {colour: label for label, colour in reversed(colours.items())}
        colours = {label: colour for label, colour in colours.items() if owners[colour] == label}
    # Where it has the choice, a newcomer avoids a colour just left, so that the swap shows.
    vacated = {ink.colour for label, ink in earlier.items() if label not in on_show}
    in_all = Counter(colours.values())
    in_groups = [Counter(colours[each] for each in group if each in colours) for group in groups]
    for label, _ in on_show.most_common():
        if label not in colours:
            own = [used for used, group in zip(in_groups, groups, strict=True) if label in group]
            colours[label] = _least_used(own, in_all, vacated)
            for used in (in_all, *own):
                used[colours[label]] += 1
    return _with_dashes(colours)


def _least_used(own: Sequence[Counter[int]], in_all: Counter[int], vacated: set[int]) -> int:
    def clashes(colour: int) -> tuple[int, ...]:
        is_close = any((in_all[a] and b == colour) or (in_all[b] and a == colour) for a, b in CLOSE)
        return (
            sum(used[colour] for used in own),
            in_all[colour],
            is_close,
            colour >= SAFEST,
            colour in vacated,
        )

    return min(range(len(PALETTE)), key=clashes)


def _with_dashes(colours: dict[int, int]) -> Inks:
    """Of two labels with the same colour or a close one, the newer differs by its dashes."""
    taken: dict[int, list[int]] = {colour: [] for colour in range(len(PALETTE))}
    inks = {}
    for label, colour in colours.items():
        alike = {colour, *(each for pair in CLOSE if colour in pair for each in pair)}
        used = Counter(dashes for each in alike for dashes in taken[each])
        inks[label] = Ink(colour, min(range(len(DASHES)), key=used.__getitem__))
        taken[colour].append(inks[label].dashes)
    return inks
