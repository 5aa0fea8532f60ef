"""The Learn page's player."""

import json

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.figures.player import player_view
from klsf_core.figures.standalone import standalone_page
from klsf_core.lesson.recording import MAX_FRAMES, record
from pages.parts import controls, views
from pages.parts.downloads import download
from pages.parts.server import in_worker
from pages.parts.session import Session

_ENDLESS_ITERATIONS = 40


def show_player(session: Session, row: DeltaGenerator) -> None:
    with row:
        controls.choose_algorithm(session)
        with st.popover("Settings", icon=":material/tune:"), st.container(width=660):
            changes = controls.edit_parameters(session) | controls.edit_iteration_limit(session)
    with st.container():
        controls.apply_settings(session, changes)
    scenario = session.scenario
    instance, settings = scenario.instance, scenario.settings
    algorithm = ALGORITHMS[settings.algorithm]
    iterations = (
        (settings.stop.max_iterations or _ENDLESS_ITERATIONS) if algorithm.endless else MAX_FRAMES
    )

    wanted = (id(instance), scenario.problem, settings)
    with st.container():
        if session.kept.get("recording", (None,))[0] != wanted:
            with st.spinner("Recording the run…"):
                recording = in_worker(record, instance, scenario.k, settings, iterations)
            session.kept["recording"] = (
                wanted,
                json.dumps(player_view(instance, algorithm, recording)),
            )
    view = session.kept["recording"][1]
    title = f"{algorithm.title} on {instance.name}, k={scenario.k}, seed {settings.seed}"
    with row:
        download(
            "Player as one HTML file",
            "klsf-player.html",
            lambda: standalone_page("player", title, json.loads(view)),
        )
    views.show("player", view, "player", views.filling(8.2))
