"""Makes a graph the visitor's instance."""

import streamlit as st

from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import Origin
from pages.parts.state.reference_values import profile_of
from pages.parts.state.session import Session


def switch_to(session: Session, instance: Instance, origin: Origin, k: int | None = None) -> None:
    adopt(session, instance, origin, k)
    st.rerun()


def switch_k(session: Session, k: int) -> None:
    session.change(k=k)
    session.epoch += 1
    st.rerun()


def adopt(session: Session, instance: Instance, origin: Origin, k: int | None) -> None:
    """Without a k, at its own, or else by the benchmark's rule."""
    with st.spinner("Looking at the graph…"):
        known = profile_of(instance)
    session.adopt(instance, origin, k or instance.k or known.benchmark_k)


def adopt_generated(session: Session, family: tuple[int, int, float, int], k: int) -> None:
    adopt(session, generate(*family), Origin.generated(*family), k)
