"""The home page's picture, as SVG. It needs no script and no solver, so it shows at once."""

import html
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from klsf_core.figures.palette import colour, in_either_theme
from klsf_core.problem.instance import Instance

_WIDTH, _HEIGHT, _MARGIN = 400, 230, 26


def component_of_each_vertex(instance: Instance, labels: Sequence[int]) -> NDArray[np.intp]:
    """Return each vertex's component, named by its first vertex. Use it only on tiny graphs.

    It avoids networkx and scipy, because importing them would delay the first page.
    """
    u, v, _ = instance.edges[np.isin(instance.edges[:, 2], labels)].T
    joined = np.eye(instance.n, dtype=bool)
    joined[u, v] = joined[v, u] = True
    return np.asarray(np.linalg.matrix_power(joined, instance.n).argmax(axis=1))


def small_graph_svg(instance: Instance, labels: Sequence[int]) -> str:
    """Draw a small graph with the chosen labels in colour, and vertices as in forest.js."""
    assert instance.positions is not None
    shifted = instance.positions - instance.positions.min(axis=0)
    share = shifted / shifted.max(axis=0)
    x = (_MARGIN + share[:, 0] * (_WIDTH - 2 * _MARGIN)).round().tolist()
    y = (_HEIGHT - _MARGIN - share[:, 1] * (_HEIGHT - 2 * _MARGIN)).round().tolist()
    component = component_of_each_vertex(instance, labels)
    sizes = np.bincount(component)

    def segment(u: int, v: int, width: int, stroke: str = "currentColor") -> str:
        style = f"stroke:{stroke};stroke-width:{width}"
        return f'<path d="M{x[u]} {y[u]}L{x[v]} {y[v]}" style="{style}"/>'

    def mark(at: int) -> str:
        if sizes[component[at]] == 1:
            return f'<circle cx="{x[at]}" cy="{y[at]}" r="10" class="klsf-isolated"/>'
        if component[at] == sizes.argmax():
            return f'<circle cx="{x[at]}" cy="{y[at]}" r="8"/>'
        return f'<rect x="{x[at] - 8}" y="{y[at] - 8}" width="16" height="16"/>'

    edges = instance.edges.tolist()
    chosen = [edge for edge in edges if edge[2] in labels]
    islands = "".join(segment(u, v, 42) for u, v, _ in chosen if component[u] != sizes.argmax())
    unused = "".join(segment(u, v, 2) for u, v, label in edges if label not in labels)
    coloured = "".join(segment(u, v, 6, in_either_theme(colour(label))) for u, v, label in chosen)
    description = html.escape(", ".join(str(instance.labels[label]) for label in labels))
    return (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="Edges of {description}" '
        f'stroke-linecap="round"><g opacity=".15">{islands}</g><g opacity=".18">{unused}</g>'
        f'{coloured}<g fill="currentColor">{"".join(map(mark, range(instance.n)))}</g></svg>'
    )
