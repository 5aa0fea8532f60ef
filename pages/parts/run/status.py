"""The figures and the sentence above the Run page's pictures."""

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.runs.search import Snapshot
from klsf_core.runs.stop import REASONS
from klsf_core.words import duration, listed
from pages.parts.state import reference_values
from pages.parts.state.session import Session, WatchedRun
from pages.parts.widgets.text import facts


def show_status(session: Session, watched: WatchedRun, run: Snapshot, by_evaluations: bool) -> None:
    """Show the run's figures, and say what it is doing or why it stopped."""
    algorithm, best = ALGORITHMS[watched.settings.algorithm], reference_values.optimum(session)
    figures = [
        ("components, Comp(C)", run.best.comp),
        ("iterations", f"{run.iterations:,}"),
        ("evaluations", f"{run.evaluations:,}"),
        ("evaluations to best", f"{run.evaluations_to_best:,}"),
    ]
    if not by_evaluations:
        figures.append(("solver time", duration(run.seconds)))
    searched = []
    if run.progress is not None and not run.optimal:
        figures.append((f"lower bound, gap {run.best.comp - run.lower_bound}", run.lower_bound))
        searched = [f"Roughly {run.progress:.0%} of the search is done."]
    if not run.stop_reason:
        note = f"An iteration is {algorithm.iteration}."
        if algorithm.prelude and not run.iterations:
            note = f"First, {algorithm.prelude}."
        is_paused = watched.handle.controls.get("paused")
        state = f"{algorithm.title} is paused." if is_paused else f"{algorithm.title} is running."
        facts(figures, " ".join([state, *searched, note]))
        return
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
    reason = REASONS[run.stop_reason]
    if run.stop_reason == "user" and watched.interruption:
        reason = watched.interruption
    stopped = f"{algorithm.title} stopped because {reason}."
    found = f"C: {names}. Time to best: {duration(run.seconds_to_best)}."
    facts(figures, " ".join([stopped, *searched, verdict, found]))


def why_no_iterations(algorithm: Algorithm, run: Snapshot) -> str:
    """Explain why a run ended with no iterations. Return "" for any other run."""
    if not run.stop_reason or run.iterations:
        return ""
    if not run.trace:
        return "No label joins any two vertices, so there was nothing to search."
    if run.optimal:
        outcome = "Its first set is already at the floor, so no search was needed."
    else:
        outcome = "It ended at its starting set, before the first iteration."
    return f"First, {algorithm.prelude}. {outcome}" if algorithm.prelude else outcome
