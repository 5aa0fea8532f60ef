"""The map of difficulty, beside the generator's form."""

import json
from functools import partial

import streamlit as st

from klsf_core.figures.difficulty_map import AXIS_TITLES, map_view
from klsf_core.scenarios.difficulty import map_words
from klsf_core.scenarios.difficulty.cells import Size
from klsf_core.scenarios.difficulty.map_plan import plan_map
from klsf_core.scenarios.difficulty.map_work import MapWork
from pages.parts.instance.generator import load_size
from pages.parts.state.address import publish
from pages.parts.state.session import Session
from pages.parts.widgets import views
from pages.parts.widgets.live import live
from pages.parts.widgets.terms import caption, marked_html
from pages.parts.widgets.text import plain, show_error

_HEIGHT = views.Height(least=17, below=5.4)


def show_map(session: Session, form: Size) -> None:
    """Draw the choice of axes, and the map of the form's other two numbers. It starts by itself."""
    view, scenario = session.instance_view, session.scenario
    view.form = None if scenario.size == form else form
    with st.container(key="map-axes", horizontal=True, vertical_alignment="center"):
        _choose_axes(session)
        work = view.watch(plan_map(form, view.axes))
        caption(plain(map_words.method(work.plan)))
    publish(session)

    def state() -> tuple[bool]:
        return (work.running,)

    drawn_for = state()
    live(session, partial(_draw, session, work, form, *drawn_for), state, drawn_for)


def _choose_axes(session: Session) -> None:
    """Draw a menu for each axis. Choosing what the other axis has swaps the two."""
    view, keys = session.instance_view, ("map-across", "map-up")

    def take(changed: int) -> None:
        axes = [st.session_state[key] for key in keys]
        if axes[0] == axes[1]:
            axes[1 - changed] = view.axes[changed]
        view.axes = axes[0], axes[1]

    for place, title in enumerate(("Across", "Up")):
        st.session_state[keys[place]] = view.axes[place]
        st.selectbox(
            title, list(AXIS_TITLES), key=keys[place], on_change=take, args=(place,), width=215,
            format_func=partial(_axis_option, title), label_visibility="collapsed",
        )  # fmt: skip


def _axis_option(axis: str, name: str) -> str:
    return f"{axis}: {AXIS_TITLES[name].removesuffix(', labels allowed')}"


def _draw(session: Session, work: MapWork, form: Size, is_running: bool) -> None:
    """Draw the parts that change while the map is worked out: its cells and its sentence."""
    plan, cells = work.plan, work.results.copy()
    view = json.dumps(map_view(plan, cells, form))
    if click := views.show_and_listen("difficulty-map", view, "difficulty-map", _HEIGHT):
        column, row = click["place"]
        if column < len(plan.columns) and row < len(plan.rows):  # the axes may just have changed
            size = plan.size_at(plan.columns[column], plan.rows[row])
            load_size(session, size, cells[size].hardest.seed if size in cells else 1)
            st.rerun()
    if is_running:
        sentence = f"Working the map out: {len(cells)} of {len(plan.sizes())} cells so far."
    elif work.is_whole:
        sentence = map_words.verdict(plan, cells.values())
    else:
        show_error(work.error)
        st.button("Try again", on_click=session.instance_view.stop)
        return
    st.html(
        f'<p class="klsf-map-verdict">{marked_html(sentence)} '
        f"<b>{marked_html(_next_step(session, work))}</b></p>"
    )


def _next_step(session: Session, work: MapWork) -> str:
    """Describe the graph that was loaded from a cell, or else say how to load one."""
    size, family = session.scenario.size, session.scenario.origin.family
    if size and family and size in work.results and not session.classroom.hides_answers:
        for trial in work.results[size].trials:
            if trial.seed == family[3]:
                return map_words.trial_text(trial)
    return "Click a cell to load its hardest graph."
