"""Works a map of difficulty out on the worker pool, for as long as someone is watching it."""

from itertools import groupby

from klsf_core.jobs.job import Call
from klsf_core.jobs.pool import Pool
from klsf_core.jobs.shared_work import SharedWork
from klsf_core.scenarios.difficulty.cells import Cell, Size, measure
from klsf_core.scenarios.difficulty.map_plan import MapPlan


class MapWork(SharedWork[Size, Cell]):
    """One map, which several visitors may watch."""

    def __init__(self, pool: Pool, plan: MapPlan) -> None:
        super().__init__(pool, {})
        self.plan = plan

    def next_jobs(self, most: int) -> list[Call[dict[Size, Cell]]]:
        lacking = (size for size in self.plan.sizes() if size not in self.results)
        groups = [list(sizes) for _, sizes in groupby(lacking, lambda size: size[:3])]
        shares = ([size for group in groups[at::most] for size in group] for at in range(most))
        return [Call(measure, (sizes, self.plan.seeds)) for sizes in shares if sizes]
