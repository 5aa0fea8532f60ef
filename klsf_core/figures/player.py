"""A recording in the form that web/player.js plays."""

from collections.abc import Collection, Iterator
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

_MOST_ON_OFFER = 6


def player_view(
    instance: Instance, algorithm: Algorithm, recording: Recording, fixed: bool = False
) -> dict[str, Any]:
    frames = recording.frames
    drawn = sorted(
        {
            label
            for frame in frames
            for label in (*frame.shown.labels, *frame.removed, *_asked(frame))
        }
    )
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
            "stateName": "q" if recording.run.q_tally else algorithm.state,
            "frames": list(_inked(instance, frames, faint)),
            "trace": [
                (point.iteration, point.candidate, point.best) for point in recording.run.trace
            ],
            "colours": {"best": palette.BEST, "candidate": palette.CANDIDATE},
        }
    )


def _asked(frame: Frame) -> list[int]:
    return [label for question in frame.questions for label in question.labels or ()]


def _inked(instance: Instance, frames: list[Frame], faint: bool) -> Iterator[dict[str, Any]]:
    """Where labels are few, the unused ones are on offer in their colours."""
    count = len(instance.labels)
    everything = range(count if faint and count <= _MOST_ON_OFFER else 0)
    inks: Inks = {}
    groups: list[Collection[int]] = []
    for frame in frames:
        questions = [question._asdict() for question in frame.questions]
        # A question is asked over the step before it.
        if asked := _asked(frame):
            questions[0]["inks"] = inks_for(count, [(*groups[0], *asked), *groups[1:]], inks)
        groups = [(*frame.shown.labels, *frame.removed), everything]
        groups += [each.labels for _, each in frame.sets if each]
        if inks.keys() != {label for group in groups for label in group}:
            inks = inks_for(count, groups, inks)
        offered = [label for label in everything if label not in groups[0]]
        yield vars(frame) | {"inks": inks, "offered": offered, "questions": questions}
