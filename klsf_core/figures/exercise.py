"""Draws the graph of an exercise as SVG. Letters tell the labels apart, not colours."""

from html import escape

from klsf_core.figures.problem import component_of_each_vertex
from klsf_core.problem.instance import Instance

SIZE = (420, 300)

_SPACING, _MARGIN = 120, 30
_FAINT = 0.38


def exercise_svg(
    instance: Instance, chosen: str | None = None, new: str = "", *, counts: bool = False
) -> str:
    """Return the picture. The edges of the `chosen` letters are thick, and the others are faint.

    With `counts`, each vertex shows the number of its component. A page may set `--paper` to its
    background's colour, and `--new` to a colour for the `new` letters' edges.
    """
    assert instance.positions is not None
    places = (instance.positions * _SPACING + _MARGIN).astype(int).tolist()
    lines, letters = [], []
    for u, v, label in instance.edges.tolist():
        (x1, y1), (x2, y2), letter = places[u], places[v], str(instance.labels[label])
        x, y, is_on = (x1 + x2) // 2, (y1 + y2) // 2, chosen is None or letter in chosen
        look = "" if is_on else f' opacity="{_FAINT}"'
        thick = ' stroke-width="7"' if chosen and is_on else ""
        colour = ' style="stroke:var(--new,currentColor)"' if letter in new else ""
        lines.append(f'<path d="M{x1} {y1}L{x2} {y2}"{look}{thick}{colour}/>')
        letters.append((x, y, letter, look))
    numbers = _component_numbers(instance, chosen or "") if counts else []
    radius = 15 if counts else 9
    return "".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {SIZE[0]} {SIZE[1]}" role="img" '
            f'aria-label="{escape(in_words(instance))}" font-family="Arial,sans-serif" '
            'font-size="20" font-weight="bold" text-anchor="middle" fill="currentColor">',
            f'<g stroke="currentColor" stroke-width="2">{"".join(lines)}</g>',
            *(f'<circle cx="{x}" cy="{y}" r="{radius}"/>' for x, y in places),
            '<g style="fill:var(--paper,#fff)">',
            *(f'<circle cx="{x}" cy="{y}" r="14"/>' for x, y, *_ in letters),
            *(
                f'<text x="{x}" y="{y + 6}" font-size="17">{number}</text>'
                for (x, y), number in zip(places, numbers, strict=False)
            ),
            "</g>",
            *(f'<text x="{x}" y="{y + 7}"{look}>{letter}</text>' for x, y, letter, look in letters),
            "</svg>",
        ]
    )


def in_words(instance: Instance) -> str:
    """Describe the graph for someone who can't see it."""
    edges: dict[object, list[str]] = {}
    for u, v, label in instance.named_edges():
        edges.setdefault(label, []).append(f"{u}–{v}")
    lists = " ".join(f"{label}: {', '.join(pairs)}." for label, pairs in edges.items())
    return f"A graph of {instance.n} vertices, numbered row by row. The edges by label are: {lists}"


def _component_numbers(instance: Instance, chosen: str) -> list[int]:
    """Number the components from 1, in the order in which they first appear."""
    components = component_of_each_vertex(
        instance, [instance.labels.index(each) for each in chosen]
    )
    order = list(dict.fromkeys(components))
    return [order.index(each) + 1 for each in components]
