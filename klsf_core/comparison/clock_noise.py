"""Which differences in time are large enough to count. docs/experiments.md has the measurement."""

import numpy as np

from klsf_core.comparison.paired_tests import Values

CLEAR_RATIO = 1.5
CLEAR_SECONDS = 0.0005
# Under a shorter limit, a slow start alone can change the Comp that a run reaches.
SHORTEST_LIMIT = 0.01
TIME_RULE = (
    f"Two times count as equal unless the longer is over {CLEAR_RATIO:g} times the shorter, and "
    f"over {CLEAR_SECONDS * 1000:g} ms longer."
)


def slowest_repeat(seconds: Values) -> Values:
    """The longest that the same work may take, by noise alone, when it is timed again."""
    return np.maximum(seconds * CLEAR_RATIO, seconds + CLEAR_SECONDS)
