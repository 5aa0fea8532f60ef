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
    """A run as the player shows it: its pseudocode, its frames and its result."""

    pseudocode: Pseudocode
    frames: list[Frame]
    run: Snapshot
    failure: str | None  # a plug-in's error; the frames show what led up to it


def why_unteachable(instance: Instance, k: int) -> str | None:
    """Return a message if the instance is too big for the player, and None if it fits."""
    for size, limit, cause in (
        (instance.n, MAX_VERTICES, "It has {:,} vertices, and the limit is {:,}."),
        (instance.m, MAX_EDGES, "It has {:,} edges, and the limit is {:,}."),
        (min(k, len(instance.labels)), MAX_K, "Its k is {:,}, and the limit is {:,}."),
    ):
        if size > limit:
            return f"This instance is too big to follow step by step. {cause.format(size, limit)}"
    return None


def record(
    instance: Instance, k: int, settings: Settings, iterations: int
) -> Iterator[Recording | None]:
    """Run and narrate an algorithm. Yield None while working, and the recording at the end."""
    search = Search(instance, k, replace(settings, stop=StopRule(max_iterations=iterations)))
    narrator = Narrator(instance, k, settings.parameters)

    def on_step(step: Step) -> None:
        narrator.step, narrator.best = step, search.best
        narrator.iteration += step.iterations or 0
        if step.line:
            search.algorithm.narrate(narrator, step)

    failure = None
    yield None  # from here on, the caller can time how long a plug-in takes to answer
    try:
        while not search.stop_reason and len(narrator.frames) < MAX_FRAMES:
            done = search.iterations
            while not search.stop_reason and search.iterations == done:
                search.advance(iterations=1, on_step=on_step)
                yield None
    except AlgorithmError as error:
        failure = str(error)

    run = search.snapshot()
    if run.stop_reason:
        ending = f"The run ends because {REASONS[run.stop_reason]}."
    elif failure:
        ending = "The run ends because of the error."
    else:
        ending = "The run ends because the player cannot hold more steps."
    components = counted(run.best.comp, "component")
    if run.optimal:
        result = f"The best set has {components}, and it is proved optimal."
    else:
        result = f"The best set has {components}."
    narrator.step = Step("end", run.best, iterations=None)
    narrator.sets = {}
    narrator.tell(
        f"{ending} {result}",
        run.best,
        name="C*",
        marked=False,
    )
    yield Recording(search.algorithm.lines(settings.parameters), narrator.frames, run, failure)
