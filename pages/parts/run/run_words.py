"""What the Run page says about a run. The browser picks the sentences for the moment it shows."""

from typing import Any

from klsf_core.comparison.contestants import name_for
from klsf_core.figures.style import problem_title
from klsf_core.jobs.watched_run import WatchedRun
from klsf_core.runs.search import Snapshot
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import REASONS
from klsf_core.words import duration, listed
from pages.parts.state import reference_values
from pages.parts.state.session import Session


def has_q(settings: Settings, run: WatchedRun | None) -> bool:
    """Return whether a run with these settings has a q. A plug-in's is known only once it runs."""
    is_reported = bool(run and run.moments and run.moments[-1].q_tally)
    return is_reported or settings.declared.shakes


def run_words(session: Session) -> dict[str, Any]:
    """Return the names and sentences of the current run. Before any run, use the settings."""
    scenario, run = session.scenario, session.runs.current
    settings = (run or scenario).settings
    algorithm, problem = settings.declared, problem_title(scenario.instance.name, scenario.k)
    name = f"{name_for(settings, settings.changed_parameters)}, seed {settings.seed}"
    shows_q = has_q(settings, run)
    own_state = algorithm.state if algorithm.plots_state else None
    invitation = ["This is greedy's forest."] if reference_values.greedy(session) else []
    invitation += [f"Press Run to see what {algorithm.title} finds.", algorithm.summary]
    return {
        "problem": problem,
        "title": f"{problem}: {name}" if run else problem,  # of a saved picture
        "state": "q" if shows_q else own_state,
        "stateMeaning": f"q, {algorithm.q_meaning}" if shows_q else own_state,
        "makesTries": algorithm.makes_tries,
        "opening": "Starting…" if run else " ".join(invitation),
        "running": f"{algorithm.title} is running.",
        "paused": f"{algorithm.title} is paused.",
        "iteration": f"An iteration is {algorithm.iteration}.",
        "prelude": f"First, {algorithm.prelude}." if algorithm.prelude else "",
    }


def ending(session: Session, watched: WatchedRun, run: Snapshot) -> dict[str, str]:
    """Return what is said at the run's last moment: why it stopped, and what it found."""
    algorithm, best = watched.settings.declared, reference_values.optimum(session)
    verdict = "Not proved optimal."
    if run.optimal:
        verdict = "Proved optimal."
    elif best and best.comp == run.best.comp:
        verdict = "Proved optimal by a separate exact search."
    elif best:
        verdict = f"The optimum is {best.comp}."
    names = listed(
        [session.scenario.instance.labels[label] for label in sorted(run.best.labels)], 8
    )
    reason = REASONS[run.stop_reason or "user"]
    if run.stop_reason == "user" and watched.interruption:
        reason = watched.interruption
    elif run.stop_reason == "worker":
        reason = "an error ended it"
    return {
        "cause": f"{algorithm.title} stopped because {reason}.",
        "result": f"{verdict} C: {names}. Time to best: {duration(run.seconds_to_best)}.",
        "remark": _why_no_iterations(algorithm.prelude, run),
    }


def _why_no_iterations(prelude: str | None, run: Snapshot) -> str:
    """Explain why a run ended with no iterations. Return "" for any other run."""
    if run.iterations:
        return ""
    if not run.trace:
        is_at_floor = run.stop_reason == "floor"
        return "No label joins any two vertices, so there was nothing to search." * is_at_floor
    if run.optimal:
        outcome = "Its first set is already at the floor, so no search was needed."
    else:
        outcome = "It ended at its starting set, before the first iteration."
    return f"First, {prelude}. {outcome}" if prelude else outcome
