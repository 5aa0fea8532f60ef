"""Tells whether a search can beat greedy here. If not, offers a harder problem."""

import streamlit as st

from klsf_core.scenarios.profile import search_at
from klsf_core.scenarios.suggestion import harder_seed, winning_k
from klsf_core.words import counted
from pages.parts.state import reference_values
from pages.parts.state.server import remembered
from pages.parts.state.session import Session
from pages.parts.widgets.switching import adopt_generated, switch_k
from pages.parts.widgets.terms import paragraph


def show_difficulty(session: Session) -> None:
    """Compare greedy's Comp with the best one found, in one line."""
    k = session.scenario.k
    greedy = reference_values.profile_of(session.scenario.instance).greedy_set(k).comp
    best = _best_found(session)
    components = counted(greedy, "component")
    with st.container(key="difficulty", horizontal=True, vertical_alignment="center"):
        if best < greedy:
            paragraph(
                f"At k={k}, greedy leaves **{components}** and the best found is **{best:,}**, so "
                "a search has work to do."
            )
        else:
            paragraph(
                f"At k={k}, greedy leaves **{components}**, which is already as good as the best "
                "found."
            )
            _offer_harder(session)


def _best_found(session: Session) -> int:
    instance, k = session.scenario.instance, session.scenario.k
    known = reference_values.searched_profile_of(instance)
    if proved := reference_values.optimum(session):
        return proved.comp
    if k >= known.least_k:
        return known.floor
    return known.searched[k] if known.searched else remembered(search_at, instance, k)


def _offer_harder(session: Session) -> None:
    instance, family = session.scenario.instance, session.scenario.origin.family
    known = reference_values.searched_profile_of(instance)
    if k := known.hardest_k() if known.searched else remembered(winning_k, instance):
        if st.button(f"Try k={k}, where greedy fails"):
            switch_k(session, k)
    elif family:
        n, labels, density, seed = family
        harder = remembered(harder_seed, n, density, seed, labels)
        offer = f"Try seed {harder.seed} with k={harder.k}, where greedy fails"
        if harder.margin > 0 and st.button(offer):
            adopt_generated(session, (n, labels, density, harder.seed), harder.k)
            st.rerun()
