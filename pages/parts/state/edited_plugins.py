"""Fits a visitor's choices to plug-ins that were edited after the choices were made."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.registry import ALGORITHMS, declared_now
from klsf_core.comparison.contestants import contestant
from klsf_core.errors import InputError
from klsf_core.races.race_plan import RacePlan
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.default_limits import usual_stop
from klsf_core.scenarios.scenario import Scenario


def outdated_names(known: Mapping[str, Algorithm]) -> set[str]:
    """Return the names of the `known` algorithms that are gone, or have other parameters now."""
    return {
        name
        for name, old in known.items()
        if (new := ALGORITHMS.get(name)) is not old
        and (not new or new.possible_parameters != old.possible_parameters)
    }


def gone_plugin(old: Algorithm, values: Mapping[str, Any]) -> str | None:
    """Return the name of the plug-in or part that a run with these values needs, if it is gone."""
    if declared_now(old.name, values):
        return None
    with suppress(InputError):
        return old.choosing(values).plugin_name()
    return old.name


def fitted_settings(scenario: Scenario, old: Algorithm) -> Settings:
    """Return the scenario's settings for the new version of `old`, or for BVNS if it is gone."""
    settings = scenario.settings
    if gone_plugin(old, settings.parameters):
        return Settings("bvns", {}, settings.seed, usual_stop(scenario.instance, "bvns"))
    return Settings(old.name, _still_valid(settings.parameters, old), settings.seed, settings.stop)


def fitted_plan(plan: RacePlan, known: Mapping[str, Algorithm]) -> RacePlan:
    """Return the race plan without the algorithms, the parts and the parameters that are gone."""
    chosen = [
        contestant(each.algorithm, **_still_valid(each.parameters, known[each.algorithm]))
        for each in plan.contestants
        if not gone_plugin(known[each.algorithm], each.parameters)
    ]
    return plan.edited(chosen) if chosen else plan.with_line_up(plan.line_up)


def _still_valid(values: Mapping[str, Any], old: Algorithm) -> dict[str, Any]:
    """Return the values that the visitor changed, and that the new version still accepts."""
    with suppress(InputError):  # the values may already be those of the new version
        old = old.choosing(values)
    defaults = {each.name: each.default for each in old.parameters}
    changed = {name: value for name, value in values.items() if value != defaults.get(name)}
    return ALGORITHMS[old.name].fitting(changed)
