"""The settings of a race, and how a link stores them."""

import json
import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from klsf_core.algorithms.registry import find_algorithm
from klsf_core.comparison.contestants import (
    MAX_RACERS,
    Contestant,
    contestant,
    with_distinct_names,
)
from klsf_core.errors import InputError, quoted
from klsf_core.problem.limits import MAX_ITERATIONS, MAX_SEED
from klsf_core.races.budget import Budget
from klsf_core.races.line_ups import LINE_UPS
from klsf_core.scenarios.link_values import ignored_key, linked_seed

MOST_SEEDS = 50
FIRST_SEED_KEY = "first-seed"


@dataclass(frozen=True)
class RacePlan:
    """The settings of a race: its contestants, its budget and its seeds."""

    line_up: str = "methods"
    contestants: tuple[Contestant, ...] = LINE_UPS[line_up].contestants
    budget: Budget | None = None  # None means that `automatic_budget` chooses it
    seed_count: int = 15
    first_seed: int = 1

    @property
    def seeds(self) -> tuple[int, ...]:
        return tuple((self.first_seed + step) % (MAX_SEED + 1) for step in range(self.seed_count))

    def with_line_up(self, name: str) -> "RacePlan":
        if name not in LINE_UPS:
            raise InputError(
                f"The line-up must be one of {', '.join(LINE_UPS)}, not {quoted(name)}."
            )
        return replace(self, line_up=name, contestants=LINE_UPS[name].entered)

    def with_own_budget(self) -> "RacePlan":
        """Return the plan with the budget and the seeds that show its line-up's lesson."""
        line_up = LINE_UPS[self.line_up]
        return replace(self, budget=Budget(line_up.evaluations), seed_count=line_up.seed_count)

    def descriptions(self) -> list[str]:
        """Return what each contestant does, in plain words."""
        if self.is_edited:
            return [_describe(each) for each in self.contestants]
        line_up = LINE_UPS[self.line_up]
        return [
            _describe(each) if each.algorithm in line_up.replaced else description
            for each, description in zip(self.contestants, line_up.descriptions, strict=True)
        ]

    @property
    def is_edited(self) -> bool:
        return self.contestants != LINE_UPS[self.line_up].entered

    def edited(self, chosen: list[Contestant]) -> "RacePlan":
        """Return the plan with these contestants.

        A name such as "No shake" or "q_max = 10" is clear only in the whole line-up. In an edited
        one, a contestant keeps the line-up's name for it only if that name says its algorithm.
        """
        usual = LINE_UPS[self.line_up].entered
        if len(chosen) == len(usual) and all(map(_differ_only_in_name, chosen, usual)):
            return replace(self, contestants=usual)
        clear = [own for own in usual if find_algorithm(own.algorithm).short_title in own.name]
        named = [
            next(
                (own for own in clear if _differ_only_in_name(each, own)),
                contestant(each.algorithm, **each.parameters),
            )
            for each in chosen
        ]
        return replace(self, contestants=with_distinct_names(named))

    def link(self) -> dict[str, str]:
        """Return the plan as the query parameters of a link."""
        link = {"line_up": self.line_up}
        if self.is_edited:
            link["contestants"] = json.dumps(
                [[each.algorithm, each.parameters] for each in self.contestants]
            )
        link |= {"budget": budget_text(self.budget), "seeds": str(self.seed_count)}
        return link | {FIRST_SEED_KEY: str(self.first_seed)}


def _describe(entered: Contestant) -> str:
    declared = entered.declared
    if not entered.parameters or declared.is_named:
        return declared.summary
    return f"{declared.summary} Here its settings are changed, as its name shows."


def _differ_only_in_name(one: Contestant, other: Contestant) -> bool:
    return replace(one, name=other.name) == other


def budget_text(budget: Budget | None) -> str:
    """Return the budget as a link writes it, such as "auto", "50000" or "0.3s"."""
    if budget is None:
        return "auto"
    return f"{budget.amount:g}s" if budget.in_seconds else str(int(budget.amount))


def parse_budget(text: str) -> Budget | None:
    """Read a budget that `budget_text` wrote. "auto" gives None."""
    if text == "auto":
        return None
    in_seconds = text.endswith("s")
    try:
        amount = float(text.removesuffix("s"))
    except ValueError:
        amount = math.nan
    if not (0.001 if in_seconds else 1) <= amount <= MAX_ITERATIONS:
        raise InputError(
            f"A budget is auto, a count such as 50000 or a time such as 0.3s, not {quoted(text)}."
        )
    return Budget(amount if in_seconds else int(amount), in_seconds)


def follow_race_link(query: Mapping[str, str]) -> tuple[RacePlan, list[str]]:
    """Return the plan that a link describes, and a message for each part that was ignored."""
    plan, ignored = RacePlan(), []
    with suppress(InputError):  # older links have only the seed of Run, which reports a bad one
        plan = _set_first_seed(plan, query.get("seed", "1"))
    for key, setter in RACE_KEYS.items():
        try:
            plan = setter(plan, query[key]) if key in query else plan
        except InputError as error:
            ignored.append(ignored_key(key, error))
    return plan, ignored


def _set_contestants(plan: RacePlan, text: str) -> RacePlan:
    try:
        chosen = [contestant(algorithm, **parameters) for algorithm, parameters in json.loads(text)]
    except InputError:
        raise
    except (ValueError, TypeError, RecursionError):
        raise InputError('Contestants are a list such as [["bvns", {"alpha": "2"}]].') from None
    if not 1 <= len(chosen) <= MAX_RACERS:
        raise InputError(f"A race has 1 to {MAX_RACERS} contestants, not {len(chosen)}.")
    return plan.edited(chosen)


def _set_seeds(plan: RacePlan, text: str) -> RacePlan:
    if text not in map(str, range(1, MOST_SEEDS + 1)):
        raise InputError(f"A race has 1 to {MOST_SEEDS} seeds, not {quoted(text)}.")
    return replace(plan, seed_count=int(text))


def _set_first_seed(plan: RacePlan, text: str) -> RacePlan:
    return replace(plan, first_seed=linked_seed("The first seed", text))


RACE_KEYS: dict[str, Callable[[RacePlan, str], RacePlan]] = {
    "line_up": RacePlan.with_line_up,
    "contestants": _set_contestants,
    "budget": lambda plan, text: replace(plan, budget=parse_budget(text)),
    "seeds": _set_seeds,
    FIRST_SEED_KEY: _set_first_seed,
}
