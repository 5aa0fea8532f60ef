"""Keeps the best sets that a run has found, and the work that each of them took."""

from typing import NamedTuple

from klsf_core.moves.step import LabelSet, Step


class Milestone(NamedTuple):
    """A set that was better than every set before it, and the work spent when it was reached."""

    found: LabelSet
    seconds: float
    evaluations: int
    iteration: int  # the one that reached it; 0 is the start


class Findings:
    """The best sets of one run.

    `best` is the best set that a whole iteration has ended with. `milestones` also has the sets
    reached inside an iteration, so that a run that stops there loses nothing.
    """

    def __init__(self, vertex_count: int) -> None:
        self.best = LabelSet((), vertex_count)
        self.seconds_to_best, self.evaluations_to_best, self.improved_at = 0.0, 0, 0
        self.milestones: list[Milestone] = []
        self.lowest_comp = vertex_count  # that of the newest milestone
        self.newest_step = Step("", self.best)  # the step that reached it

    def add_milestone(self, step: Step, seconds: float, evaluations: int, iteration: int) -> None:
        """Note a step whose Comp is below `lowest_comp`."""
        self.lowest_comp, self.newest_step = step.current.comp, step
        self.milestones.append(Milestone(step.current, seconds, evaluations, iteration))

    def improve(self, step: Step, seconds: float, evaluations: int, iteration: int) -> None:
        """Note a step that ends an iteration with a better set than `best`."""
        if step.current.comp < self.lowest_comp:
            self.add_milestone(step, seconds, evaluations, iteration)
        self.best, self.improved_at = step.current, iteration
        self.seconds_to_best, self.evaluations_to_best = seconds, evaluations
