"""The home page's picture, as SVG. It needs no script and no solver, so it shows at once."""

import html
from collections.abc import Collection

from klsf_core.figures.style import colour
from klsf_core.instance import Instance

_WIDTH, _HEIGHT, _MARGIN = 400, 200, 26


def components_of(instance: Instance, labels: Collection[int]) -> list[set[int]]:
    groups = [{vertex} for vertex in range(instance.n)]
    for u, v, label in instance.edges.tolist():
        if label in labels:
            joined = [group for group in groups if group & {u, v}]
            groups = [group for group in groups if group not in joined] + [set().union(*joined)]
    return groups


def small_graph_svg(instance: Instance, labels: Collection[int]) -> str:
    """The chosen labels in colour, each component on an island of its own."""
    assert instance.positions is not None
    shifted = instance.positions - instance.positions.min(axis=0)
    share = shifted / shifted.max(axis=0)
    x = (_MARGIN + share[:, 0] * (_WIDTH - 2 * _MARGIN)).round().tolist()
    y = (_HEIGHT - _MARGIN - share[:, 1] * (_HEIGHT - 2 * _MARGIN)).round().tolist()

    def segment(u: int, v: int, stroke: str, width: int) -> str:
        return f'<path d="M{x[u]} {y[u]}L{x[v]} {y[v]}" stroke="{stroke}" stroke-width="{width}"/>'

    edges = instance.edges.tolist()
    chosen = [edge for edge in edges if edge[2] in labels]
    spans = [(u, v) for u, v, _ in chosen] + [(vertex, vertex) for vertex in range(instance.n)]
    islands = "".join(segment(u, v, "currentColor", 46) for u, v in spans)
    unused = "".join(
        segment(u, v, "currentColor", 2) for u, v, label in edges if label not in labels
    )
    coloured = "".join(segment(u, v, colour(label), 6) for u, v, label in chosen)
    dots = "".join(f'<circle cx="{a}" cy="{b}" r="8"/>' for a, b in zip(x, y, strict=True))
    description = html.escape(", ".join(str(instance.labels[label]) for label in labels))
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="Edges of {description}" '
        f'stroke-linecap="round"><g opacity=".09">{islands}</g><g opacity=".18">{unused}</g>'
        f'{coloured}<g fill="currentColor">{dots}</g></svg>'
    )
