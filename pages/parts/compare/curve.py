"""The view of the q_max curve."""

from streamlit.delta_generator import DeltaGenerator

from pages.parts.state.session import Session


def show_curve(session: Session, row: DeltaGenerator) -> None:
    """Plot the expected work against q_max, for the current graph."""
