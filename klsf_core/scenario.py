"""What a visitor is working on, and the link that brings it back."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, replace
from functools import partial
from typing import Any

from klsf_core.algorithms.registry import find_algorithm
from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.examples import DEFAULT_EXAMPLE, example
from klsf_core.generator import generate
from klsf_core.greedy_curve import default_k
from klsf_core.instance import Instance
from klsf_core.settings import Settings
from klsf_core.stop import StopRule

PACES = (1, 2, 5, 10, 30, 100, 1000, None)  # iterations a second; None is full speed
_CLASS_SIZE = 60  # vertices
_FAMILY_KEYS = ("n", "labels", "density", "graph_seed")


@dataclass(frozen=True)
class Origin:
    link: dict[str, str]  # the part of a link that restores the instance
    python: str  # the call that does

    @classmethod
    def bundled(cls, name: str) -> "Origin":
        return cls({"example": name}, f"example({name!r})")

    @classmethod
    def generated(cls, n: int, labels: int, density: float, seed: int) -> "Origin":
        link = dict(zip(_FAMILY_KEYS, map(str, (n, labels, density, seed)), strict=True))
        return cls(link, f"generate(n={n}, labels={labels}, density={density}, seed={seed})")

    @classmethod
    def uploaded(cls, file: str, place: int, **options: object) -> "Origin":
        given = "".join(f", {key}={value!r}" for key, value in options.items() if value is not None)
        return cls({"upload": "1"}, f"read_instances({file!r}{given})[{place}]")

    @classmethod
    def typed(cls) -> "Origin":
        saved = cls.uploaded("instance.json", 0)
        return replace(saved, python=f"{saved.python}  # first Save it on the Instance page")


@dataclass(frozen=True)
class Scenario:
    instance: Instance
    origin: Origin
    k: int
    settings: Settings
    pace: int | None

    @property
    def problem(self) -> tuple[str, int]:
        """A result belongs to a page only while this is unchanged."""
        return self.instance.fingerprint, self.k

    def link(self) -> dict[str, str]:
        settings = self.settings
        values = {"k": self.k, "algorithm": settings.algorithm, **settings.changed_parameters}
        values |= {"seed": settings.seed, **asdict(settings.stop), "pace": self.pace or "full"}
        if not any(asdict(settings.stop).values()):
            values["time_limit"] = "none"  # or the link would get the usual limit
        return self.origin.link | {
            key: json.dumps(value, ensure_ascii=False) if isinstance(value, list) else str(value)
            for key, value in values.items()
            if value is not None
        }


def most_k(instance: Instance) -> int:
    return max(len(instance.labels), 1)


def new_scenario(instance: Instance, origin: Origin, k: int, earlier: Scenario | None) -> Scenario:
    """A class-sized instance gets a pace to watch at; others run flat out.

    What the visitor set is kept, except a stop rule and pace meant for the other size.
    """
    is_small = instance.n <= _CLASS_SIZE
    stop, pace = (StopRule(max_iterations=40), 5) if is_small else (StopRule(time_limit=3.0), None)
    settings = earlier.settings if earlier else Settings()
    if earlier and is_small == (earlier.instance.n <= _CLASS_SIZE):
        stop, pace = replace(settings.stop, target=None), earlier.pace
    parameters = {key: value for key, value in settings.parameters.items() if key != "start"}
    settings = replace(settings, parameters=parameters, stop=stop)
    return Scenario(instance, origin, min(k, most_k(instance)), settings, pace)


def follow_link(query: Mapping[str, str]) -> tuple[Scenario, list[str]]:
    """The scenario that a link describes, and a sentence for each part of it that was ignored."""
    left, ignored = dict(query), []
    try:
        instance, origin = _linked_instance(left)
    except InputError as error:
        instance, origin = example(), Origin.bundled(DEFAULT_EXAMPLE)
        ignored.append(f"Ignored the link's instance, and opened the default one. {error}")
        left.pop("k", None)
    scenario = new_scenario(instance, origin, default_k(instance), None)
    usual_stop, refused = scenario.settings.stop, set()
    scenario = _with_settings(scenario, stop=StopRule())
    for key in sorted(left, key=lambda key: (key not in ("algorithm", "k"), key)):
        try:
            scenario = _SETTERS.get(key, partial(_set_parameter, key))(scenario, left[key])
        except InputError as error:
            ignored.append(f"Ignored {quoted(key)} in the link. {error}")
            refused.add(key)
    if not (left.keys() - refused) & asdict(usual_stop).keys():
        scenario = _with_settings(scenario, stop=usual_stop)
    return scenario, ignored


def _linked_instance(left: dict[str, str]) -> tuple[Instance, Origin]:
    family = {key: _number(left.pop(key)) for key in _FAMILY_KEYS if key in left}
    name = left.pop("example", DEFAULT_EXAMPLE)
    if left.pop("upload", None):
        raise InputError("A link can't hold your own file: load it again on the Instance page.")
    if not family:
        return example(name), Origin.bundled(name)
    n, labels, density, seed = (family.get(key) for key in _FAMILY_KEYS)
    seed = 1 if seed is None else seed
    return generate(n, labels, density, seed), Origin.generated(n, labels, density, seed)  # type: ignore[arg-type]


def _number(text: str) -> Any:
    """Text that is no number is passed on, for the usual checks to name."""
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
    paces = {str(pace or "full"): pace for pace in PACES}
    if text not in paces:
        raise InputError(f"The pace must be one of {', '.join(paces)}, not {quoted(text)}.")
    return replace(scenario, pace=paces[text])


def _set_parameter(key: str, scenario: Scenario, text: str) -> Scenario:
    try:
        value = json.loads(text) if text.startswith("[") else text
    except (ValueError, RecursionError):
        value = text
    changed = _with_settings(scenario, parameters=scenario.settings.parameters | {key: value})
    algorithm = find_algorithm(changed.settings.algorithm)
    algorithm.arguments(changed.settings.parameters, scenario.instance, scenario.k)
    return changed


_SETTERS: dict[str, Callable[[Scenario, str], Scenario]] = {
    "k": lambda old, text: replace(
        old, k=whole_number("k", _number(text), 1, most_k(old.instance))
    ),
    "algorithm": lambda old, text: _with_settings(old, algorithm=text, parameters={}),
    "seed": lambda old, text: _with_settings(old, seed=_number(text)),
    "pace": _set_pace,
    **{key: partial(_set_limit, key) for key in asdict(StopRule())},
}
