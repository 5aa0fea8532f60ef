"""Records a real run, step by step, for the player."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.errors import InputError
from klsf_core.instance import Instance
from klsf_core.lesson import narrators
from klsf_core.lesson.story import Frame, Story
from klsf_core.search import Search, Snapshot
from klsf_core.settings import Settings
from klsf_core.step import Step
from klsf_core.stop import REASONS, StopRule
from klsf_core.words import counted

MAX_FRAMES = 2000
MAX_VERTICES, MAX_EDGES, MAX_K = 600, 70_000, 40


@dataclass(frozen=True)
class Recording:
    frames: list[Frame]
    run: Snapshot


def check_teachable(instance: Instance, k: int) -> None:
    if instance.n > MAX_VERTICES or instance.m > MAX_EDGES or min(k, len(instance.labels)) > MAX_K:
        raise InputError(
            f"This instance is too big to follow step by step. The Learn page takes up to "
            f"{MAX_VERTICES} vertices, {MAX_EDGES:,} edges and k={MAX_K}; the Run page takes any."
        )


def record(
    instance: Instance, k: int, settings: Settings, iterations: int
) -> Iterator[Recording | None]:
    """Yields None as it goes, and the recording at the end."""
    search = Search(instance, k, replace(settings, stop=StopRule(max_iterations=iterations)))
    story = Story(instance, k)
    narrate = narrators.NARRATORS.get(settings.algorithm, narrators.plugin)

    def on_step(step: Step) -> None:
        story.step, story.best = step, search.best
        story.iteration += step.iterations or 0
        if step.line:
            narrate(story, step)

    while not search.stop_reason and len(story.frames) < MAX_FRAMES:
        search.advance(iterations=1, on_step=on_step)
        yield None

    run = search.snapshot()
    reason = REASONS[run.stop_reason] if run.stop_reason else "the recording is full"
    story.step = Step("end", run.best, iterations=None)
    story.sets = {}
    story.tell(
        f"The run ends because {reason}. The best set has {counted(run.best.comp, 'component')}"
        f"{', proved optimal' if run.optimal else ''}.",
        run.best,
        name="C*",
        marked=False,
    )
    yield Recording(story.frames, run)
