"""The colours that figures use, and what they mean. colour_names.py has those of named labels."""

# These were chosen by search, to stay far apart under three simulated kinds of colour blindness
# (protanopia, deuteranopia and tritanopia). The most distinct come first. Each maps to a colour of
# the same hue for the dark theme.
_LABEL_SHADES = {
    "#0f61ba": "#2876d7",
    "#f5851f": "#f58809",
    "#0c9768": "#27bc84",
    "#990509": "#ec0836",
    "#9772fd": "#ba94f9",
    "#18b1d0": "#61e3fe",
    "#917002": "#f2df22",
    "#a83a76": "#b85390",
    "#15068a": "#7c8dc1",
    "#cf90a2": "#e6a5b8",
    "#194d0a": "#9fd893",
    "#755347": "#a07b6e",
}
PALETTE = tuple(_LABEL_SHADES)
SAFEST = 8  # the first this many colours are the easiest to tell apart
# Pairs that a viewer with red-green colour blindness finds closer than any two of the safest.
CLOSE = ((3, 10), (3, 11), (5, 9), (7, 11), (9, 10))
DASHES = ((), (2.2, 2.2), (0.1, 1.9), (3, 2, 0.1, 2), (5, 2), (1, 1.8))  # in line widths
CONTESTANT_ORDER = (3, 1, 4, 5, 0, 6, 7, 2)
EARLIER = tuple(PALETTE[place] for place in (7, 6, 5, 11))
BEST, CANDIDATE, IMPROVEMENT, STATE = "#2f6fed", "#98a2b3", "#e8590c", "#9463d6"
REFERENCE, GREEDY = "#0b8a60", "#6b7280"
INK, ALARM = "#1c2330", "#d1242f"
ON_DARK = _LABEL_SHADES | {
    BEST: "#5b93ff",
    STATE: "#b18cec",
    REFERENCE: "#3ecf9c",
    GREEDY: "#aab1bc",
}


def colour(index: int) -> str:
    return PALETTE[index % len(PALETTE)]


def contestant_colour(place: int) -> str:
    """Return the colour of the contestant at this place in a line-up.

    Green comes late, because it marks the optimum. BVNS, the paper's fifth method, gets blue.
    """
    return colour(CONTESTANT_ORDER[place % len(CONTESTANT_ORDER)])


def in_either_theme(shade: str, dark_shade: str = "") -> str:
    """Return CSS that follows the light or dark theme. A palette colour needs no `dark_shade`."""
    return f"light-dark({shade},{dark_shade or ON_DARK[shade]})"
