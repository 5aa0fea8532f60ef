"""The spec of a study, which says what to run, and how it is read and written as TOML."""

import math
import tomllib
from collections.abc import Sequence
from dataclasses import MISSING, asdict, dataclass, fields, replace
from itertools import product
from typing import Any, TypeVar

import tomli_w

from klsf_core.comparison.contestants import Contestant
from klsf_core.errors import InputError, quoted, whole_number
from klsf_core.formats.text import Text
from klsf_core.problem.generator import edge_count
from klsf_core.problem.limits import MAX_GRAPHS, MAX_SEED
from klsf_core.runs.stop import StopRule

Part = TypeVar("Part")

VERSION = 1
_MOST_SWEPT = 100
_DEFAULT_COUNT = 10


@dataclass(frozen=True)
class InstanceSet:
    """The graphs of a file, or `count` generated ones with seeds from `seed` up."""

    k: int
    file: str | None = None
    n: int | None = None
    labels: int | None = None
    density: float | None = None
    count: int | None = None  # by default 10, or all of the file
    seed: int = 1
    time_limit: float | None = None  # if given, it replaces the study's time limit

    def __post_init__(self) -> None:
        whole_number("k", self.k, 1)
        whole_number("seed", self.seed, 0, MAX_SEED - MAX_GRAPHS)
        StopRule(self.time_limit)
        if self.count is not None:
            whole_number("count", self.count, 1, MAX_GRAPHS)
        if self.file is None and None not in (self.n, self.labels, self.density):
            edge_count(*self.family)
        elif not isinstance(self.file, str) or self.family != (None, None, None):
            raise InputError("An instance set needs either a file, or n, labels and density.")

    @property
    def family(self) -> tuple[Any, Any, Any]:
        return self.n, self.labels, self.density

    def graph_count(self, in_file: int) -> int:
        """Return how many graphs the set has, if its file holds `in_file` graphs."""
        return self.count or (in_file if self.file else _DEFAULT_COUNT)


def first_seed(place: int) -> int:
    """Return the first graph seed for the set at this place.

    Sets must not share a seed, because their graphs would then share edges.
    """
    return 1 + place * MAX_GRAPHS


@dataclass(frozen=True)
class Spec:
    """What a study runs: every contestant on every instance with every seed."""

    instances: tuple[InstanceSet, ...]
    contestants: tuple[Contestant, ...]
    stop: StopRule
    name: str = "Study"
    seeds: tuple[int, ...] = (1,)
    lower_k: bool = False  # run every set at k − 1

    def __post_init__(self) -> None:
        if not (self.instances and self.contestants and self.seeds):
            raise InputError("A study needs at least one instance set, contestant and seed.")
        names = [each.name for each in self.contestants]
        algorithms = [each.algorithm for each in self.contestants]
        if not all(isinstance(name, str) for name in (self.name, *names, *algorithms)):
            raise InputError("Names must be text.")
        for seed in self.seeds:
            whole_number("A seed", seed, 0, MAX_SEED)
        if len(set(names)) < len(names) or len(set(self.seeds)) < len(self.seeds):
            raise InputError("Each contestant's name, and each seed, may be given only once.")
        if not isinstance(self.lower_k, bool):
            raise InputError("lower_k must be true or false.")


def spec_to_dict(spec: Spec) -> dict[str, Any]:
    """Return the spec as plain data, without its empty values."""

    def pruned(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: pruned(item) for key, item in value.items() if item not in (None, {})}
        return [pruned(item) for item in value] if isinstance(value, tuple | list) else value

    return dict(pruned(asdict(spec)))


