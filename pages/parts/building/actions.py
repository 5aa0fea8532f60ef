"""What a visitor can do with a choice of parts: run it, step through it, compare it, or keep it."""

from dataclasses import replace
from pathlib import Path

import streamlit as st

from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.vns.as_python import function_name, plugin_source
from klsf_core.algorithms.vns.family import Variant
from klsf_core.comparison.contestants import contestant
from klsf_core.races.race_plan import MOST_SEEDS, RacePlan
from klsf_core.races.watching import Watching
from pages.parts.state.routes import switch_page
from pages.parts.state.session import Session
from pages.parts.widgets.downloads import download

_HOW_TO_LOAD = (
    "With the same seed and number of iterations, this plug-in makes the same run. Save it, change "
    "it as you like, and start the app with `--plugin {name}.py`."
)
_BESIDE_PARTS = " Keep it in the same folder as the file of your parts."


def offer_actions(session: Session, variant: Variant, is_valid: bool) -> None:
    """Draw the buttons. They are disabled while a value on the page is not allowed."""
    off = not is_valid
    if st.button("Run it", "run-it", icon=":material/play_arrow:", type="primary", disabled=off):
        session.go_and_run()
    if st.button("Step through it", "step-through-it", icon=":material/school:", disabled=off):
        session.go_to_player(session.scenario.settings, 1)
    if st.button("Put it beside BVNS", "beside-bvns", icon=":material/sprint:", disabled=off):
        _put_beside_bvns(session)
    st.space("stretch")
    popover = st.popover(
        "Show as Python", icon=":material/code:", disabled=off, key="as-python", on_change="rerun"
    )
    if popover.open:
        with popover, st.container(width=760):
            _show_python(session, variant)


def _put_beside_bvns(session: Session) -> None:
    """Go to side by side. From there, one button races the two on many seeds."""
    scenario, racing = session.scenario, session.racing
    settings = scenario.settings
    own = contestant(settings.algorithm, **settings.changed_parameters)
    # Compare would leave a graph that nobody chose.
    session.change(origin=replace(scenario.origin, is_default=False))
    racing.clear()
    plan = RacePlan(seed_count=MOST_SEEDS, first_seed=settings.seed)
    racing.plan, racing.watching = plan.edited([contestant("bvns"), own]), Watching()
    racing.watch()
    switch_page("Compare")


def _show_python(session: Session, variant: Variant) -> None:
    stems = [Path(each).stem for each in variant.filenames]
    name = function_name(variant, [*BUILT_IN, *stems])
    source = plugin_source(variant, session.scenario.settings.parameters, name)
    st.caption(_HOW_TO_LOAD.format(name=name) + _BESIDE_PARTS * bool(stems))
    download("Save the plug-in", f"{name}.py", lambda: source)
    st.code(source)
