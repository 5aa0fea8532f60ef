"""The forest that some seeds ended on, beside the nearest best one."""

from collections import Counter
from html import escape

import numpy as np
import streamlit as st

from klsf_core.figures.forest import is_drawable
from klsf_core.figures.layout import MAX_VERTICES
from klsf_core.moves.step import LabelSet
from klsf_core.races.best_sets import BestSets
from klsf_core.races.race import Race
from klsf_core.races.standings import Standing
from klsf_core.teaching.forest_difference import ForestDifference, Side
from klsf_core.teaching.recording import why_unteachable
from klsf_core.words import counted
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.graph import show_compared_forests, show_forest
from pages.parts.widgets.terms import caption, paragraph
from pages.parts.widgets.text import html_table, plain

_HEIGHT = views.Height(least=17, below=2.6)
_MOST_LISTED = 100


def show_forest_pair(
    session: Session, race: Race, best: BestSets, standing: Standing, runs: list[int]
) -> None:
    """Open a dialog with the forests of the seeds that ended under one mark of the map.

    `runs` are the places of those seeds among the race's seeds.
    """
    swaps = best.swaps_of([standing.runs[place].best for place in runs])
    name, seeds = plain(standing.contestant.name), counted(len(runs), "seed")
    if far := max(swaps):
        distance = counted(far, "swap") if min(swaps) == far else f"{min(swaps)} to {far} swaps"
        title = f"{name}: {seeds} ended {distance} from the best set"
    else:
        title = f"{name}: {seeds} reached the best Comp of the race"
    st.dialog(title, width="large")(_show_spot)(session, race, best, standing, runs)


def _show_spot(
    session: Session, race: Race, best: BestSets, standing: Standing, runs: list[int]
) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        place = _choose_run(race, standing, runs)
        _offer_player(session, standing, place, race.seeds[place])
    found = standing.runs[place].best
    heading = f"**Seed {race.seeds[place]}: Comp {found.comp:,}**"
    if found.comp == best.comp:
        st.markdown(heading)
        show_forest(session, found.labels, "best-forest", _HEIGHT)
    else:
        _show_both(session, found, best.nearest(found), heading)


def _choose_run(race: Race, standing: Standing, runs: list[int]) -> int:
    """Draw the menu of seeds, and return the chosen place. The most common set comes first."""
    sets = {place: frozenset(standing.runs[place].best.labels) for place in runs}
    counts = Counter(sets.values())
    ordered = [
        place for labels, _ in counts.most_common() for place in runs if sets[place] == labels
    ]

    def title(place: int) -> str:
        seed, count = race.seeds[place], counts[sets[place]]
        if count == 1:
            return f"Seed {seed} (no other has this set)"
        return f"Seed {seed} ({count} seeds have this set)"

    if len(runs) == 1:
        return runs[0]
    return st.selectbox(
        "Seed to show", ordered, format_func=title, label_visibility="collapsed", width=310
    )


def _offer_player(session: Session, standing: Standing, place: int, seed: int) -> None:
    """Draw the button that opens this run in the player, or say why the player cannot show it."""
    if reason := why_unteachable(session.scenario.instance, session.scenario.k):
        caption(plain(reason))
        return
    contestant, iteration = standing.contestant, standing.runs[place].iteration_of_best
    if reason := standing.provenance.why_not_repeatable(contestant.algorithm):
        caption(plain(f"The player can't show this run. {reason}"))
        return
    if st.button("Step through this seed", type="primary", icon=":material/school:"):
        stop = session.scenario.settings_for(contestant.algorithm).stop
        session.go_to_player(contestant.settings(seed, stop), iteration)
    if iteration:
        opening = f"The player opens just before its last improvement, in iteration {iteration:,}."
    else:
        opening = "It had this set before its first iteration, so the player opens at the start."
    caption(f"{opening} The player does not stop at the race's budget.")


def _show_both(session: Session, found: LabelSet, nearest: LabelSet, heading: str) -> None:
    instance = session.scenario.instance
    difference = ForestDifference(instance, found.labels, nearest.labels)
    paragraph(" ".join(difference.sentences()))
    if not is_drawable(instance):
        caption(
            f"The forests are too big to draw: the limit is {MAX_VERTICES:,} vertices. "
            f"They share {counted(len(difference.shared), 'label')}."
        )
    left, right = st.columns(2)
    left.markdown(heading)
    right.markdown(f"**The nearest best set: Comp {nearest.comp:,}**")
    if is_drawable(instance):
        show_compared_forests(session, difference, (left, right), _HEIGHT)
        return
    for column, side in ((left, difference.found), (right, difference.best)):
        with column:
            _list_own_labels(session, side)


def _list_own_labels(session: Session, side: Side) -> None:
    """List the labels that only this forest has, and how much each adds to the shared labels."""
    names = session.scenario.instance.labels
    counts = np.bincount(side.edges[:, 2], minlength=len(names))
    largest = sorted(side.own_labels, key=lambda label: -counts[label])[:_MOST_LISTED]
    rows = ((escape(str(names[label])), f"{counts[label]:,}") for label in largest)
    html_table(["Labels only in this set", "Edges in the forest"], rows, height="50vh")
    if hidden := len(side.own_labels) - len(largest):
        caption(f"The table leaves out {counted(hidden, 'more label')}.")
