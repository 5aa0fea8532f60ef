"""The Learn page's player."""

import json
from contextlib import suppress
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.errors import InputError
from klsf_core.figures.layout import appearance, has_own_layout
from klsf_core.figures.player import note_styles, player_view, styled
from klsf_core.figures.standalone import standalone_page
from klsf_core.figures.style_memory import StyleMemory
from klsf_core.jobs.plugin_watch import plugin_watch
from klsf_core.problem.instance import Instance
from klsf_core.runs.settings import Settings
from klsf_core.scenarios.default_limits import LEAST_ITERATIONS
from klsf_core.scenarios.scenario import Scenario
from klsf_core.teaching.recording import MAX_FRAMES, record
from pages.parts.state.server import in_worker, server
from pages.parts.state.session import Session
from pages.parts.widgets import settings_form, views
from pages.parts.widgets.downloads import download
from pages.parts.widgets.graph import choose_fixed_vertices, style_memory
from pages.parts.widgets.text import show_error

_LOOK_FOR_EDITS_SECONDS = 2
_MOST_EFFORT = 4  # nobody steps through thousands of iterations


class _LastPlayed:
    """The last recording in this visitor's colours, kept so that it looks the same next time."""

    key = view = ""
    memory: StyleMemory | None = None


def show_player(session: Session, row: DeltaGenerator) -> None:
    """Record a run with the current settings, and show it in the player."""
    fixed = False

    def edit_limits(session: Session) -> settings_form.Limits:
        nonlocal fixed
        limits = settings_form.edit_iteration_limit(session)
        fixed = not has_own_layout(session.scenario.instance) and choose_fixed_vertices()
        return limits

    settings_form.edit_settings(session, row, edit_limits)
    instance, k, settings = session.scenario.instance, session.scenario.k, session.scenario.settings
    algorithm = settings.declared
    with st.container():
        plain, failure = _recorded_from_iteration(session, fixed)
        if failure:
            show_error(failure)
        if algorithm.digest:
            _offer_newer_code(settings, algorithm.digest)
    title = f"{algorithm.title} on {instance.name}, k={k}, seed {settings.seed}"
    view = _in_colour(session, plain | {"title": title})
    with row:
        if (first := session.learning.from_iteration) > 1:
            st.button(
                "From the start",
                help=f"The player now starts part-way, at iteration {first:,}.",
                on_click=lambda: setattr(session.learning, "from_iteration", 1),
            )
        download(
            "Player as one HTML file",
            "klsf-player.html",
            lambda: standalone_page("player", title, json.loads(view)),
        )
    views.play("player", view, session, views.Height(least=22))


@st.fragment(run_every=_LOOK_FOR_EDITS_SECONDS)
def _offer_newer_code(settings: Settings, digest: str) -> None:
    """Say so if the plug-in's file has changed since its run was recorded."""
    server().plugins.refresh()
    with suppress(InputError):  # the plug-in is gone
        if settings.declared.digest == digest:
            return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info("This plug-in's file has changed. The player still shows the older code.")
        if st.button("Play the new code", "newer-code", type="primary"):
            st.rerun()


def _recorded_from_iteration(session: Session, fixed: bool) -> tuple[dict[str, Any], str | None]:
    """Record from the session's iteration. If that cannot be reached, record from the start."""
    scenario, first = session.scenario, session.learning.from_iteration
    run = scenario.instance, scenario.k, scenario.settings, _iterations(scenario)
    digest = scenario.settings.declared.digest
    if first > 1:
        try:
            return _recorded(*run, first, fixed, digest)
        except InputError as error:
            session.learning.from_iteration = 1
            show_error(f"The player could not reach iteration {first:,}. {error}")
    return _recorded(*run, 1, fixed, digest)


def _in_colour(session: Session, plain: dict[str, Any]) -> str:
    """Return the player's view as JSON, with the label colours that this visitor has seen."""
    memory, played = style_memory(session), session.kept(_LastPlayed)
    key = plain["key"] + plain["title"]
    if played.key != key or played.memory is not memory:
        view = styled(plain, memory)
        note_styles(view, memory)
        played.key, played.view, played.memory = key, json.dumps(view), memory
    return played.view


def _iterations(scenario: Scenario) -> int:
    algorithm = scenario.settings.declared
    if not algorithm.endless:
        return MAX_FRAMES
    return scenario.own_limits.get("max_iterations") or LEAST_ITERATIONS * min(
        algorithm.effort, _MOST_EFFORT
    )


@st.cache_resource(
    max_entries=24,
    show_spinner="Recording the run…",
    hash_funcs={Instance: appearance, Settings: repr},
)
def _recorded(
    instance: Instance,
    k: int,
    settings: Settings,
    iterations: int,
    first: int,
    fixed: bool,
    digest: str,
) -> tuple[dict[str, Any], str | None]:
    """Record a run. Return the player's view, and the error that ended the run, if any.

    `digest` is part of the cache's key, so that an edited plug-in is recorded again.
    """
    algorithm = settings.declared
    recording = in_worker(
        record, instance, k, settings, iterations, first, plugin=plugin_watch(settings)
    )
    return player_view(instance, algorithm, recording, fixed), recording.failure