def spec_from_dict(document: Any) -> Spec:
    """Build a spec from plain data. Raise `InputError` if any part is wrong."""
    if not isinstance(document, dict):
        raise InputError("The spec must be a table.")
    parts = {
        "instances": tuple(
            _build(InstanceSet, each, f"instances {place}")
            for place, each in enumerate(_list(document, "instances", []), 1)
        ),
        "contestants": tuple(
            swept
            for place, each in enumerate(_list(document, "contestants", []), 1)
            for swept in _swept(each, f"contestants {place}")
        ),
        "stop": _build(StopRule, document.get("stop", {}), "stop"),
        "seeds": tuple(_list(document, "seeds", [1])),
    }
    return _build(Spec, document | parts, "the spec")


def spec_to_toml(spec: Spec) -> str:
    return tomli_w.dumps({"version": VERSION} | spec_to_dict(spec))


def spec_from_toml(data: bytes, contestants: Sequence[Contestant] = ()) -> Spec:
    """Read a spec. If it names no contestants, it gets these."""
    try:
        document = tomllib.loads(Text(data).read())
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"The spec is not valid TOML: {error}.") from None
    if (version := document.pop("version", VERSION)) != VERSION:
        raise InputError(f"The spec has version {quoted(version)}; this klsf reads {VERSION}.")
    if not document.get("contestants"):
        document["contestants"] = [asdict(each) for each in contestants]
    return spec_from_dict(document)


def limits_text(stop: StopRule, otherwise: str) -> str:
    """Return the words that follow "A run ends at". They are `otherwise` if it has no limit."""
    limits = (
        ("{} s", stop.time_limit),
        ("{:,} iterations", stop.max_iterations),
        ("{:,} evaluations", stop.max_evaluations),
        ("{:,} iterations without improvement", stop.patience),
        ("a Comp of {}", stop.target),
    )
    given = [template.format(value) for template, value in limits if value is not None]
    return ", or ".join(given) or otherwise


def _list(document: dict[str, Any], key: str, default: list[Any]) -> list[Any]:
    if not isinstance(value := document.get(key, default), list):
        raise InputError(f"In the spec, {key} must be a list, not {quoted(value)}.")
    return value


def _swept(table: Any, where: str) -> list[Contestant]:
    """Return one contestant for each combination of the values in the table's `sweep`."""
    if not isinstance(table, dict) or "sweep" not in table:
        return [_contestant(table, where)]
    sweep, base = (
        table["sweep"],
        _contestant({k: v for k, v in table.items() if k != "sweep"}, where),
    )
    if not isinstance(sweep, dict) or not all(isinstance(v, list) and v for v in sweep.values()):
        raise InputError(f"In {where}, sweep must give each parameter a list of values.")
    if math.prod(map(len, sweep.values())) > _MOST_SWEPT:
        raise InputError(f"In {where}, sweep makes more than {_MOST_SWEPT} contestants.")
    combinations = (dict(zip(sweep, values, strict=True)) for values in product(*sweep.values()))
    return [
        replace(
            base,
            name=f"{base.name} ({', '.join(f'{key} = {value}' for key, value in each.items())})",
            parameters=base.parameters | each,
        )
        for each in combinations
    ]


def _contestant(table: Any, where: str) -> Contestant:
    if isinstance(table, dict):
        table = {"name": table.get("algorithm")} | table
        if not isinstance(table.get("parameters", {}), dict):
            raise InputError(f"In {where}, parameters must be a table.")
    return _build(Contestant, table, where)


def _build(kind: type[Part], table: Any, where: str) -> Part:
    if not isinstance(table, dict):
        raise InputError(f"In the spec, {where} must be a table.")
    declared = {each.name: each for each in fields(kind)}  # type: ignore[arg-type]
    if unknown := table.keys() - declared.keys():
        known = ", ".join(declared)
        raise InputError(f"In {where}, {quoted(min(unknown))} is unknown. Use one of: {known}.")
    for key, each in declared.items():
        if key not in table and each.default is each.default_factory is MISSING:
            raise InputError(f"In {where}, {key} is missing.")
    try:
        return kind(**table)
    except InputError as error:
        raise InputError(f"In {where}: {error}") from None
