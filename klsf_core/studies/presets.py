"""The ready-made studies: the paper's two, and one that gives BVNS and GRASP the same descent."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import (
    EQUAL_DESCENTS,
    PAPER_METHODS,
    Q_MAX_VARIANTS,
    Contestant,
)
from klsf_core.errors import InputError
from klsf_core.problem.instance import Instance
from klsf_core.runs.stop import StopRule
from klsf_core.studies.published import PAPER_DENSITY, paper_sets
from klsf_core.studies.spec import InstanceSet, Spec, first_seed


class Preset(NamedTuple):
    """A ready-made study.

    To fit in a class, it has many graphs and short runs. Contestants tie on most graphs, and
    only the graphs on which they differ count in a test.
    """

    title: str
    question: str
    table: str  # the published table that has its sets
    contestants: tuple[Contestant, ...]
    class_graphs: int  # per set
    class_seconds: float  # per run


PRESETS = {
    "methods": Preset(
        "The five methods, on the paper's 20 sets",
        "Which of the paper's five methods leaves the fewest components?",
        "methods",
        PAPER_METHODS,
        class_graphs=6,
        class_seconds=0.2,
    ),
    "q_max": Preset(
        "The 15 q_max variants, on the paper's 8 sets",
        "How strong should the strongest shake of BVNS be?",
        "size",
        Q_MAX_VARIANTS,
        class_graphs=20,
        class_seconds=0.03,
    ),
    "descents": Preset(
        "BVNS and GRASP with equal descents",
        "Does BVNS beat GRASP when both use the same descent?",
        "methods",
        EQUAL_DESCENTS,
        class_graphs=20,
        class_seconds=0.07,
    ),
}
_PAPER_GRAPHS = 10
_EXACT_SECONDS = 3 * 3600.0


def preset_spec(
    name: str, full_budget: bool, lower_k: bool, files: Mapping[str, list[Instance]]
) -> Spec:
    """Return a preset's spec, with the paper's full budget or with one that fits in a class.

    Each of `files` replaces the generated set with the same numbers of vertices and labels.
    """
    preset = PRESETS[name]
    count = _PAPER_GRAPHS if full_budget else preset.class_graphs
    by_shape = {(graphs[0].n, len(graphs[0].labels)): file for file, graphs in files.items()}
    sets = []
    for n, labels, k in paper_sets(preset.table):
        seconds = (60.0 if n <= 200 else 600.0) if full_budget else None
        if file := by_shape.get((n, labels)):
            sets.append(
                InstanceSet(k, file, count=min(count, len(files[file])), time_limit=seconds)
            )
        else:
            sets.append(
                InstanceSet(
                    k, None, n, labels, PAPER_DENSITY, count, first_seed(len(sets)), seconds
                )
            )
    if unused := files.keys() - {each.file for each in sets}:
        raise InputError(
            f"{min(unused)} matches none of this study's sets in its numbers of vertices and "
            "labels, or another file already replaces that set."
        )
    contestants = tuple(
        replace(each, time_limit=_EXACT_SECONDS)
        if full_budget and ALGORITHMS[each.algorithm].proves
        else each
        for each in preset.contestants
    )
    stop = StopRule(None if full_budget else preset.class_seconds)
    return Spec(tuple(sets), contestants, stop, preset.title, lower_k=lower_k)
