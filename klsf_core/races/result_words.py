"""Sentences that explain a race's result. The Compare page and the report both use them."""

from klsf_core.races.race import Race
from klsf_core.races.ranking import Ranking
from klsf_core.words import counted, listed

HOW_TO_READ_CHART = (
    "The chart shows the share of each contestant's seeds that have reached the best Comp of the "
    "race. A line that rises earlier and higher is better."
)
HOW_TO_READ_TABLE = (
    "The expected work, in evaluations or CPU time, is the average cost of reaching that Comp if "
    "you start again after each run that misses it. It is the work of all runs, divided by the "
    "number of runs that reached it. A run that missed counts its whole budget.",
    "Rows are sorted by the seeds that reached that Comp, then by the expected work in the "
    "budget's unit, then by the mean Comp. A row gets a place number only if every row above "
    "beats it and it beats every row below, in tests that are significant at 5%.",
)
HOW_TO_READ_SPEEDS = (
    "This is the work of an average run. An evaluation takes much longer in some algorithms than "
    "in others, so equal evaluations do not mean equal time. CPU time depends on the computer."
)


def verdict(race: Race, ranking: Ranking) -> str:
    """Say who won, and who was left out."""
    if failed := list(race.errors()):
        return f"{ranking.sentence} Left out after failing: {listed(failed)}."
    return ranking.sentence


def notes_on_empty_runs(ranking: Ranking) -> list[str]:
    """Return a note for each contestant that found no set on some seed."""
    return [
        f"{each.contestant.name} found no set within the budget on {counted(empty, 'seed')}. "
        "In those runs, every vertex counts as one component."
        for _, each in ranking.places
        if (empty := sum(not run.improvements and not run.optimal for run in each.runs))
    ]
