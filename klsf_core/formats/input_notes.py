"""Writes notes that warn when a graph may not be the one that the user meant."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from klsf_core.errors import quoted
from klsf_core.problem.instance import Instance, Name
from klsf_core.words import listed

_NEARLY_ALL, _LEAST_EDGES = 0.9, 5
# The notes that only describe a usual reading. A note that is not listed counts as a warning.
_ORDINARY = re.compile(
    r"Read (line \d+ as|a GTFS feed|each row as|the (table|file) as)"
    r"|Took (the edge attribute |.* as the ends of each edge)"
    r"|Skipped [\d,]+ (comment line|repeated header)"
    r"|Merged [\d,]+ platform|Told a line's trips apart|Left out [\d,]+ stop times? where"
)
DOUBT = "This may not be a graph."  # a page asks before it loads a graph with such a note
_FROM_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {0x3000: 0x20}


def is_ordinary(note: str) -> bool:
    """Return whether a note only says how a file was read, so that a page may fold it away."""
    return bool(_ORDINARY.match(note))


def doubts_about(instance: Instance) -> list[str]:
    """Return the notes that say that the file may not hold a graph at all."""
    return [note for note in instance.notes if note.startswith(DOUBT)]


def opening_in_words(instance: Instance) -> list[str]:
    """Describe the first edges that were read, by the names that pictures show."""
    shown = dict(zip(instance.vertices, instance.captions or instance.vertices, strict=True))
    return [
        f"{shown.get(u, u)} — {shown.get(v, v)}, by {label}" for u, v, label in instance.opening
    ]


def with_input_notes(instance: Instance) -> Instance:
    """Return the instance with a note for each sign that it may have been read wrongly."""
    notes, count = [], len(instance.labels)
    if count == 1 < instance.m:
        notes.append(f"Every edge has the one label {quoted(instance.labels[0])}.")
    elif (
        instance.m >= _LEAST_EDGES
        and count >= _NEARLY_ALL * instance.m  # a quick test that avoids sorting most graphs
        and len(np.unique(instance.edges[:, 2])) >= _NEARLY_ALL * instance.m
    ):
        notes.append(
            "Nearly every edge has a label of its own. Were ids or weights read as labels?"
        )
    for noun, names in (("vertices", instance.vertices), ("labels", instance.labels)):
        if twins := _twins(names):
            notes.append(
                f"These {noun} differ only in capital letters, full-width letters or a final full "
                f"stop, and are kept separate: {listed(twins, 3)}."
            )
    return replace(instance, notes=(*instance.notes, *notes))


def _twins(names: tuple[Name, ...]) -> list[str]:
    """List the groups of names that are probably one name, typed in different ways."""
    spellings = defaultdict(list)
    for name in names:
        spellings[str(name).translate(_FROM_FULL_WIDTH).casefold().removesuffix(".")].append(name)
    return [" / ".join(map(quoted, each)) for each in spellings.values() if len(each) > 1]
