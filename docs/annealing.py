"""A plug-in to copy and change. Load it with: klsf app --plugin docs/annealing.py"""

import math
from collections.abc import Iterator

from klsf_core import LabelSet, Moves, algorithm


@algorithm
def annealing(moves: Moves, heat: float = 2.0, cooling: float = 0.999) -> Iterator[LabelSet]:
    """Simulated annealing on random swaps."""
    now = moves.random_set()
    yield now
    while True:
        near = moves.exchange(now, 1, 1)
        loss = max(near.comp - now.comp, 0)
        chance = math.exp(-loss / heat)
        if moves.rng.random() < chance:
            now = near
            yield now  # moved
        else:
            yield now  # stayed
        heat = max(cooling * heat, 0.2)
