"""Decides when a plug-in in a worker process hangs, and what its author is told.

This one rule serves the pages, the studies and the hand-ins. They only set different limits.
"""

import math
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:  # a worker imports this file before it may load the solver
    from klsf_core.algorithms.declaring.algorithm import Algorithm
    from klsf_core.algorithms.plugins.source import PluginCode
    from klsf_core.runs.settings import Settings

STALL_SECONDS = 20.0  # how long a plug-in may usually stay silent, beyond its time limit
GRACE_SECONDS = 5.0  # the same, if someone is waiting for a run that should have stopped
LOAD_SECONDS = 60.0  # how long a plug-in's file may usually take to load


class Hang(NamedTuple):
    """Why a plug-in was ended by force."""

    message: str
    was_loading: bool = False


class PluginWatch(NamedTuple):
    """Marks a job that runs a plug-in. It gets a process to itself, which is ended if it hangs."""

    name: str
    codes: tuple["PluginCode", ...] = ()  # the versions that the worker loads before the job starts
    verb: str = "yield"  # as in `Algorithm`
    time_limit: float = 0.0  # of its run; 0 if it has none
    stall_seconds: float = STALL_SECONDS
    load_seconds: float = LOAD_SECONDS
    run_seconds: float = math.inf  # how long its whole run may last, by the wall clock

    def hang(self, silent: float, worked: float, is_loading: bool, is_stopped: bool) -> Hang | None:
        """Say why the plug-in must be ended, or return None if it may go on.

        It has been `silent` for that many seconds, and has `worked` that many since it loaded.
        """
        limit = self.load_seconds if is_loading else self.time_limit + self.stall_seconds
        if is_stopped:
            limit = GRACE_SECONDS
        if silent > limit:
            fault = "did not finish loading in" if is_loading else f"{self.verb}ed nothing for"
            return Hang(f"The plug-in {self.name} {fault} {round(limit, 2):g} s.", is_loading)
        if worked > self.run_seconds:
            return Hang(
                f"One run took over {self.run_seconds:g} s, "
                f"but its time limit is {self.time_limit:g} s."
            )
        return None


def plugin_watch(settings: "Settings") -> PluginWatch | None:
    """Return the watch for a run that someone is waiting for, or None for a built-in algorithm."""
    limit = settings.stop.time_limit
    return watch_on(settings.declared, limit, GRACE_SECONDS if limit else STALL_SECONDS)


def watch_on(
    declared: "Algorithm", time_limit: float | None, stall_seconds: float
) -> PluginWatch | None:
    """Return a watch with these limits and this version of the code, if it is a plug-in."""
    if not declared.is_plugin:
        return None
    name = declared.plugin_name()
    return PluginWatch(name, declared.codes, declared.verb, time_limit or 0, stall_seconds)
