"""The order in which contestants run, varied so that none gains from its position."""

import random
from collections.abc import Sequence

from klsf_core.comparison.contestants import Contestant


def running_order(
    contestants: Sequence[Contestant], turn: int, series: int = 0
) -> list[Contestant]:
    """Return the contestants in the order in which they run on one graph with one seed.

    `turn` counts these pairs of graph and seed from 0 within a `series`, such as a set.
    With m contestants, each has every position once in m turns. Then they are shuffled again.
    """
    block, shift = divmod(turn, len(contestants))
    order = random.Random(f"{series} {block}").sample(contestants, len(contestants))
    return order[shift:] + order[:shift]
