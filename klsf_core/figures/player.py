"""A recording in the form that web/player.js plays."""

from typing import Any

import numpy as np

from klsf_core.algorithms.declaration import Algorithm
from klsf_core.figures import style
from klsf_core.figures.forest import keyed, network_data
from klsf_core.figures.layout import has_own_layout, layout
from klsf_core.instance import Instance
from klsf_core.lesson.recording import Recording


def player_view(instance: Instance, algorithm: Algorithm, recording: Recording) -> dict[str, Any]:
    frames = recording.frames
    drawn = sorted({label for frame in frames for label in (*frame.shown.labels, *frame.removed)})
    faint = has_own_layout(instance) and instance.m < 500
    edges = instance.edges if faint else instance.edges[np.isin(instance.edges[:, 2], drawn)]
    places = layout(instance, recording.run.best.labels)
    return keyed(
        {
            "graph": network_data(instance, places, edges, range(len(instance.labels)))
            | {"faint": faint},
            "title": algorithm.title,
            "pseudocode": algorithm.pseudocode,
            "stateName": algorithm.state,
            "frames": [vars(frame) for frame in frames],
            "trace": [
                (point.iteration, point.candidate, point.best) for point in recording.run.trace
            ],
            "colours": {"best": style.BEST, "candidate": style.CANDIDATE},
        }
    )
