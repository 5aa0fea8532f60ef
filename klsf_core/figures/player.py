"""Turns a recorded run into the data that web/player/player.js plays."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.narration.narrator import Frame
from klsf_core.algorithms.plugins.loading import Plugin
from klsf_core.figures import palette
from klsf_core.figures.forest import keyed, recorded_graph, recorded_motion, suits_faint_edges
from klsf_core.figures.label_styles import LabelStyles
from klsf_core.figures.layout import layout
from klsf_core.figures.style_memory import StyleMemory
from klsf_core.glossary import TERMS
from klsf_core.moves.spanning import edges_of
from klsf_core.problem.instance import Instance
from klsf_core.teaching.recording import Recording

_MOST_ON_OFFER = 6


def player_view(
    instance: Instance, algorithm: Algorithm, recording: Recording, fixed: bool = False
) -> dict[str, Any]:
    """Return the player's data without colours. `styled` adds the colours for one visitor."""
    frames, is_source = recording.frames, isinstance(algorithm, Plugin)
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
    motion = recorded_motion(instance, fixed)
    graph = recorded_graph(instance, places, edges, range(len(instance.labels)))
    return keyed(
        {
            "graph": graph | {"faint": faint, "motion": motion, "best": recording.run.best.labels},
            "pseudocode": recording.pseudocode,
            "isSource": is_source,
            "glossary": [(term.forms, term.meaning) for term in TERMS.values()],
            "qMeaning": algorithm.q_meaning,
            "stateName": "q" if recording.run.q_tally or is_source else algorithm.state,
            "frames": list(_steps(instance, frames, faint)),
            "trace": [(point.iteration, point.candidate, point.best) for point in recording.trace],
            "colours": {"best": palette.BEST, "candidate": palette.CANDIDATE},
        }
    )


def _asked(frame: Frame) -> list[int]:
    return [label for question in frame.questions for label in question.labels or ()]


def _steps(instance: Instance, frames: list[Frame], faint: bool) -> Iterator[dict[str, Any]]:
    """Yield each step's data. If there are few labels, the unused ones are shown in colour too."""
    count = len(instance.labels)
    everything = range(count if faint and count <= _MOST_ON_OFFER else 0)
    for frame in frames:
        drawn = (*frame.shown.labels, *frame.removed)
        yield vars(frame) | {
            "offered": [label for label in everything if label not in drawn],
            "questions": [question._asdict() for question in frame.questions],
        }


def styled(view: Mapping[str, Any], seen: StyleMemory) -> dict[str, Any]:
    """Return the player's view with colours added.

    Labels start from the styles that the visitor has `seen`, and those of the best set never
    change. The view's key stays the same, so that the player stays at its step.
    """
    memory, pinned = StyleMemory(seen.own, seen.last), seen.recall(view["graph"]["best"])
    styles: LabelStyles = {}
    groups: list[Collection[int]] = [()]
    frames = []
    for frame in view["frames"]:
        questions = [dict(question) for question in frame["questions"]]
        # A question is shown with the picture of the step before it.
        for question in questions:
            if asked := question["labels"]:
                # The answer gets its colour first, since it stays visible when the others go.
                for labels in ([each for each in asked if each in frame["added"]], asked):
                    styles = memory.step([(*groups[0], *labels), *groups[1:]], pinned)
                question["styles"] = styles
        groups = [(*frame["shown"].labels, *frame["removed"]), frame["offered"]]
        groups += [each.labels for _, each in frame["sets"] if each]
        if styles.keys() != {label for group in groups for label in group}:
            styles = memory.step(groups, pinned)
        frames.append(frame | {"styles": styles, "questions": questions})
    return {**view, "frames": frames}


def note_styles(view: Mapping[str, Any], memory: StyleMemory) -> None:
    """Remember the colours of a view from `styled`, so that later pictures can repeat them."""
    best = set(view["graph"]["best"])
    for frame in view["frames"]:
        for each in (*frame["questions"], frame):
            if not each.get("styles", {}).keys() <= memory.last.keys():
                memory.meet(each["styles"])
    for frame in reversed(view["frames"]):
        if best <= frame["styles"].keys():
            memory.keep(best, frame["styles"])
            break
    memory.show([best])
