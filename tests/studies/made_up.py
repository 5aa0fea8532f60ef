"""Studies with made-up results, for tests that need no solver."""

import numpy as np

from klsf_core.runs.stop import StopRule
from klsf_core.studies.results_file import Results
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.task import Record


def made_up(contestants, comps, sets=1):
    """`comps[graph][contestant]` is a Comp, or one for each seed. All sets repeat the graphs."""
    comps = np.atleast_3d(comps)
    records = [
        Record(
            *(place, graph + 1, contestants[at].name, seed + 1, contestants[at].algorithm),
            *(contestants[at].parameters, 50, 20, place + 1),
            components=int(comp),
            seconds=1,
            seconds_to_best=0.001 * (seed + graph + at),
            evaluations=100,
            evaluations_to_best=10,
        )
        for place in range(1, sets + 1)
        for (graph, at, seed), comp in np.ndenumerate(comps)
    ]
    instances = tuple(InstanceSet(k + 2, None, 50, 20, 0.2, len(comps)) for k in range(sets))
    seeds = tuple(range(1, comps.shape[2] + 1))
    return Results(Spec(instances, tuple(contestants), StopRule(1), seeds=seeds), {}, records)
