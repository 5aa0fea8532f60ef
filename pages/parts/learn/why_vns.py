"""The view Local optima: how good the sets are, and how shakes escape a local optimum."""

from decimal import Decimal
from fractions import Fraction

import streamlit as st

from klsf_core.algorithms.vns.q_max import q_limit
from klsf_core.figures.landscape import escape_chart, spread_chart
from klsf_core.figures.style import problem_title
from klsf_core.moves.step import LabelSet
from klsf_core.problem.instance import Instance
from klsf_core.runs.settings import Settings
from klsf_core.teaching import landscape
from klsf_core.words import listed
from pages.parts.learn.three_facts import three_facts
from pages.parts.state import reference_values
from pages.parts.state.server import remembered
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.terms import caption, notice
from pages.parts.widgets.text import facts


def why_vns(session: Session) -> None:
    """Count or sample the label sets, and show the chosen part of the explanation."""
    if session.classroom.hides_answers:
        notice(
            "This view shows the optimum. Press **Reveal**, at the top, when the class is ready."
        )
        return
    instance, k = session.scenario.instance, session.scenario.k
    with st.container(), st.spinner("Checking the label sets…"):
        found = remembered(landscape.survey, instance, k)
    lowest, optima = min(found.local_optima), found.local_optima.total()
    total = _large_number(found.set_count)
    definition = "A local optimum is a set that no single swap improves."
    if found.enumerated:
        figures = [
            ("local optima", f"{optima:,}"),
            (f"of them optimal, at {lowest}", found.local_optima[lowest]),
        ]
        facts([("sets of k labels, all counted", total), *figures], definition)
    else:
        sampling = (
            f"There are too many to check, so this is a sample: {landscape.SAMPLED_SETS:,} random "
            "sets and "
            f"{landscape.SAMPLED_DESCENTS} local searches."
        )
        facts(
            [("sets of k labels", total), ("local optima found", optima)],
            f"{sampling} {definition}",
        )

    if session.learning.view == "facts":
        if not found.enumerated:
            reference_values.seek_optimum(session)
        three_facts(session, found)
    else:
        _escapes(session, found)


def _escapes(session: Session, found: landscape.Landscape) -> None:
    title = problem_title(session.scenario.instance.name, session.scenario.k)
    instance, k, lowest = session.scenario.instance, session.scenario.k, found.optima[0].comp
    left, right = st.columns(2, gap="medium")
    with left:
        caption("Good sets are rare. Local search alone can stop at any local optimum (orange).")
        views.chart(spread_chart(found), "spread", views.Height(), title)
    with right:
        worse = [place for place, each in enumerate(found.examples) if each.comp > lowest]
        usual, linked = worse[0] if worse else 0, session.learning.local_optimum
        place = st.selectbox(
            "Local optimum to escape from",
            range(len(found.examples)),
            linked - 1 if linked and linked <= len(found.examples) else usual,
            lambda at: _describe(instance, found.examples[at]),
            label_visibility="collapsed",
            key=session.key(f"optimum-{session.scenario.problem}"),
        )
        session.learning.local_optimum = None if place == usual else place + 1
        start = found.examples[place]
        sentences = [
            f"This local optimum is shaken {landscape.SHAKES} times at each strength q. Local "
            "search follows each shake. The grey line shows how often a restart from a "
            "random set finds a better set."
        ]
        with st.container(), st.spinner("Shaking…"):
            chances = remembered(landscape.escape_chances, instance, k, start)
            restart = remembered(landscape.restart_chance, instance, k, start)
        if chances[0]:
            sentences.append(
                "Even q=1 can escape. No swap improves this set, but the search also swaps to "
                "equally good sets, and one of those may have a better neighbour."
            )
        caption(
            " ".join(sentences)
            if start.comp > lowest or any(chances)
            else "No better set is known, and no shake finds one."
        )
        chart = escape_chart(chances, _q_max(session), restart)
        views.chart(chart, "escape", views.Height(least=14), title)


def _large_number(count: int) -> str:
    """Write a count in full, or with a power of ten if it is very large."""
    if count < 10**9:
        return f"{count:,}"
    digits, exponent = f"{Decimal(count):.1e}".split("e+")
    return f"{digits} × 10{exponent.translate(str.maketrans('0123456789', '⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def _q_max(session: Session) -> int:
    """Return q_max of the chosen algorithm if it has one, or else the default of BVNS."""
    settings, k = session.scenario.settings, session.scenario.k
    values = (settings if settings.declared.has_q_max else Settings()).parameters
    return q_limit(values["strategy"], values["alpha"] and Fraction(values["alpha"]), k, k)


def _describe(instance: Instance, optimum: LabelSet) -> str:
    return f"Comp {optimum.comp}: {listed([instance.labels[label] for label in optimum.labels], 8)}"
