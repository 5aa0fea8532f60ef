"""Switches the visitor to another graph or another k."""

import streamlit as st

from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import Origin
from klsf_core.scenarios.suggestion import winning_k
from pages.parts.state.reference_values import profile_of
from pages.parts.state.server import remembered
from pages.parts.state.session import Session


def switch_to(session: Session, instance: Instance, origin: Origin, k: int | None = None) -> None:
    """Load an instance, and draw the page again."""
    adopt(session, instance, origin, k)
    st.rerun()


def switch_k(session: Session, k: int) -> None:
    """Change k, and draw the page again."""
    session.change(k=k)
    session.epoch += 1
    st.rerun()


def adopt(session: Session, instance: Instance, origin: Origin, k: int | None) -> None:
    """Load an instance. If neither `k` nor the instance gives a k, look for one worth solving."""
    with st.spinner("Looking at the graph…"):
        known = profile_of(instance)
        k = k or instance.k or remembered(winning_k, instance) or known.benchmark_k
    if instance is not session.scenario.instance:
        session.keep_for_undo()
    session.adopt(instance, origin, k)


def adopt_generated(session: Session, family: tuple[int, int, float, int], k: int) -> None:
    """Generate a graph and load it. `family` holds n, ℓ, the density and the seed."""
    adopt(session, generate(*family), Origin.generated(*family), k)
