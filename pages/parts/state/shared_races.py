"""Works each race out once for all visitors, and saves it once."""

from collections.abc import Sequence
from functools import partial

from klsf_core.comparison.contestants import Contestant
from klsf_core.races.budget import Budget
from klsf_core.races.provenance import Provenance
from klsf_core.races.race import Race
from klsf_core.races.sharing import RaceVisit, SharedRace
from klsf_core.scenarios.scenario import Scenario
from klsf_core.store.race_store import keep_saved, save_race
from pages.parts.state.server import server
from pages.parts.state.shared import Shared

_races: Shared[SharedRace] = Shared(16)  # each may hold megabytes of tries
_names: Shared[str] = Shared(100)


def visit_race(
    scenario: Scenario, contestants: Sequence[Contestant], seeds: Sequence[int], budget: Budget
) -> RaceVisit:
    """Join this race if the server has it, or else start it.

    A race in CPU time comes out differently each time, so it is always started anew.
    """
    pool = server().pool
    start = partial(SharedRace, pool, scenario.instance, scenario.k, contestants, seeds, budget)
    if budget.in_seconds:
        return RaceVisit(start())
    entered = repr([(each, Provenance.of(each)) for each in contestants])
    key = scenario.problem, entered, tuple(seeds), budget
    return RaceVisit(_races.get(key, start, SharedRace.join))


def saved_name(race: Race, problem: tuple[str, int], plan: dict[str, str]) -> str:
    """Save the race with this plan, unless another visitor has. Return its name."""
    key = race.original.number, tuple(plan.items())
    return _names.get(key, partial(save_race, race.original, problem, plan), keep_saved)
