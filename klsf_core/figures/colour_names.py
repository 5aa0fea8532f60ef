"""Finds the colour that a label is named after, in English or in Spanish."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from klsf_core.figures.shades import Shades, visible, with_lightness


class NamedColour(NamedTuple):
    """A colour that has a name."""

    shades: Shades
    lookalikes: tuple[int, ...]  # the places in PALETTE that a viewer might call by this name


# The words for each colour, its shades for the light and the dark theme, and its lookalikes.
# Black and white are grey where the background would hide them. An outline would not do, because
# a hollow line means an edge that closes a cycle.
_COLOURS = {
    "blue azul": ("#1467e0", "#3d8bff", (0, 5, 8)),
    "orange naranja anaranjado anaranjada": ("#f27c01", "#f97800", (1,)),
    "green verde": ("#12a05c", "#2fcf86", (2, 10)),
    "red rojo roja": ("#d31f1d", "#ea171f", (3,)),
    "purple morado morada purpura": ("#7a1fa2", "#bb94fa", (4, 7)),
    "cyan cian aqua": ("#14bddb", "#61e8fe", (5,)),
    "brown marron cafe castano": ("#6b3a17", "#98633d", (6, 11)),
    "pink rosa rosado rosada": ("#f990b8", "#ffb8cf", (7, 9)),
    "olive oliva verdeoliva olivegreen": ("#666a04", "#91a249", (6, 10)),
    "grey gray gris": ("#7d818a", "#979ca3", ()),
    "navy navyblue azulmarino": ("#101d70", "#444fc0", (0, 8)),
    "magenta fuchsia fucsia": ("#dd1cbb", "#ee30cc", (7,)),
    "yellow amarillo amarilla": ("#d4b600", "#ffe92e", (6,)),
    "amber ambar": ("#eba000", "#ffbf00", (1, 6)),
    "gold golden oro dorado dorada": ("#b8901a", "#d9b23c", (1, 6)),
    "black negro negra": ("#000000", "#5a5a5a", ()),
    "white blanco blanca": ("#b7b7b7", "#ffffff", ()),
    "silver plata plateado plateada": ("#9ca3ad", "#c5cad3", ()),
    "violet violeta": ("#8a45e6", "#a06bff", (4,)),
    "lilac lavender lila lavanda": ("#b995e6", "#d3b8f5", (4,)),
    "indigo anil": ("#4020a0", "#6a55e0", (4, 8)),
    "skyblue celeste azulceleste azulcielo": ("#62b4f0", "#9bd4ff", (0, 5)),
    "turquoise turquesa": ("#10bfb0", "#40e0d0", (5,)),
    "teal": ("#007a7a", "#14a0a0", (2, 5)),
    "lime limegreen lima verdelima": ("#7cc410", "#a5f02d", (2, 10)),
    "maroon burgundy granate burdeos": ("#7a0c24", "#b02c48", (3, 7)),
    "crimson carmesi": ("#c4103a", "#eb2a55", (3,)),
    "scarlet escarlata": ("#eb2408", "#ff4020", (3,)),
    "beige": ("#c4ad85", "#e8d8b8", (11,)),
}
_BY_WORD = {
    word: NamedColour(Shades(light, dark), lookalikes)
    for words, (light, dark, lookalikes) in _COLOURS.items()
    for word in words.split()
}
# The lightness in each theme of a light colour and of a dark one.
_LIGHT, _DARK = (0.72, 0.82), (0.2, 0.3)
_TONES = dict.fromkeys(("light", "pale", "claro", "clara"), _LIGHT) | dict.fromkeys(
    ("dark", "deep", "oscuro", "oscura"), _DARK
)
_TONE = "|".join(_TONES)
_COLOUR = re.compile(f"({_TONE})?({'|'.join(_BY_WORD)})({_TONE})?")

_LINE_WORDS = {"line", "linea", "route", "ruta"}
# These may stand beside the colour. Any other word shows that the name means something else.
_EXTRA_WORDS = _LINE_WORDS.union(
    ("the", "label", "etiqueta", "color", "colour", "team", "equipo"),
    ("bus", "autobus", "tram", "tranvia", "metro", "subway", "train", "tren", "rail", "ferry"),
    ("express", "expres", "shuttle", "loop", "circular", "branch", "ramal", "extension"),
    ("north", "south", "east", "west", "norte", "sur", "este", "oeste"),
)
_ONLY_FOR_LINES = {"cafe", "lima", "plata", "castano"}  # alone, these are more often other things
_BRACKETS = re.compile(r"\(.*")
_DETAILS = re.compile(r"\s[-\u2013\u2014]\s|:|\s(?:to|via)\s", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+")
_JOINED_WORDS = re.compile("(?<=[a-z])(?=[A-Z][a-z])")
_LONGEST_NAME = 120


def named_colour(name: str) -> NamedColour | None:
    """Return the colour of a name such as "Blue Line" or "Rojo 2". "Redwood" has none."""
    name = name[:_LONGEST_NAME]
    # Without the word "line", "Orange - Avignon" is more likely to be two towns.
    opening = _words(_DETAILS.split(name)[0])
    return (
        _colour_of(_words(name))
        or _colour_of(_words(_BRACKETS.sub("", name)))
        or (_colour_of(opening) if _LINE_WORDS.intersection(opening) else None)
    )


def _words(name: str) -> list[str]:
    """Return the words in small letters and with no accents. Leave out codes such as 12 or L1."""
    parts = unicodedata.normalize("NFKD", name)
    letters = (each for each in parts if not unicodedata.combining(each))
    text = _JOINED_WORDS.sub(" ", "".join(letters)).lower().replace("la linea", "linea")
    return [word for word in _WORD.findall(text) if len(word) > 1]


def _colour_of(words: list[str]) -> NamedColour | None:
    found = _COLOUR.fullmatch("".join(word for word in words if word not in _EXTRA_WORDS))
    if not found or (found[2] in _ONLY_FOR_LINES and _LINE_WORDS.isdisjoint(words)):
        return None
    colour, tone = _BY_WORD[found[2]], found[1] or found[3]
    return _in_tone(colour, _TONES[tone]) if tone else colour


@cache
def _in_tone(colour: NamedColour, lightness: tuple[float, float]) -> NamedColour:
    return colour._replace(shades=visible(*map(with_lightness, colour.shades, lightness)))
