"""Every colour that a figure uses, and what it means."""

# Chosen by search, to stay far apart in CAM02-UCS under simulated protanopia, deuteranopia and
# tritanopia. Each has a partner of the same hue that stands out on the dark theme.
_LABEL_SHADES = {
    "#0f61ba": "#2876d7",
    "#f5851f": "#f58809",
    "#0c9768": "#27bc84",
    "#990509": "#ec0836",
    "#9772fd": "#ba94f9",
    "#18b1d0": "#61e3fe",
    "#917002": "#f2df22",
    "#a83a76": "#b85390",
}
PALETTE = tuple(_LABEL_SHADES)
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
    """Green, which marks the optimum, comes late; BVNS, the paper's fifth method, gets blue."""
    return colour((3, 1, 4, 5, 0, 6, 7, 2)[place % len(PALETTE)])


def in_either_theme(shade: str) -> str:
    """A colour of the palette, for CSS."""
    return f"light-dark({shade},{ON_DARK[shade]})"
