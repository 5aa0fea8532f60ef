"""A study's main plot, with the choice of the size that goes across."""

from dataclasses import dataclass

import streamlit as st

from klsf_core.figures.trend import trend_chart
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.spec import Spec
from klsf_core.studies.trend_caption import trend_caption
from klsf_core.studies.trends import most_telling
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import plain

_KEY = "across"
_OPTIONS = {"n": "vertices, n", "labels": "labels, ℓ", "d": "density, d", "k": "labels allowed, k"}


@dataclass
class _Picked:
    """The size that the visitor has put across, and the study that they picked it for."""

    spec: Spec | None = None
    size: str | None = None


def show_trend(session: Session, analysis: Analysis, is_running: bool = False) -> None:
    """Show each contestant's result against the size that the visitor chooses."""
    spec, picked = analysis.results.spec, session.kept(_Picked)
    trends = {each.size: each for each in analysis.trends}
    # The most telling size may change with each new run, and the plot must not jump about.
    trend = analysis.trends[0] if is_running else most_telling(analysis.trends)
    if picked.spec == spec:
        trend = trends.get(picked.size, trend)

    def pick() -> None:
        picked.spec, picked.size = spec, st.session_state[_KEY]

    if len(trends) > 1:
        st.session_state[_KEY] = trend.size
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("Plot against", width="content")
            st.segmented_control(
                "Plot against",
                [size for size in _OPTIONS if size in trends],
                required=True,
                format_func=_OPTIONS.__getitem__,
                key=_KEY,
                on_change=pick,
                label_visibility="collapsed",
            )
    # The legend needs a line for each contestant.
    height = views.Height(least=max(16, 6 + 1.45 * len(analysis.contestants)), below=6)
    views.chart(trend_chart(trend), "trend", height, spec.name)
    caption(plain(trend_caption(trend)))
