"""The q_max curves that visitors share, and one visitor's place at a curve."""

from dataclasses import dataclass, field

from klsf_core.problem.instance import Instance
from klsf_core.races.curve.curve_plan import CurvePlan
from klsf_core.races.curve.curve_work import CurveWork
from pages.parts.state.server import server
from pages.parts.state.shared import Shared

_curves: Shared[CurveWork] = Shared(100)


@dataclass(eq=False)
class CurveVisit:
    """The curve that one visitor is watching, if any."""

    work: CurveWork | None = None
    picked: list[int] = field(default_factory=list)  # the q_max of each point that they clicked

    def watch(self, instance: Instance, plan: CurvePlan) -> CurveWork:
        """Watch this curve in place of any other. It is worked out once for all visitors."""
        work = _curves.get((instance.fingerprint, plan), lambda: CurveWork(server().pool, plan))
        if work is not self.work:
            self.stop()
            self.work = work
            work.watch(self, instance)
        return work

    def stop(self) -> None:
        """Leave the curve. Its work stops, unless someone else is watching it."""
        if self.work:
            self.work.leave(self)
        self.work, self.picked = None, []
