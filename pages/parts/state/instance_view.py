"""What the Instance page shows beside its form: the graph, the map of difficulty or the editor."""

from collections.abc import Mapping
from dataclasses import dataclass

from klsf_core.course.page_links import BLANK_KEY
from klsf_core.scenarios.difficulty.cells import Size
from klsf_core.scenarios.difficulty.map_links import follow_map_link, map_link
from klsf_core.scenarios.difficulty.map_plan import USUAL_AXES, MapPlan
from klsf_core.scenarios.difficulty.map_work import MapWork
from klsf_core.scenarios.scenario import Scenario
from pages.parts.state.server import server
from pages.parts.state.shared import Shared

MAP, DRAW = "map", "draw"

_maps: Shared[MapWork] = Shared(100)


@dataclass(eq=False)
class InstanceView:
    """One visitor's view of the Instance page."""

    name: str | None = None  # MAP, DRAW, or None for the graph
    is_from_link: bool = False  # true until the page's widgets have followed the link
    is_blank: bool = False  # whether the editor shows an empty sheet, not the visitor's graph
    axes: tuple[str, str] = USUAL_AXES
    form: Size | None = None  # what the generator's form shows, if that is not the loaded problem
    work: MapWork | None = None

    def link(self) -> dict[str, str]:
        """Return this view's keys in the address."""
        if self.name == MAP:
            return {"view": MAP} | map_link(self.axes, self.form)
        if self.name == DRAW:
            return {"view": DRAW} | ({BLANK_KEY: "1"} if self.is_blank else {})
        return {}

    def follow_link(self, query: Mapping[str, str], scenario: Scenario) -> list[str]:
        """Take the view that an address names. Return a message for each part that was ignored."""
        self.name = name if (name := query.get("view")) in (MAP, DRAW) else None
        self.is_from_link = True
        self.is_blank = query.get(BLANK_KEY) == "1" or scenario.origin.is_default
        self.axes, self.form, ignored = follow_map_link(query)
        return ignored

    def watch(self, plan: MapPlan) -> MapWork:
        """Watch this map in place of any other. It is worked out once for all visitors."""
        work = _maps.get(plan, lambda: MapWork(server().pool, plan))
        if work is not self.work:
            self.stop()
            self.work = work
            work.join(self)
        return work

    def stop(self) -> None:
        """Leave the map. Its work stops, unless someone else is watching it."""
        if self.work:
            self.work.leave(self)
        self.work = None
