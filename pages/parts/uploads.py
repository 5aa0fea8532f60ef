"""Uploading a graph and its positions, with pickers where the columns are unclear."""

from dataclasses import dataclass
from itertools import islice

import pandas as pd
import streamlit as st

from klsf_core.errors import InputError
from klsf_core.formats.columns import ColumnsNeeded
from klsf_core.formats.reading import parse_instances, table_rows, with_positions
from klsf_core.instance import Instance
from klsf_core.scenario import Origin
from pages.parts.knowledge import switch_to
from pages.parts.session import Session
from pages.parts.text import plain

_PREVIEW_ROWS = 6


@dataclass
class Upload:
    """Kept with the session, because the uploader forgets its file on a page switch."""

    name: str
    data: bytes
    columns: tuple[int, ...] | None = None
    header: bool | None = None
    graphs: tuple[Instance, ...] = ()
    error: InputError | None = None
    place: int | None = None


def _read(session: Session, upload: Upload) -> None:
    """A file that can't be read leaves the loaded instance and the earlier file alone."""
    try:
        with st.spinner("Reading…"):
            graphs = parse_instances(upload.data, upload.name, upload.columns, upload.header)
    except InputError as error:
        upload.error = error
        session.kept["refused"] = upload
        return
    upload.graphs, upload.error = tuple(graphs), None
    session.kept |= {"upload": upload, "refused": None}
    _pick(session, upload, 0)


def _pick(session: Session, upload: Upload, place: int) -> None:
    origin = Origin.uploaded(upload.name, place, columns=upload.columns, header=upload.header)
    same_file = (
        upload.place is not None and session.scenario.instance == upload.graphs[upload.place]
    )
    upload.place = place
    switch_to(session, upload.graphs[place], origin, session.scenario.k if same_file else None)


def _is_new(session: Session, slot: str, file_id: str) -> bool:
    is_new = session.kept.get(slot) != file_id
    session.kept[slot] = file_id
    return bool(is_new)


def upload_graph(session: Session) -> None:
    file = st.file_uploader(
        "Label matrix, edge list, CSV, xlsx, GraphML, GML or klsf JSON", key="graph-file"
    )
    if file and _is_new(session, "graph-file", file.file_id):
        _read(session, Upload(file.name, file.getvalue()))
    refused, upload = session.kept.get("refused") if file else None, session.kept.get("upload")
    if refused:
        st.error(plain(f"{refused.name}: {refused.error}"), icon=":material/error:")
        if isinstance(refused.error, ColumnsNeeded) or refused.columns:
            _column_pickers(session, refused)
    if upload:
        is_loaded = session.scenario.instance == upload.graphs[upload.place]
        place = st.selectbox(
            plain(f"Graph of {upload.name}"),
            range(len(upload.graphs)),
            upload.place if is_loaded else None,
            lambda each: f"Graph {each + 1}: {upload.graphs[each].m:,} edges",
            key=session.key("graph"),
        )
        if place is not None and (place != upload.place or not is_loaded):
            upload.place = upload.place if is_loaded else None
            _pick(session, upload, place)
        guessed = any(note.startswith(("Took", "Read line")) for note in upload.graphs[0].notes)
        if not refused and (guessed or upload.columns):
            with st.expander("Choose other columns"):
                _column_pickers(session, upload)
    with st.expander("Add vertex positions"):
        places = st.file_uploader(
            "A table of names with x and y, or latitude and longitude", key="places"
        )
    if places and _is_new(session, "places", places.file_id):
        scenario = session.scenario
        placed = with_positions(scenario.instance, places.getvalue())
        session.change(instance=placed)
        st.rerun()


def _column_pickers(session: Session, upload: Upload) -> None:
    rows = [cells[:30] for _, cells in islice(table_rows(upload.data), _PREVIEW_ROWS)]
    widest = max(rows, key=lambda cells: sum(map(bool, cells)))
    titles = [f"{place}: {cell}" for place, cell in enumerate(widest, 1)]
    st.dataframe(
        pd.DataFrame(rows).rename(columns=lambda place: str(place + 1)), hide_index=True, height=180
    )
    with st.form("columns", border=False):
        columns = tuple(
            st.selectbox(
                role,
                range(1, len(titles) + 1),
                min(place, len(titles) - 1),
                lambda at: titles[at - 1],
            )
            for place, role in enumerate(("One end", "The other end", "Label"))
        )
        header = st.checkbox("The first full row is a header", upload.header is not False)
        if st.form_submit_button("Use these columns", type="primary"):
            _read(session, Upload(upload.name, upload.data, columns, header))
            st.rerun()
