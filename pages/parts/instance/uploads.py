"""Uploading a graph and its positions."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from klsf_core.errors import InputError
from klsf_core.formats.choices import TableChoices, choices_for
from klsf_core.formats.input_notes import doubts_about, opening_in_words
from klsf_core.formats.reading import parse_instances, with_positions
from klsf_core.formats.tables.doubts import PositionsGiven
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.scenario import Origin
from klsf_core.words import counted
from pages.parts.instance.pickers import pick
from pages.parts.state.session import Session
from pages.parts.widgets.switching import switch_to
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import plain, show_error, showing_errors
from pages.parts.widgets.upload_reader import read_upload

_LETTERS_PER_EDGE = 80


@dataclass
class Upload:
    """An uploaded file or a pasted table, with the result of reading it.

    The session keeps it, because Streamlit's uploader forgets its file when the page changes.
    """

    name: str
    data: bytes
    choices: dict[str, Any] = field(default_factory=dict)  # the pickers' answers, for the reader
    graphs: tuple[Instance, ...] = ()
    error: InputError | None = None
    place: int = 0  # the index of the graph that was last loaded from it
    is_pasted: bool = False
    _ways: dict[str | None, TableChoices | list[str]] = field(default_factory=dict)

    def ways(self, sheet: str | None = None) -> TableChoices | list[str]:
        """Return the ways to read this file or one of its sheets. They are worked out once."""
        if sheet not in self._ways:
            self._ways[sheet] = read_upload(choices_for, self.data, name=self.name, sheet=sheet)
        return self._ways[sheet]


@dataclass
class _Uploads:
    """The last upload that was read, and the last one that was refused or is in doubt."""

    accepted: Upload | None = None
    refused: Upload | None = None
    loaded_at_refusal: Instance | None = None
    file_ids: dict[str, str] = field(default_factory=dict)  # each uploader's last file


def upload_graph(session: Session, questions: DeltaGenerator) -> None:
    """Draw the uploader and read its file. Previews and questions go into `questions`."""
    file = st.file_uploader(
        "A table of edges or stops, a GTFS zip, or a graph file such as GraphML", key="graph-file"
    )
    kept = session.kept(_Uploads)
    if file and _is_new(session, "graph-file", file.file_id):
        try:
            read(session, Upload(file.name, file.getvalue()))
        finally:
            if not any(
                each and each.data == file.getvalue() for each in (kept.accepted, kept.refused)
            ):
                del kept.file_ids["graph-file"]  # a click interrupted the reading
    if not file and kept.refused and not kept.refused.is_pasted and not kept.refused.choices:
        kept.refused = None
    show_reading(session, questions, is_pasted=False)
    if kept.accepted and not kept.accepted.is_pasted:
        _choose_graph(session, kept.accepted)
    if not refused_upload(session, is_pasted=False):
        _upload_positions(session)


def refused_upload(session: Session, is_pasted: bool) -> Upload | None:
    """Return the last file or pasted table, if it was refused and no graph was loaded since."""
    kept = session.kept(_Uploads)
    is_current = kept.loaded_at_refusal is session.scenario.instance
    if is_current and kept.refused and kept.refused.is_pasted == is_pasted:
        return kept.refused
    return None


def show_reading(session: Session, questions: DeltaGenerator, is_pasted: bool) -> None:
    """Show what was read or why it was refused, and offer to read it differently."""
    refused, accepted = refused_upload(session, is_pasted), session.kept(_Uploads).accepted
    upload = accepted if accepted and accepted.is_pasted == is_pasted else None
    with questions:
        if refused and not refused.error:
            _ask_about_doubt(session, refused)
        elif refused and isinstance(refused.error, PositionsGiven):
            _offer_as_positions(session, refused)
        elif refused:
            show_error(f"{refused.name}: {refused.error}")
            _ask(session, refused)
        elif upload and (graph := upload.graphs[upload.place]) == session.scenario.instance:
            row = st.container(key="as-read", horizontal=True, vertical_alignment="center")
            row.markdown(f"**Read as:** {_first_edges(graph)}", width="stretch")
            if row.toggle("Read it differently", key=session.key("differently")):
                _ask(session, upload)
                if isinstance(ways := upload.ways(), list) and len(ways) < 2:
                    caption(
                        "This file says what its edges and labels are, so there is no other way "
                        "to read it."
                    )


def _first_edges(graph: Instance) -> str:
    edges = "; ".join(edge[:_LETTERS_PER_EDGE] for edge in opening_in_words(graph))
    return plain(edges or "no edges")


def _ask_about_doubt(session: Session, upload: Upload) -> None:
    """Show a reading that may be wrong, and let the visitor decide if it replaces their graph."""
    graph = upload.graphs[0]
    st.warning(plain(f"{upload.name}: {' '.join(doubts_about(graph))}"), icon=":material/help:")
    size = f"{counted(graph.m, 'edge')} between {counted(graph.n, 'vertex')}"
    st.markdown(f"**It would be read as {size}, such as:** {_first_edges(graph)}")
    if _confirms(session, upload, "Use it anyway"):
        _accept(session, upload)


def _offer_as_positions(session: Session, upload: Upload) -> None:
    st.warning(plain(f"{upload.name}: {upload.error}"), icon=":material/help:")
    if _confirms(session, upload, "Use it as the positions of my graph"):
        _place(session, upload.data)


def _confirms(session: Session, upload: Upload, action: str) -> bool:
    """Offer to forget an upload, or to read it differently. Return whether `action` was chosen."""
    row = st.container(horizontal=True, vertical_alignment="center")
    row.button(
        "Keep my graph",
        type="primary",
        on_click=setattr,
        args=(session.kept(_Uploads), "refused", None),
    )
    is_chosen = row.button(action)
    if row.toggle("Read it differently", key=session.key("doubted")):
        _ask(session, upload)
    return is_chosen


def _is_new(session: Session, slot: str, file_id: str) -> bool:
    seen = session.kept(_Uploads).file_ids
    is_new, seen[slot] = seen.get(slot) != file_id, file_id
    return is_new


def read(session: Session, upload: Upload) -> None:
    """Read an upload and load its first graph. After an error or a doubt, the graph stays."""
    try:
        graphs = read_upload(parse_instances, upload.data, name=upload.name, **upload.choices)
        upload.graphs = tuple(graphs)
    except InputError as error:
        upload.error = error
    if upload.error or doubts_about(upload.graphs[0]):
        kept = session.kept(_Uploads)
        kept.refused, kept.loaded_at_refusal = upload, session.scenario.instance
    else:
        _accept(session, upload)


def _accept(session: Session, upload: Upload) -> None:
    kept = session.kept(_Uploads)
    kept.accepted, kept.refused = upload, None
    _take(session, upload, 0, k=None)


def _ask(session: Session, upload: Upload) -> None:
    if choices := pick(upload.ways, upload.choices):
        read(session, Upload(upload.name, upload.data, choices, is_pasted=upload.is_pasted))
        st.rerun()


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
    switch_to(session, upload.graphs[place], Origin.typed() if upload.is_pasted else origin, k)


def _upload_positions(session: Session) -> None:
    with st.expander("Add vertex positions"):
        places = st.file_uploader(
            "A table of names with x and y, or latitude and longitude", key="places"
        )
    if places and _is_new(session, "places", places.file_id):
        _place(session, places.getvalue())


def _place(session: Session, data: bytes) -> None:
    with showing_errors():  # bad positions must not hide the graph itself
        placed = read_upload(with_positions, data, instance=session.scenario.instance)
        session.kept(_Uploads).refused = None
        session.keep_for_undo()
        session.change(instance=placed, origin=session.scenario.origin.with_own_positions())
        st.rerun()
