"""Which colour each label on show gets. No two share one while a colour is free."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from klsf_core.figures.palette import CLOSE, DASHES, PALETTE, SAFEST

_NEAR = [[sum(pair) - colour for pair in CLOSE if colour in pair] for colour in range(len(PALETTE))]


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
    in_all = _uses(colours.values())
    in_groups = [_uses(colours[each] for each in group if each in colours) for group in groups]
    for label, _ in on_show.most_common():
        if label not in colours:
            own = [used for used, group in zip(in_groups, groups, strict=True) if label in group]
            colours[label] = _least_used(own, in_all, vacated)
            for used in (in_all, *own):
                used[colours[label]] += 1
    return _with_dashes(colours)


def _least_used(own: list[list[int]], in_all: list[int], vacated: set[int]) -> int:
    in_own = [sum(counts) for counts in zip(*own, strict=True)]
    least = min(zip(in_own, in_all, strict=True))
    return min(
        (colour for colour, uses in enumerate(zip(in_own, in_all, strict=True)) if uses == least),
        key=lambda colour: (
            any(in_all[each] for each in _NEAR[colour]),
            colour >= SAFEST,
            colour in vacated,
        ),
    )


def _with_dashes(colours: dict[int, int]) -> Inks:
    """Of two labels with the same colour or a close one, the newer differs by its dashes."""
    taken = [[0] * len(DASHES) for _ in PALETTE]
    inks = {}
    for label, colour in colours.items():
        dashes = taken[colour].index(min(taken[colour]))
        inks[label] = Ink(colour, dashes)
        for each in (colour, *_NEAR[colour]):
            taken[each][dashes] += 1
    return inks


def _uses(colours: Iterable[int]) -> list[int]:
    uses = [0] * len(PALETTE)
    for colour in colours:
        uses[colour] += 1
    return uses
