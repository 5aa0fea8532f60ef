"""Finds the labels that have a colour of their own, and the colours that are left for the rest."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from klsf_core.figures.colour_names import NamedColour, named_colour
from klsf_core.figures.palette import ON_DARK, PALETTE
from klsf_core.figures.shades import Shades, are_confusable, is_nearly_white, look_the_same, visible
from klsf_core.problem.instance import Instance, Name
from klsf_core.problem.label_colours import hex_colour

Colour = int | Shades  # a place in PALETTE, or a colour from outside it

_PALETTE = tuple(Shades(shade, ON_DARK[shade]) for shade in PALETTE)
# These are used if fewer than _FEW colours of the palette are left.
_SPARES = tuple(each.shades for each in map(named_colour, ("black", "yellow")) if each)
_FEW = 4


def shades_of(colour: Colour) -> Shades:
    return _PALETTE[colour] if isinstance(colour, int) else colour


@dataclass(frozen=True, eq=False)
class OwnColours:
    """The colours that an instance's labels ask for, by their names or in the instance's file."""

    label_count: int
    named: Mapping[int, NamedColour] = field(default_factory=dict)
    given: Mapping[int, Shades] = field(default_factory=dict)

    def granted(self, labels: Iterable[int]) -> dict[int, Shades]:
        """Return the own colours that these labels get in one picture.

        A named label always gets its colour. A colour from the file must differ clearly from those.
        If two colours from the file look the same, the label listed first gets its own.
        """
        labels = list(labels)
        colours = {label: self.named[label].shades for label in labels if label in self.named}
        named = set(colours.values())
        for label in labels:
            wanted = self.given.get(label)
            if (
                wanted
                and _apart_from(named, [wanted])
                and not any(look_the_same(wanted, other) for other in colours.values())
            ):
                colours[label] = wanted
        return colours

    def left_beside(self, taken: Collection[Shades]) -> list[Colour]:
        """Return the colours for the other labels, in a picture that has these own colours."""
        palette = range(len(PALETTE))
        left = _apart_from(taken, self._unnamed)
        if len(left) < _FEW:
            left += _apart_from({*taken, *self._named_shades}, _SPARES)
        # If nothing is left, take the colours that mislead least. Dashes then tell labels apart.
        return (
            left
            or self._unnamed
            or _apart_from({*taken, *self._named_shades}, palette)
            or _apart_from(taken, palette)
            or list(palette)
        )

    @cached_property
    def twin_numbers(self) -> dict[int, int]:
        """For each named label, how many labels before it are named after the same colour."""
        seen: Counter[Shades] = Counter()
        numbers = {}
        for label, colour in self.named.items():
            numbers[label] = seen[colour.shades]
            seen[colour.shades] += 1
        return numbers

    @cached_property
    def _named_shades(self) -> set[Shades]:
        return {colour.shades for colour in self.named.values()}

    @cached_property
    def _unnamed(self) -> list[Colour]:
        """The palette's colours that look like no label's name, even one outside the picture."""
        lookalikes = {place for colour in self.named.values() for place in colour.lookalikes}
        places = [place for place in range(len(PALETTE)) if place not in lookalikes]
        return _apart_from(self._named_shades, places)


def own_colours(instance: Instance) -> OwnColours:
    """Return the colours that the instance's labels ask for. A name wins over the file's colour."""
    return _own_colours(tuple(instance.labels), tuple(instance.colours))


@lru_cache(maxsize=64)
def _own_colours(names: tuple[Name, ...], colours: tuple[str, ...]) -> OwnColours:
    named = {
        label: colour
        for label, name in enumerate(names)
        if isinstance(name, str) and (colour := named_colour(name))
    }
    uses = Counter(filter(None, map(hex_colour, colours)))
    # White is what a feed says when it has no colour. The colour of most routes is the company's.
    usable = {
        shade: visible(shade, shade)
        for shade, count in uses.items()
        if not is_nearly_white(shade) and count <= max(1, uses.total() / 2)
    }
    given = {
        label: usable[shade]
        for label, shade in enumerate(map(hex_colour, colours))
        if shade in usable and label not in named
    }
    return OwnColours(len(names), named, given)


def _apart_from(taken: Collection[Shades], colours: Iterable[Colour]) -> list[Colour]:
    """Return those colours that can't be mistaken for a taken one."""
    return [
        colour
        for colour in colours
        if not any(are_confusable(shades_of(colour), other) for other in taken)
    ]
