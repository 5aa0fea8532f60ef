"""Decides how long a job waits for a plug-in that has stopped yielding."""

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.jobs import handle
from klsf_core.jobs.job import PluginWatch
from klsf_core.runs.settings import Settings

STALL_SECONDS = 20.0  # for a run with no time limit


def plugin_watch(settings: Settings) -> PluginWatch | None:
    """Return the `PluginWatch` for a run with these settings, or None for a built-in algorithm."""
    limit = settings.stop.time_limit
    return watch_on(settings.declared, limit + handle.GRACE_SECONDS if limit else STALL_SECONDS)


def watch_on(declared: Algorithm, stall_seconds: float) -> PluginWatch | None:
    """Return a `PluginWatch` with this limit and this version of the code, if it is a plug-in."""
    if not declared.is_plugin:
        return None
    return PluginWatch(declared.plugin_name(), stall_seconds, declared.codes, declared.verb)
