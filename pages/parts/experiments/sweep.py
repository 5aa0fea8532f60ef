"""The controls that make a sweep: one parameter, and the values to try."""

import streamlit as st

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.comparison.contestants import Contestant
from klsf_core.studies.sweeps import suggested_values, sweep_contestants, sweepable, typed_values
from pages.parts.widgets.text import plain, showing_errors


def choose_sweep() -> tuple[Contestant, ...]:
    """Draw the controls. Return the sweep's contestants, or none if a value is not allowed."""
    options = {
        f"{name}.{parameter.name}": (algorithm, parameter)
        for name, algorithm in ALGORITHMS.items()
        for parameter in sweepable(name)
    }
    chosen = st.selectbox(
        "Parameter",
        list(options),
        format_func=lambda key: f"{options[key][0].short_title} · {options[key][1].title}",
        key="sweep-parameter",
        persist_state="session",
        label_visibility="collapsed",
    )
    algorithm, parameter = options[chosen]
    typed = st.text_input(
        "Values to try",
        " ".join(suggested_values(algorithm.name, parameter)),
        key=f"sweep-values-{chosen}",
        persist_state="session",
        help=plain(f"{parameter.help} The default always runs too."),
    )
    with showing_errors():
        return sweep_contestants(algorithm.name, parameter, typed_values(typed))
    return ()
