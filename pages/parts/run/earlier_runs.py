"""Earlier runs on this instance and k, each named by how it differs from the current run."""

from typing import Any

from klsf_core.comparison.contestants import name_for
from klsf_core.figures.run import earlier_run
from klsf_core.runs.settings import Settings
from pages.parts.run.run_words import has_q
from pages.parts.state.session import Session


def earlier_runs(session: Session) -> list[dict[str, Any]]:
    """Return the earlier runs to draw as faint lines, the newest first."""
    present = (session.runs.current or session.scenario).settings
    others = [each for each in reversed(session.runs.history) if each is not session.runs.current]
    for each in others:
        each.collect()
    return [
        earlier_run(
            _name(each.settings, present),
            place,
            each.moments,
            each.settings.algorithm == present.algorithm
            and each.settings.declared.effort == present.declared.effort,
            has_q(each.settings, each),
        )
        for place, each in enumerate(others)
        if each.moments and not each.handle.error
    ]


def _name(own: Settings, other: Settings) -> str:
    parts = []
    if own.algorithm != other.algorithm or own.declared.title != other.declared.title:
        parts.append(name_for(own, own.changed_parameters))
    elif differing := [
        key for key, value in own.parameters.items() if value != other.parameters.get(key)
    ]:
        # Both runs have this algorithm, and a long name would make the legend crowd the plot.
        name = name_for(own, differing)
        parts.append(name.partition(" (")[2].removesuffix(")") or name)
    if own.seed != other.seed:
        parts.append(f"seed {own.seed}")
    return ", ".join(parts) or ("other limits" if own.stop != other.stop else "last run")
