"""How a seed's forest differs from the best one: in its labels, and in the vertices it joins."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from klsf_core.kernels.graph import forest_rows
from klsf_core.moves.spanning import edges_of
from klsf_core.problem.instance import Instance
from klsf_core.words import counted


class Side(NamedTuple):
    """One of the two forests, and what only that forest has."""

    own_labels: tuple[int, ...]
    edges: NDArray[np.int32]
    own_vertices: list[int]  # they have an edge here, and are isolated in the other forest
    larger_components: int  # how many components have more than one vertex


class ForestDifference:
    """Compares the forest of a seed's labels with the forest of the best labels.

    Both forests take the edges of the shared labels first, so that part is the same in both.
    """

    def __init__(self, instance: Instance, found: tuple[int, ...], best: tuple[int, ...]) -> None:
        self.shared = tuple(sorted(set(found) & set(best)))
        own = [tuple(sorted(set(labels) - set(self.shared))) for labels in (found, best)]
        first = edges_of(instance, self.shared)
        forests = [
            forest_rows(instance.n, np.concatenate((first, edges_of(instance, labels))))
            for labels in own
        ]
        joined = [np.unique(edges[:, :2]) for edges in forests]
        self.found, self.best = (
            Side(labels, edges, np.setdiff1d(here, there).tolist(), len(here) - len(edges))
            for labels, edges, here, there in zip(own, forests, joined, joined[::-1], strict=True)
        )

    def sentences(self) -> list[str]:
        """Return sentences whose numbers add up to the difference in Comp."""
        gained, lost = len(self.best.own_vertices), len(self.found.own_vertices)
        if gained and lost:
            isolated = (
                f"The best forest joins {counted(gained, 'vertex')} that this seed leaves "
                f"isolated, and this seed joins {lost:,} that the best forest leaves isolated."
            )
        elif gained:
            isolated = (
                f"The best forest joins {counted(gained, 'vertex')} that this seed leaves isolated."
            )
        elif lost:
            isolated = (
                f"This seed joins {counted(lost, 'vertex')} that the best forest leaves isolated."
            )
        else:
            isolated = "No vertex is isolated in only one of the two forests."
        here, there = self.found.larger_components, self.best.larger_components
        if here == there:
            return [isolated]
        larger = (
            f"Not counting isolated vertices, this seed has {counted(here, 'component')} and the "
            f"best forest has {there:,}."
        )
        return [isolated, larger]
