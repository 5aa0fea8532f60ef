"""Makes a graph the visitor's instance."""

import streamlit as st

from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import Origin
from pages.parts.state.knowledge import profile_of
from pages.parts.state.session import Session


def switch_to(session: Session, instance: Instance, origin: Origin, k: int | None = None) -> None:
    """At the suggested k, unless it has one."""
    with st.spinner("Looking at the graph…"):
        known = profile_of(instance)
    session.adopt(instance, origin, k or instance.k or known.suggested_k)
    st.rerun()
