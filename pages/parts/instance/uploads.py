"""Uploading a graph and its positions."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.errors import InputError
from klsf_core.formats.columns import ColumnsNeeded, mentions_guess
from klsf_core.formats.networks import LabelNeeded
from klsf_core.formats.reading import parse_instances, with_positions
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import Origin
from pages.parts.instance.pickers import pick_columns, pick_label
from pages.parts.state.session import Session
from pages.parts.widgets.switching import switch_to
from pages.parts.widgets.text import plain, show_error


@dataclass
class Upload:
    """Kept with the session, because the uploader forgets its file on a page switch."""

    name: str
    data: bytes
    choices: dict[str, Any] = field(default_factory=dict)  # the pickers' answers, for the reader
    graphs: tuple[Instance, ...] = ()
    error: InputError | None = None
    place: int = 0  # of the graph last taken from it


@dataclass
class _Uploads:
    accepted: Upload | None = None
    refused: Upload | None = None
    file_ids: dict[str, str] = field(default_factory=dict)  # the last seen, by uploader


def upload_graph(session: Session, questions: DeltaGenerator) -> None:
    """`questions` is a place with room for a preview."""
    file = st.file_uploader(
        "CSV, xlsx, GraphML, GML, label matrix, edge list or klsf JSON", key="graph-file"
    )
    if file and _is_new(session, "graph-file", file.file_id):
        _read(session, Upload(file.name, file.getvalue()))
    kept = session.kept(_Uploads)
    refused = kept.refused if file else None
    if refused:
        show_error(f"{refused.name}: {refused.error}")
        _ask_how_to_read(session, refused, questions)
    if upload := kept.accepted:
        _choose_graph(session, upload)
        is_open_to_doubt = "columns" in upload.choices or mentions_guess(upload.graphs[0].notes)
        if (
            not refused
            and is_open_to_doubt
            and st.toggle("Choose other columns", key=session.key("other-columns"))
        ):
            with questions:
                _read_again(session, upload, pick_columns(upload.data, **upload.choices))
    _upload_positions(session)


def _is_new(session: Session, slot: str, file_id: str) -> bool:
    seen = session.kept(_Uploads).file_ids
    is_new, seen[slot] = seen.get(slot) != file_id, file_id
    return is_new


def _read(session: Session, upload: Upload) -> None:
    """A file that can't be read leaves the loaded instance and the earlier file alone."""
    kept = session.kept(_Uploads)
    try:
        with st.spinner("Reading…"):
            upload.graphs = tuple(parse_instances(upload.data, upload.name, **upload.choices))
    except InputError as error:
        upload.error = error
        kept.refused = upload
        return
    kept.accepted, kept.refused = upload, None
    _take(session, upload, 0, k=None)


def _read_again(session: Session, upload: Upload, choices: dict[str, Any] | None) -> None:
    if choices:
        _read(session, Upload(upload.name, upload.data, choices))
        st.rerun()


def _ask_how_to_read(session: Session, refused: Upload, questions: DeltaGenerator) -> None:
    if isinstance(refused.error, LabelNeeded):
        _read_again(session, refused, pick_label(refused.error.attributes))
    elif isinstance(refused.error, ColumnsNeeded) or "columns" in refused.choices:
        with questions:
            _read_again(session, refused, pick_columns(refused.data, **refused.choices))


def _choose_graph(session: Session, upload: Upload) -> None:
    is_loaded = session.scenario.instance == upload.graphs[upload.place]
    if is_loaded and len(upload.graphs) == 1:
        return
    current = upload.place if is_loaded else None
    place = st.selectbox(
        plain(f"Graph of {upload.name}"),
        range(len(upload.graphs)),
        current,
        lambda each: f"Graph {each + 1}: {upload.graphs[each].m:,} edges",
        key=session.key("graph"),
    )
    if place not in (None, current):
        _take(session, upload, place, session.scenario.k if is_loaded else None)


def _take(session: Session, upload: Upload, place: int, k: int | None) -> None:
    upload.place = place
    origin = Origin.uploaded(upload.name, place, **upload.choices)
    switch_to(session, upload.graphs[place], origin, k)


def _upload_positions(session: Session) -> None:
    with st.expander("Add vertex positions"):
        places = st.file_uploader(
            "A table of names with x and y, or latitude and longitude", key="places"
        )
    if places and _is_new(session, "places", places.file_id):
        session.change(instance=with_positions(session.scenario.instance, places.getvalue()))
        st.rerun()
