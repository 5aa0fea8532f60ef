"""The q_max curves that visitors share, and one visitor's place at a curve."""

import threading
from collections import OrderedDict
from dataclasses import dataclass, field

from klsf_core.problem.instance import Instance
from klsf_core.races.curve.plan import CurvePlan
from klsf_core.races.curve.work import CurveWork
from pages.parts.state.server import server

_MOST_CURVES = 100
_curves: OrderedDict[tuple[str, CurvePlan], CurveWork] = OrderedDict()
_finding = threading.Lock()


@dataclass(eq=False)
class CurveVisit:
    """The curve that one visitor is watching, if any."""

    work: CurveWork | None = None
    picked: list[int] = field(default_factory=list)  # the q_max of each point that they clicked

    def watch(self, instance: Instance, plan: CurvePlan) -> CurveWork:
        """Watch this curve in place of any other. It is worked out once for all visitors."""
        work = _shared_work(instance, plan)
        if work is not self.work:
            self.stop()
            self.work = work
            work.join(self, instance)
        return work

    def stop(self) -> None:
        """Leave the curve. Its work stops, unless someone else is watching it."""
        if self.work:
            self.work.leave(self)
        self.work, self.picked = None, []


def _shared_work(instance: Instance, plan: CurvePlan) -> CurveWork:
    key = instance.fingerprint, plan
    with _finding:
        work = _curves.setdefault(key, CurveWork(server().pool, plan))
        _curves.move_to_end(key)
        while len(_curves) > _MOST_CURVES:
            _curves.popitem(last=False)
    return work
