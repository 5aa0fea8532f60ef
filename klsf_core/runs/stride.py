"""Chooses the stride: how many iterations a compiled loop makes before it reports."""

from klsf_core.problem.instance import Instance

REPORT_SECONDS = 0.005  # a run should report about this often, so that its limits can be checked
_LONGEST_FIRST = 64
_FIRST_WORK = 10**7  # in visits to a vertex or an edge


class Stride:
    """The stride of one run. It starts short, and then follows the speed of the loop."""

    def __init__(self, instance: Instance, k: int) -> None:
        self.length = min(1 + _FIRST_WORK // (instance.n * k + instance.m), _LONGEST_FIRST)

    def adapt(self, iterations: int, seconds: float) -> None:
        """Adjust the length, after the loop has made `iterations` in `seconds`."""
        if seconds > 2 * REPORT_SECONDS:
            self.length = max(self.length // 2, 1)
        elif seconds < REPORT_SECONDS / 2 and iterations == self.length:
            self.length *= 4
