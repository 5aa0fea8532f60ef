"""The forest that some seeds ended on, beside the nearest best one."""

from klsf_core.races.best_sets import BestSets
from klsf_core.races.race import Race
from klsf_core.races.standings import Standing
from pages.parts.state.session import Session


def show_forest_pair(
    session: Session, race: Race, best: BestSets, standing: Standing, runs: list[int]
) -> None:
    """`runs` are the places, among the race's seeds, of those that ended on one spot of the map."""
