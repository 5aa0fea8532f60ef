"""Decides which differences in time are too large to be timing noise.

docs/performance.md has the measurement behind these limits.
"""

import numpy as np

from klsf_core.comparison.paired_tests import Values

CLEAR_RATIO = 1.5
CLEAR_SECONDS = 0.0005
# Under a shorter limit, a slow start alone can change the Comp that a run reaches.
SHORTEST_LIMIT = 0.01
TIME_RULE = (
    "Small differences in time may be noise. A time counts as longer only if it is over "
    f"{CLEAR_RATIO:g} times the shorter, and over {CLEAR_SECONDS * 1000:g} ms longer."
)


def slowest_repeat(seconds: Values) -> Values:
    """Return the longest time that the same work may take if it is timed again."""
    return np.maximum(seconds * CLEAR_RATIO, seconds + CLEAR_SECONDS)
