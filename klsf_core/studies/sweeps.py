"""Makes and recognises sweeps: contestants of one algorithm that differ in one number."""

import json
import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from klsf_core.algorithms.declaring.parameters import Count, Parameter, Ratio, Share
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.q_max import DEFAULT_ALPHA
from klsf_core.comparison.contestants import Contestant, contestant
from klsf_core.errors import InputError
from klsf_core.studies.saved_algorithm import SavedAlgorithm, is_numeric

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
    algorithm_title: str

    @property
    def title(self) -> str:
        if not self.shared:
            return f"{self.parameter} of {self.algorithm_title}"
        others = ", ".join(f"{key} = {value}" for key, value in self.shared.items())
        return f"{self.parameter} of {self.algorithm_title} ({others})"

    @property
    def names(self) -> list[str]:
        """The names of its contestants, including the default."""
        if self.default is None or self.default in self.values:
            return list(self.values)
        return [*self.values, self.default]


def find_sweeps(
    contestants: Sequence[Contestant], algorithms: Mapping[str, SavedAlgorithm]
) -> list[Sweep]:
    """Return the sweeps among the contestants. A saved spec does not say which they are.

    `algorithms` describes each contestant's algorithm, by the contestant's name.
    """
    changed = {each.name: _changed(each, algorithms[each.name]) for each in contestants}
    groups: dict[tuple[str, str, float | None, str], list[Contestant]] = defaultdict(list)
    for each in contestants:
        for parameter in algorithms[each.name].numeric:
            others = {key: value for key, value in changed[each.name].items() if key != parameter}
            described = json.dumps(others, sort_keys=True, default=str)
            groups[each.algorithm, parameter, each.time_limit, described].append(each)
    sweeps = []
    for (algorithm, parameter, time_limit, described), members in groups.items():
        shared, saved = json.loads(described), algorithms[members[0].name]
        usual = _default_value(saved, parameter, shared)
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
        default, title = next(iter(defaults), None), saved.title
        sweeps.append(Sweep(algorithm, parameter, values, default, shared, title))
    return sweeps


def sweepable(algorithm: str) -> list[Parameter]:
    """Return the numeric parameters that have an effect when the others keep their defaults."""
    declared = ALGORITHMS[algorithm]
    defaults = declared.checked({})
    return [each for each in declared.parameters if is_numeric(each) and each.has_effect(defaults)]


def suggested_values(algorithm: str, parameter: Parameter) -> list[str]:
    """Return a few allowed values around the parameter's default."""
    is_whole = isinstance(parameter, Count)
    middle = _number(_default_value(SavedAlgorithm.of(ALGORITHMS[algorithm]), parameter.name, {}))
    if is_whole:
        middle = Fraction(16) if middle is None else max(middle, Fraction(4))
    around = [middle * factor for factor in _FACTORS] if middle else _SHARES
    if isinstance(parameter, Share) and middle and 2 * middle > 1:  # vary its distance from 1
        around = [1 - (1 - middle) * factor for factor in reversed(_FACTORS)]
    values = []
    for value in around:
        if is_whole:
            text = str(round(value))
        else:
            text = str(value) if isinstance(parameter, Ratio) else f"{float(value):g}"
        with suppress(InputError):
            parameter.parse(text)
            values.append(text)
    return values


def typed_values(text: str) -> list[str]:
    """Split what a user typed into values. In "0,1 0,3" the commas are decimal commas."""
    words = [word for each in re.split(r"[\s;]+", text) if (word := each.strip(","))]
    values = []
    for word in words:
        if len(words) > 1 and re.fullmatch(r"-?[0-9]+,[0-9]+", word):
            values.append(word)
        else:
            values += filter(None, word.split(","))
    return values


def sweep_contestants(
    algorithm: str, parameter: Parameter, values: Sequence[str]
) -> tuple[Contestant, ...]:
    """Return the algorithm with its defaults, then one contestant for each other value."""
    as_on_screen = replace(parameter, name=parameter.title)  # so that an error uses its title
    if not isinstance(parameter, Count):
        values = [value.replace(",", ".") for value in values]
    parsed = {_number(value): value for value in map(as_on_screen.parse, values)}
    if not 2 <= len(parsed) <= _MOST_VALUES:
        raise InputError(
            f"A sweep needs from 2 to {_MOST_VALUES} different values, with spaces between them."
        )
    described = SavedAlgorithm.of(ALGORITHMS[algorithm])
    usual = _default_value(described, parameter.name, {})
    others = (
        contestant(algorithm, **{parameter.name: value})
        for value in parsed.values()
        if not _is_same(value, usual)
    )
    return (Contestant(f"{described.title} (default)", algorithm), *others)


def _changed(each: Contestant, algorithm: SavedAlgorithm) -> dict[str, Any]:
    """Return the contestant's parameters that differ from their defaults."""
    return {
        name: value
        for name, value in each.parameters.items()
        if value is not None and not _is_same(value, algorithm.defaults.get(name))
    }


def _default_value(algorithm: SavedAlgorithm, parameter: str, others: Mapping[str, Any]) -> Any:
    """Return the value that a run uses if none is given, or None if that is not one number."""
    values = algorithm.defaults | dict(others)
    if algorithm.shakes and parameter == "alpha" and values.get(parameter) is None:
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
