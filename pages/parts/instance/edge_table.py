"""The table in which a graph's edges can be edited."""

import pandas as pd
import streamlit as st

from klsf_core.formats.tables.dataframes import edited_instance, from_dataframe
from klsf_core.formats.tables.shapes.edges import HEADER
from klsf_core.problem.instance import Instance
from pages.parts.state.session import Session


def edit_table(session: Session, instance: Instance | None) -> Instance | None:
    """Draw the table of a graph's edges, or an empty one. Return the graph if it was just sent."""
    with st.form("edit", border=False):
        frame = pd.DataFrame(instance.named_edges() if instance else [], columns=list(HEADER))
        edited = st.data_editor(
            frame.astype("string"), num_rows="dynamic", hide_index=True, height=250,
            key=session.key("edges"),
        )  # fmt: skip
        if not st.form_submit_button("Use edited table"):
            return None
    if instance:
        return edited_instance(instance, edited)
    return from_dataframe(edited, name="Drawing", shape="edges", as_written=True)
