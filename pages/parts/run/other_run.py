"""A run of a second algorithm, which a link can ask for, so that the figures can be compared."""

from typing import Any

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs.live_run import LiveRun
from klsf_core.runs.settings import Settings
from klsf_core.words import duration
from pages.parts.state.server import server
from pages.parts.state.session import Session
from pages.parts.state.watched_runs import OtherRun
from pages.parts.widgets.text import show_error


def keep_other_run(session: Session) -> None:
    """Make sure that the second algorithm runs with the seed and the limits of the current run."""
    watched, other, settings = session.runs.current, session.runs.other, None
    if watched and session.runs.other_algorithm in ALGORITHMS:
        own = watched.settings
        settings = Settings(session.runs.other_algorithm, {}, own.seed, own.stop)
    if other and other.settings == settings:
        return
    if other:
        other.stop()
    session.runs.other = None
    if settings and watched and not watched.was_stopped:
        job = LiveRun(session.scenario.instance, watched.k, settings)
        session.runs.other = OtherRun(server().pool.submit(job), settings)


def other_figures(session: Session) -> dict[str, Any] | None:
    """Return the second algorithm's figures, with a sentence. If it has failed, show its error."""
    if not (other := session.runs.other):
        return None
    if other.handle.error:
        show_error(other.handle.error)
    if other.handle.error or not (run := other.handle.report):
        return None
    name = ALGORITHMS[other.settings.algorithm].short_title
    return {
        "figures": [
            (f"{name}: components", f"{run.best.comp:,}"),
            (f"{name}: iterations", f"{run.iterations:,}"),
            (f"{name}: evaluations", f"{run.evaluations:,}"),
            (f"{name}: solver time", duration(run.seconds)),
        ],
        "sentence": f"This row is {name}, with the same seed and limits.",
    }
