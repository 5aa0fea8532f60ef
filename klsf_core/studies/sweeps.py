"""Makes and recognises sweeps: contestants of one algorithm that differ in one number."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from klsf_core.algorithms.declaring.parameters import Count, Number, Parameter, Ratio
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.q_max import DEFAULT_ALPHA
from klsf_core.comparison.contestants import Contestant, contestant
from klsf_core.errors import InputError

_MOST_VALUES = 15
_FACTORS = (Fraction(1, 4), Fraction(1, 2), 1, 2, 4)
_SHARES = [Fraction(percent, 100) for percent in (10, 25, 50, 75, 100)]  # if the default is 0


@dataclass(frozen=True)
class Sweep:
    """Contestants that differ only in one numeric parameter, and the default to compare with."""

    algorithm: str
    parameter: str
    values: dict[str, str]  # each contestant's value as text, by its name, from low to high
    default: str | None  # a contestant's name; it is not in `values` if it has no number
    shared: dict[str, Any]  # the other parameters that the spec gives them all

    @property
    def title(self) -> str:
        algorithm = ALGORITHMS.get(self.algorithm)
        name = algorithm.short_title if algorithm else self.algorithm
        if not self.shared:
            return f"{self.parameter} of {name}"
        others = ", ".join(f"{key} = {value}" for key, value in self.shared.items())
        return f"{self.parameter} of {name} ({others})"

    @property
    def names(self) -> list[str]:
        """The names of its contestants, including the default."""
        if self.default is None or self.default in self.values:
            return list(self.values)
        return [*self.values, self.default]


def find_sweeps(contestants: Sequence[Contestant]) -> list[Sweep]:
    """Return the sweeps among the contestants. A saved spec does not say which they are."""
    changed = {each.name: _changed(each) for each in contestants}
    groups: dict[tuple[str, str, float | None, str], list[Contestant]] = defaultdict(list)
    for each in contestants:
        for parameter in _numeric_names(each.algorithm, contestants):
            others = {key: value for key, value in changed[each.name].items() if key != parameter}
            described = json.dumps(others, sort_keys=True, default=str)
            groups[each.algorithm, parameter, each.time_limit, described].append(each)
    sweeps = []
    for (algorithm, parameter, time_limit, described), members in groups.items():
        shared = json.loads(described)
        usual = _default_value(algorithm, parameter, shared)
        given = {each.name: changed[each.name].get(parameter, usual) for each in members}
        numbers = {
            name: number for name, value in given.items() if (number := _number(value)) is not None
        }
        if len(set(numbers.values())) < 2:
            continue
        defaults = [name for name, value in given.items() if _is_same(value, usual)]
        defaults += [
            each.name
            for each in contestants
            if (each.algorithm, each.time_limit) == (algorithm, time_limit)
            and not changed[each.name]
        ]
        in_order = sorted(numbers, key=numbers.__getitem__)
        values = {name: str(given[name]).removesuffix(".0") for name in in_order}
        sweeps.append(Sweep(algorithm, parameter, values, next(iter(defaults), None), shared))
    return sweeps


def sweepable(algorithm: str) -> list[Parameter]:
    """Return the numeric parameters that have an effect when the others keep their defaults."""
    declared = ALGORITHMS[algorithm]
    defaults = declared.checked({})
    return [each for each in declared.parameters if _is_numeric(each) and each.has_effect(defaults)]


def suggested_values(algorithm: str, parameter: Parameter) -> list[str]:
    """Return a few allowed values around the parameter's default."""
    is_whole = isinstance(parameter, Count)
    middle = _number(_default_value(algorithm, parameter.name, {}))
    if is_whole:
        middle = Fraction(16) if middle is None else max(middle, Fraction(4))
    values = []
    for value in [middle * factor for factor in _FACTORS] if middle else _SHARES:
        if is_whole:
            text = str(round(value))
        else:
            text = str(value) if isinstance(parameter, Ratio) else f"{float(value):g}"
        with suppress(InputError):
            parameter.parse(text)
            values.append(text)
    return values


def sweep_contestants(
    algorithm: str, parameter: Parameter, values: Sequence[str]
) -> tuple[Contestant, ...]:
    """Return the algorithm with its defaults, then one contestant for each other value."""
    parsed = {_number(value): value for value in map(parameter.parse, values)}
    if not 2 <= len(parsed) <= _MOST_VALUES:
        raise InputError(
            f"A sweep needs from 2 to {_MOST_VALUES} different values, with spaces between them."
        )
    usual, title = _default_value(algorithm, parameter.name, {}), ALGORITHMS[algorithm].short_title
    others = (
        contestant(algorithm, **{parameter.name: value})
        for value in parsed.values()
        if not _is_same(value, usual)
    )
    return (Contestant(f"{title} (default)", algorithm), *others)


def _is_numeric(parameter: Parameter) -> bool:
    return isinstance(parameter, Count | Number | Ratio)


def _numeric_names(algorithm: str, contestants: Sequence[Contestant]) -> list[str]:
    if declared := ALGORITHMS.get(algorithm):
        return [each.name for each in declared.parameters if _is_numeric(each)]
    # Saved results may come from a plug-in that is not loaded here.
    own = (each for each in contestants if each.algorithm == algorithm)
    return sorted({name for each in own for name in each.parameters})


def _changed(each: Contestant) -> dict[str, Any]:
    """Return the contestant's parameters that differ from their defaults."""
    declared = ALGORITHMS[each.algorithm].parameters if each.algorithm in ALGORITHMS else ()
    defaults = {parameter.name: parameter.default for parameter in declared}
    return {
        name: value
        for name, value in each.parameters.items()
        if value is not None and not _is_same(value, defaults.get(name))
    }


def _default_value(algorithm: str, parameter: str, others: Mapping[str, Any]) -> Any:
    """Return the value that a run uses if none is given, or None if that is not one number."""
    if not (declared := ALGORITHMS.get(algorithm)):
        return None
    values = {each.name: each.default for each in declared.parameters} | dict(others)
    if declared.shakes and parameter == "alpha" and values.get(parameter) is None:
        return DEFAULT_ALPHA.get(str(values.get("strategy")))
    return values.get(parameter)


def _number(value: object) -> Fraction | None:
    with suppress(ValueError, ZeroDivisionError, OverflowError):
        text = str(value).replace(",", ".").replace(" ", "")
        return Fraction(text if "/" in text else float(text)).limit_denominator(10**12)
    return None


def _is_same(a: object, b: object) -> bool:
    """Return whether two values are equal, even if they are written as 0.5 and "1/2"."""
    return a == b or (_number(a) is not None and _number(a) == _number(b))
