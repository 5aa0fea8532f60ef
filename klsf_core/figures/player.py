"""A recording in the form that web/player.js plays."""

from collections.abc import Iterator
from typing import Any

from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.algorithms.base.story import Frame
from klsf_core.figures import palette
from klsf_core.figures.forest import graph_view, keyed, suits_faint_edges
from klsf_core.figures.inks import Inks, inks_for
from klsf_core.figures.layout import has_own_layout, layout
from klsf_core.figures.network import network
from klsf_core.lesson.recording import Recording
from klsf_core.moves.spanning import edges_of
from klsf_core.problem.instance import Instance


def player_view(
    instance: Instance, algorithm: Algorithm, recording: Recording, fixed: bool = False
) -> dict[str, Any]:
    frames = recording.frames
    drawn = sorted({label for frame in frames for label in (*frame.shown.labels, *frame.removed)})
    faint = suits_faint_edges(instance)
    edges = edges_of(instance, range(len(instance.labels)) if faint else drawn)
    places = layout(instance, recording.run.best.labels)
    motion = "fixed" if fixed or has_own_layout(instance) else "arrange"
    bare = network(instance, places, edges[:0], {})
    # There may be tens of thousands, so they are styled only when a step shows them.
    on_call = [{"from": u, "to": v, "tag": label} for u, v, label in edges.tolist()]
    return keyed(
        {
            "graph": graph_view(instance, bare, range(len(instance.labels)))
            | {"faint": faint, "edges": on_call, "motion": motion},
            "pseudocode": recording.pseudocode,
            "stateName": algorithm.state,
            "frames": list(_inked(instance, frames)),
            "trace": [
                (point.iteration, point.candidate, point.best) for point in recording.run.trace
            ],
            "colours": {"best": palette.BEST, "candidate": palette.CANDIDATE},
        }
    )


def _inked(instance: Instance, frames: list[Frame]) -> Iterator[dict[str, Any]]:
    inks: Inks = {}
    for frame in frames:
        on_graph = (*frame.shown.labels, *frame.removed)
        groups = [on_graph, *(each.labels for _, each in frame.sets if each)]
        if inks.keys() != {label for group in groups for label in group}:
            inks = inks_for(len(instance.labels), groups, inks)
        yield vars(frame) | {"inks": inks}
