"""Signs that a graph is not quite the one that was meant."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from klsf_core.errors import quoted
from klsf_core.problem.instance import Instance, Name, NamedEdge
from klsf_core.words import listed

_NEARLY_ALL, _LEAST_EDGES = 0.9, 5


def in_words(edge: NamedEdge) -> str:
    return f"{edge[0]} — {edge[1]}, by {edge[2]}"


def with_remarks(instance: Instance) -> Instance:
    notes, count = [], len(instance.labels)
    if count == 1 < instance.m:
        notes.append(f"Every edge has the one label {quoted(instance.labels[0])}.")
    elif (
        instance.m >= _LEAST_EDGES
        and count >= _NEARLY_ALL * instance.m  # which spares sorting a large graph
        and len(np.unique(instance.edges[:, 2])) >= _NEARLY_ALL * instance.m
    ):
        notes.append("Nearly every edge has a label of its own. Is that an id or a weight?")
    for noun, names in (("vertices", instance.vertices), ("labels", instance.labels)):
        if twins := _case_twins(names):
            notes.append(f"These {noun} differ only in case, and stay apart: {listed(twins, 3)}.")
    return replace(instance, notes=(*instance.notes, *notes))


def _case_twins(names: tuple[Name, ...]) -> list[str]:
    spellings = defaultdict(list)
    for name in names:
        spellings[str(name).casefold()].append(name)
    return [" / ".join(map(quoted, each)) for each in spellings.values() if len(each) > 1]
