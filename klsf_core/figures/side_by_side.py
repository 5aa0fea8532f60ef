"""Turns runs that are played together into the data that web/side/side.js plays."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from klsf_core.figures import palette
from klsf_core.figures.forest import is_drawable, keyed, recorded_graph, suits_faint_edges
from klsf_core.figures.layout import Places, has_own_layout, layout, mirrored_towards, shared_layout
from klsf_core.figures.own_colours import own_colours
from klsf_core.figures.style_memory import StyleMemory
from klsf_core.glossary import TERMS
from klsf_core.moves.spanning import edges_of, spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.teaching.side_by_side.lane import Lane
from klsf_core.teaching.side_by_side.steps import SideStep, side_steps

_MOST_EDGES = 40_000  # that are sent to the browser
_MOST_LAYOUT_WORK = 6_000_000  # pairs of vertices in all scenes; this takes about a second


class Entrant(NamedTuple):
    """A lane with the name and the colour of its contestant."""

    name: str
    colour: str  # one of the palette's
    lane: Lane


def side_view(instance: Instance, entrants: Sequence[Entrant], title: str) -> dict[str, Any]:
    """Return the view of one to three runs. `title` is plain text, for its saved pictures."""
    steps = side_steps([each.lane for each in entrants])
    # A scene is the sets of all columns. Most steps repeat the scene before them.
    scenes = {_sets(step): None for step in steps}
    numbers = {sets: number for number, sets in enumerate(scenes)}
    graph = _graph(instance, list(scenes))
    return keyed(
        {
            "title": title,
            "graph": graph,
            "scenes": _scenes(instance, list(scenes)) if graph else [],
            "lanes": [_lane(each) for each in entrants],
            "frames": [_frame(step, numbers[_sets(step)]) for step in steps],
            "glossary": [(term.forms, term.meaning) for term in TERMS.values()],
        }
    )


Sets = tuple[tuple[int, ...], ...]


def _sets(step: SideStep) -> Sets:
    return tuple(column.best.labels for column in step.columns)


def _graph(instance: Instance, scenes: list[Sets]) -> dict[str, Any] | None:
    """Return the graph that all columns draw, or None if it is too big."""
    if not is_drawable(instance):
        return None
    faint = suits_faint_edges(instance)
    drawn = sorted({label for sets in scenes for labels in sets for label in labels})
    edges = edges_of(instance, range(len(instance.labels)) if faint else drawn)
    if len(edges) > _MOST_EDGES:
        return None
    places = layout(instance, ()) if has_own_layout(instance) else _places(instance, scenes[-1])
    graph = recorded_graph(instance, places, edges, drawn)
    return graph | {"faint": faint, "motion": "fixed", "inColumns": True}


def _places(instance: Instance, sets: Sets) -> Places:
    """Return one layout for all columns. One made for a single forest would favour that column."""
    forests = [spanning_forest(instance, labels) for labels in dict.fromkeys(sets)]
    return shared_layout(instance, np.concatenate(forests))


def _scenes(instance: Instance, scenes: list[Sets]) -> list[dict[str, Any]]:
    """Give a label the same colour in every column, and from one scene to the next.

    In a dense graph no layout suits all forests, so each scene gets its own if that is quick.
    """
    memory = StyleMemory(own_colours(instance))
    styled: list[dict[str, Any]] = [{"sets": sets, "styles": memory.step(sets)} for sets in scenes]
    if not has_own_layout(instance) and len(scenes) * instance.n**2 <= _MOST_LAYOUT_WORK:
        last = None
        for scene in styled:
            last = mirrored_towards(last, _places(instance, scene["sets"]))
            scene["places"] = (last * (1, -1)).round(2).tolist()  # on a screen, y grows downwards
    return styled


def _lane(entrant: Entrant) -> dict[str, Any]:
    lane = entrant.lane
    return {
        "name": entrant.name,
        "colour": (entrant.colour, palette.ON_DARK[entrant.colour]),
        "bests": [(each.evaluations, each.found.comp) for each in lane.milestones],
        "tries": [(at, comp, *q, q_max) for at, comp, q, q_max in lane.points if lane.makes_tries],
        "state": "q" if lane.has_q else "T" if lane.has_temperature else None,
    }


def _frame(step: SideStep, scene: int) -> dict[str, Any]:
    return {
        "at": step.evaluations,
        "text": step.text,
        "scene": scene,
        "isFork": step.is_fork,
        "improved": any(column.improved for column in step.columns),
        "columns": [
            {
                "comp": column.best.comp,
                "q": column.q,
                "qMax": column.q_max,
                "standing": column.standing,
                "note": column.note,
                "isStuck": column.is_stuck,
            }
            for column in step.columns
        ],
    }
