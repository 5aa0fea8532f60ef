"""Records a real run, step by step, for the player."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.narration.narrator import Frame, Narrator
from klsf_core.errors import AlgorithmError
from klsf_core.moves.step import Step
from klsf_core.problem.instance import Instance
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import REASONS, StopRule
from klsf_core.words import counted

MAX_FRAMES = 2000
MAX_VERTICES, MAX_EDGES, MAX_K = 600, 70_000, 40


@dataclass(frozen=True)
class Recording:
    pseudocode: Pseudocode
    frames: list[Frame]
    run: Snapshot
    failure: str | None  # a plug-in's error; the frames show what led up to it


def why_unteachable(instance: Instance, k: int) -> str | None:
    for size, limit, what in (
        (instance.n, MAX_VERTICES, "it has {:,} vertices"),
        (instance.m, MAX_EDGES, "it has {:,} edges"),
        (min(k, len(instance.labels)), MAX_K, "k is {:,}"),
    ):
        if size > limit:
            cause = what.format(size)
            return f"This is too big to follow step by step: {cause}, and the limit is {limit:,}."
    return None


def record(
    instance: Instance, k: int, settings: Settings, iterations: int
) -> Iterator[Recording | None]:
    """Yields None as it goes, and the recording at the end."""
    search = Search(instance, k, replace(settings, stop=StopRule(max_iterations=iterations)))
    narrator = Narrator(instance, k, settings.parameters)

    def on_step(step: Step) -> None:
        narrator.step, narrator.best = step, search.best
        narrator.iteration += step.iterations or 0
        if step.line:
            search.algorithm.narrate(narrator, step)

    failure = None
    yield None  # a first sign of life, from which a plug-in's silence is timed
    try:
        while not search.stop_reason and len(narrator.frames) < MAX_FRAMES:
            done = search.iterations
            while not search.stop_reason and search.iterations == done:
                search.advance(iterations=1, on_step=on_step)
                yield None
    except AlgorithmError as error:
        failure = str(error)

    run = search.snapshot()
    cut_short = "of the error" if failure else "the recording is full"
    reason = REASONS[run.stop_reason] if run.stop_reason else cut_short
    narrator.step = Step("end", run.best, iterations=None)
    narrator.sets = {}
    narrator.tell(
        f"The run ends because {reason}. The best set has {counted(run.best.comp, 'component')}"
        f"{', proved optimal' if run.optimal else ''}.",
        run.best,
        name="C*",
        marked=False,
    )
    yield Recording(search.algorithm.lines(settings.parameters), narrator.frames, run, failure)
