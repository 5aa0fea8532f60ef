"""Builds a pyvis network from a graph, for our own views and for notebooks."""

import numpy as np
from numpy.typing import NDArray
from pyvis.network import Network

from klsf_core.errors import InputError
from klsf_core.figures.assets import VIS, WEB, as_address
from klsf_core.figures.label_styles import LabelStyles, styles_for
from klsf_core.figures.layout import MAX_VERTICES, Places, layout
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.palette import ALARM, CANDIDATE, DASHES, INK
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.runs.result import Result

_SPACING, _WIDTH = 70, 5  # between vertices, and of an edge, in vis-network's units


def network(
    instance: Instance, places: Places, edges: NDArray[np.int32], styles: LabelStyles
) -> Network:
    """Build the network of `edges`. A label with no style is drawn faintly.

    Each edge holds its label in `tag`.
    """
    drawn = Network(cdn_resources="in_line")
    drawn.toggle_physics(False)
    drawn.options.layout = {"improvedLayout": False}
    drawn.options.edges.smooth.enabled = drawn.options.edges.color.inherit = False

    touched = set(edges[np.isin(edges[:, 2], list(styles)), :2].flat)
    joined, isolated = {"color": INK}, {"color": {"background": "white", "border": ALARM}}
    for vertex, (x, y) in enumerate(_on_screen(places).tolist()):
        name, look = str(instance.vertices[vertex]), joined if vertex in touched else isolated
        caption = instance.captions[vertex] if instance.captions else name
        title = name if caption == name else f"{caption} ({name})"
        drawn.add_node(vertex, caption, title=title, x=x, y=y, size=7, borderWidth=3, **look)

    looks = {
        label: {"title": str(instance.labels[label]), "color": style.shade, "width": _WIDTH}
        | {"dashes": [_WIDTH * length for length in DASHES[style.dashes]] or False}
        for label, style in styles.items()
    }
    faint = {"color": CANDIDATE, "width": 1}
    # Not add_edge: it drops parallel edges and takes quadratic time.
    drawn.edges.extend(
        {"from": u, "to": v, "tag": label, **looks.get(label, faint)}
        for u, v, label in edges.tolist()
    )
    return drawn


def to_pyvis(instance: Instance, result: Result) -> Network:
    """Draw a result's forest as an interactive pyvis network.

    Each chosen label has a colour, so a label named "Blue" is blue. A vertex with no chosen edge
    is drawn as a red ring. The picture works offline. In a notebook, show it with
    ``network.show("forest.html")``. To get the page as text, call
    ``network.generate_html(notebook=True)``.

    Parameters
    ----------
    instance
        The graph that was solved. It may have up to 1,500 vertices.
    result
        What `solve` returned for that graph.

    Returns
    -------
    pyvis.network.Network
        A network with every vertex of the graph, and the edges of the forest.

    Raises
    ------
    InputError
        If an argument has the wrong type, if the graph is too big to draw, or if the result
        belongs to another graph.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> city = klsf.example()
    >>> result = klsf.solve(city, k=3, max_iterations=10)
    >>> network = klsf.to_pyvis(city, result)
    >>> len(network.nodes) == city.n
    True
    >>> len(network.edges) == city.n - result.components
    True
    """
    if not isinstance(instance, Instance) or not isinstance(result, Result):
        raise InputError("to_pyvis needs an Instance, and then a Result of it.")
    if instance.n > MAX_VERTICES:
        raise InputError(
            f"Too big to draw: {instance.n:,} vertices, and the limit is {MAX_VERTICES:,}."
        )
    index = {name: label for label, name in enumerate(instance.labels)}
    labels = tuple(index[name] for name in result.labels if name in index)
    own_edges = instance.named_edges(instance.edges[np.isin(instance.edges[:, 2], labels)])
    forest = spanning_forest(instance, labels)
    if not set(result.forest) <= set(own_edges) or instance.n - len(forest) != result.components:
        raise InputError(
            f"This result does not belong to {instance.name}: its forest does not fit that graph."
        )

    drawn = network(
        instance, layout(instance, labels), forest, styles_for(own_colours(instance), [labels])
    )
    # pyvis's own template loads Bootstrap from outside, and may read names as HTML.
    drawn.set_template_dir(str(WEB), "notebook.html")
    drawn.templateEnv.globals["vis_address"] = as_address(VIS.script.read_text("utf-8"))
    drawn.prep_notebook()
    return drawn


def _on_screen(places: Places) -> Places:
    """Convert to screen positions, which start at the top left corner and grow downwards."""
    flipped = places * (1, -1)
    shifted = flipped - flipped.min(axis=0)
    return np.asarray((shifted * _SPACING * len(places) ** 0.5 / (shifted.max() or 1)).round(2))
