"""A recording in the form that web/player.js plays."""

from typing import Any

from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.figures import palette
from klsf_core.figures.forest import graph_view, keyed, suits_faint_edges
from klsf_core.figures.layout import layout
from klsf_core.figures.network import network
from klsf_core.lesson.recording import Recording
from klsf_core.moves.spanning import edges_of
from klsf_core.problem.instance import Instance


def player_view(instance: Instance, algorithm: Algorithm, recording: Recording) -> dict[str, Any]:
    frames = recording.frames
    drawn = sorted({label for frame in frames for label in (*frame.shown.labels, *frame.removed)})
    faint = suits_faint_edges(instance)
    edges = edges_of(instance, range(len(instance.labels)) if faint else drawn)
    places = layout(instance, recording.run.best.labels)
    bare = network(instance, places, edges[:0], ())
    # There may be tens of thousands, so they are styled only when a step shows them.
    on_call = [{"from": u, "to": v, "tag": label} for u, v, label in edges.tolist()]
    return keyed(
        {
            "graph": graph_view(instance, bare, range(len(instance.labels)))
            | {"faint": faint, "edges": on_call},
            "pseudocode": algorithm.pseudocode,
            "stateName": algorithm.state,
            "frames": [vars(frame) for frame in frames],
            "trace": [
                (point.iteration, point.candidate, point.best) for point in recording.run.trace
            ],
            "colours": {"best": palette.BEST, "candidate": palette.CANDIDATE},
        }
    )
