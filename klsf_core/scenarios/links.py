"""Turns a scenario into the query of a link, and a query back into a scenario."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from klsf_core.algorithms.declaring.parameters import Parameter, Text
from klsf_core.algorithms.registry import find_algorithm
from klsf_core.algorithms.vns.parts.choice import KINDS
from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.moves.greedy_curve import default_k
from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance
from klsf_core.runs.stop import StopRule
from klsf_core.scenarios.drawn_link import DRAWN_KEY, unpacked
from klsf_core.scenarios.examples import DEFAULT_EXAMPLE, example
from klsf_core.scenarios.link_values import ignored_key
from klsf_core.scenarios.scenario import (
    FAMILY_KEYS,
    PACES,
    UNSAVED,
    Origin,
    Scenario,
    most_k,
    new_scenario,
)

GraphLoader = Callable[[str], tuple[Instance, Origin]]


def link_to(scenario: Scenario) -> dict[str, str]:
    """Return the query of a link that opens this scenario."""
    settings = scenario.settings
    values = {"k": scenario.k, "algorithm": settings.algorithm, **settings.changed_parameters}
    values |= {"seed": settings.seed, **asdict(settings.stop), "pace": scenario.pace or "full"}
    if not any(asdict(settings.stop).values()):
        values["time_limit"] = "none"  # without this, the link would get the default limit
    return scenario.origin.link | {
        key: json.dumps(value, ensure_ascii=False) if isinstance(value, list) else str(value)
        for key, value in values.items()
        if value is not None
    }


def follow_link(
    query: Mapping[str, str], load_graph: GraphLoader | None = None
) -> tuple[Scenario, list[str]]:
    """Return the scenario that a link describes, and a sentence for each part that was ignored.

    `load_graph` opens a visitor's own graph by the name that the link gives it.
    """
    left, ignored = dict(query), []
    try:
        instance, origin = _linked_instance(left, load_graph)
    except InputError as error:
        instance, origin = example(), Origin.bundled(DEFAULT_EXAMPLE)
        ignored.append(f"Ignored the link's instance, and opened the default one. {error}")
        left.pop("k", None)
    scenario = new_scenario(instance, origin, _first_k(instance, left), None)
    refused = set()
    scenario = _with_settings(scenario, stop=StopRule())
    # The algorithm and its parts come first, because they decide which parameters there are.
    for key in sorted(left, key=lambda key: (key not in ("algorithm", "k"), key not in KINDS, key)):
        try:
            scenario = _SETTERS.get(key, partial(_set_parameter, key))(scenario, left[key])
        except InputError as error:
            ignored.append(ignored_key(key, error))
            refused.add(key)
    if not (left.keys() - refused) & asdict(StopRule()).keys():
        scenario = _with_settings(scenario, stop=scenario.usual_stop)
    return scenario, ignored


def _linked_instance(
    left: dict[str, str], load_graph: GraphLoader | None
) -> tuple[Instance, Origin]:
    family = {key: _number(left.pop(key)) for key in FAMILY_KEYS if key in left}
    is_default = not left.keys() & {"example", "k"}
    name = left.pop("example", DEFAULT_EXAMPLE)
    if drawing := left.pop(DRAWN_KEY, None):
        instance = unpacked(drawing)
        return instance, Origin.drawn(instance)
    if upload := left.pop("upload", None):
        if load_graph and upload != UNSAVED:
            return load_graph(upload)
        raise InputError(
            "This link does not include your own file. Load it again on the Instance page."
        )
    if not family:
        return example(name), replace(Origin.bundled(name), is_default=is_default)
    values: list[Any] = [({"graph_seed": 1} | family).get(key) for key in FAMILY_KEYS]
    return generate(*values), Origin.generated(*values)


def _first_k(instance: Instance, query: Mapping[str, str]) -> int:
    """Return the link's k if it can be used. Only otherwise must greedy run, for the default."""
    try:
        return whole_number("k", _number(query.get("k", "")), 1, most_k(instance))
    except InputError:
        return default_k(instance)


def _number(text: str) -> Any:
    """Return the text as a number if it is one.

    Other text is returned unchanged, so that a later check can name it in its message.
    """
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text


def _with_settings(scenario: Scenario, **changes: Any) -> Scenario:
    return replace(scenario, settings=replace(scenario.settings, **changes))


def _set_limit(key: str, scenario: Scenario, text: str) -> Scenario:
    limit: Any = None if text == "none" else _number(text)
    return _with_settings(scenario, stop=replace(scenario.settings.stop, **{key: limit}))


def _set_pace(scenario: Scenario, text: str) -> Scenario:
    if text not in PACES:
        raise InputError(f"The pace must be one of {', '.join(PACES)}, not {quoted(text)}.")
    return replace(scenario, pace=PACES[text])


def _set_parameter(key: str, scenario: Scenario, text: str) -> Scenario:
    is_text = any(isinstance(each, Text) for each in _parameters_named(key, scenario))
    try:
        value = json.loads(text) if text.startswith("[") and not is_text else text
    except (ValueError, RecursionError):
        value = text
    changed = _with_settings(
        scenario, parameters=scenario.settings.changed_parameters | {key: value}
    )
    algorithm = find_algorithm(changed.settings.algorithm)
    algorithm.arguments(changed.settings.parameters, scenario.instance, scenario.k)
    return changed


def _parameters_named(key: str, scenario: Scenario) -> list[Parameter]:
    return [each for each in scenario.settings.declared.parameters if each.name == key]


_SETTERS: dict[str, Callable[[Scenario, str], Scenario]] = {
    "k": lambda old, text: replace(
        old, k=whole_number("k", _number(text), 1, most_k(old.instance))
    ),
    "algorithm": lambda old, text: _with_settings(old, algorithm=text, parameters={}),
    "seed": lambda old, text: _with_settings(old, seed=_number(text)),
    "pace": _set_pace,
    **{key: partial(_set_limit, key) for key in asdict(StopRule())},
}
