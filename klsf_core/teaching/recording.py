"""Records a real run, step by step, for the player."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from klsf_core.algorithms.declaring.algorithm import Pseudocode
from klsf_core.algorithms.narration.narrator import Frame, Narrator
from klsf_core.algorithms.plugins.calls import NotingMoves
from klsf_core.algorithms.plugins.loading import Plugin
from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.plugins.narration import CallNarrator
from klsf_core.errors import AlgorithmError
from klsf_core.moves.step import Step
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_ITERATIONS
from klsf_core.runs.search import Search, Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import REASONS, StopRule
from klsf_core.runs.trace import TracePoint
from klsf_core.words import counted

MAX_FRAMES = 2000
MAX_VERTICES, MAX_EDGES, MAX_K = 600, 70_000, 40


@dataclass(frozen=True)
class Recording:
    """A run as the player shows it: its pseudocode, its frames and its result."""

    pseudocode: Pseudocode
    frames: list[Frame]
    run: Snapshot
    trace: list[TracePoint]  # of the iterations that the frames show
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
    instance: Instance, k: int, settings: Settings, iterations: int, from_iteration: int = 1
) -> Iterator[Recording | None]:
    """Run and narrate an algorithm. Yield None while working, and the recording at the end.

    The frames show at most `iterations` iterations, and the first of them is `from_iteration`.
    If earlier ones are skipped, an opening frame shows the state that they led to.
    """
    skipped = max(from_iteration - 1, 0)
    stop = StopRule(max_iterations=min(skipped + iterations, MAX_ITERATIONS))
    narrator = Narrator(instance, k, settings.parameters)
    moves, calls = None, None
    if isinstance(plugin := settings.declared, Plugin):
        moves = NotingMoves(instance, k, settings.seed)
        moves.start_noting(plugin.filenames[0], dict(plugin.lines()))
        calls = CallNarrator(narrator, moves, Moves(instance, k))
    search = Search(instance, k, replace(settings, stop=stop), moves)

    def on_step(step: Step) -> None:
        if calls:
            calls.tell_calls()
            if not search.has_q:
                step = step._replace(state=None)  # the only state shown for a plug-in is its q
        narrator.step, narrator.best = step, search.best
        narrator.iteration += step.iterations or 0
        if step.line:
            search.algorithm.narrate(narrator, step)

    failure = None
    trace: list[TracePoint] = []
    yield None  # from here on, the caller can time how long a plug-in takes to answer
    try:
        if skipped:
            narrator.is_skipping = True
            try:
                while not search.stop_reason and search.iterations < skipped:
                    search.advance(iterations=skipped - search.iterations, on_step=on_step)
                    yield None
            finally:
                narrator.stop_skipping(_opening(search))
                trace += search.snapshot().trace[-1:]
        # A long run's own trace leaves points out, so we collect all of them from here on.
        search.candidates = []
        while not search.stop_reason and len(narrator.frames) < MAX_FRAMES:
            done = search.iterations
            while not search.stop_reason and search.iterations == done:
                search.advance(iterations=1, on_step=on_step)
                yield None
    except AlgorithmError as error:
        failure = str(error)
    if calls:
        calls.tell_calls()  # those after the last yield, which may have led to an error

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
    trace += [point for point, _ in search.candidates or ()]
    pseudocode = search.algorithm.lines(settings.parameters)
    yield Recording(pseudocode, narrator.frames, run, trace, failure)


def _opening(search: Search) -> str:
    """Return the text of the first frame of a recording that starts part-way."""
    return (
        f"The player starts part-way through the run, after "
        f"{counted(search.iterations, 'iteration')}. The best Comp so far is {search.best.comp}."
    )
