"""An algorithm with its parameters under a name, and the line-ups that we offer."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from klsf_core.algorithms.registry import find_algorithm
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule

MAX_RACERS = 6
PAPER_ALPHAS = {
    "fixed": ("5", "10", "15", "20", "25"),
    "k": ("0.1", "0.3", "0.5", "0.7", "0.9"),
    "size": ("1/3", "2/3", "1", "4/3", "5/3"),
}


@dataclass(frozen=True)
class Contestant:
    name: str
    algorithm: str
    parameters: dict[str, Any] = field(default_factory=dict)
    time_limit: float | None = None  # in place of the study's

    def settings(self, seed: int, stop: StopRule) -> Settings:
        if self.time_limit is not None:
            stop = replace(stop, time_limit=self.time_limit)
        return Settings(self.algorithm, self.parameters, seed, stop)


def contestant(algorithm: str, **parameters: Any) -> Contestant:
    """Named after the algorithm and whatever differs from its defaults."""
    settings, declared = Settings(algorithm, parameters), find_algorithm(algorithm)
    changed, name = settings.changed_parameters, declared.title.split(" (")[0]
    if declared.name_variant and parameters:
        name += f" {declared.name_variant(settings.parameters)}"
    elif changed:
        name += " " + ", ".join(f"{key}={value}" for key, value in changed.items())
    return Contestant(name, algorithm, changed)


def note_on_names(names: Iterable[str]) -> str:
    """Explains names such as "BVNS 0.9·k", where there are any."""
    has_variant = any(re.match(r"BVNS \d", name) for name in names)
    return "After BVNS comes its q_max, the strongest shake." if has_variant else ""


def with_distinct_names(contestants: Sequence[Contestant]) -> tuple[Contestant, ...]:
    names = [each.name for each in contestants]
    return tuple(
        replace(each, name=f"{each.name} ({place + 1})") if each.name in names[:place] else each
        for place, each in enumerate(contestants)
    )


PAPER_METHODS = tuple(contestant(name) for name in ("exact", "pilot", "ga", "grasp", "bvns"))
Q_MAX_VARIANTS = tuple(
    contestant("bvns", strategy=strategy, alpha=alpha)
    for strategy, alphas in PAPER_ALPHAS.items()
    for alpha in alphas
)
LINE_UPS = {
    "The paper's five methods": PAPER_METHODS,
    "The three q_max strategies": tuple(
        contestant("bvns", strategy=strategy, alpha=alpha)
        for strategy, alpha in (("fixed", "10"), ("k", "0.9"), ("size", "4/3"))
    ),
    "q_max too small, right, too large": tuple(
        contestant("bvns", strategy=strategy, alpha=alpha)
        for strategy, alpha in (("fixed", "1"), ("size", "4/3"), ("fixed", "200"))
    ),
}
