"""What the chosen study asks, what it runs and how long it takes, shown before it starts."""

import streamlit as st

from klsf_core.studies.study import Study
from klsf_core.words import counted, duration, listed
from pages.parts.state.server import server
from pages.parts.widgets.terms import paragraph
from pages.parts.widgets.text import facts, plain

_MOST_NAMED = 15


def show_overview(question: str, study: Study) -> None:
    """Show the study's question, its size and what pressing Start will give."""
    spec, workers = study.spec, server().pool.size
    names = [each.name for each in spec.contestants]
    graphs = study.run_count // (len(names) * len(spec.seeds))
    with st.container(key="study-overview"):
        st.subheader(question, anchor=False)
        paragraph(
            "One run proves little, so a study runs every contestant on many graphs. "
            "Press **Start**. You get a table, and a verdict that says who beats whom by more "
            "than luck."
        )
        facts(
            [
                ("contestants", len(names)),
                ("graphs", f"{graphs:,}"),
                ("runs", f"{study.run_count:,}"),
                (
                    f"longest solver time, on {counted(workers, 'worker')}",
                    duration((study.most_seconds() or 0) / workers),
                ),
            ]
        )
        paragraph(f"**The contestants:** {plain(listed(names, _MOST_NAMED))}.")
