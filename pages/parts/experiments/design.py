"""The form that designs a study. It reads uploaded files only, never the server's files."""

from dataclasses import dataclass, field

import pandas as pd
import streamlit as st

from klsf_core.errors import InputError
from klsf_core.formats.input_notes import doubts_about
from klsf_core.formats.networks import LabelNeeded
from klsf_core.formats.reading import parse_instances
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from klsf_core.problem.instance import Instance
from klsf_core.problem.limits import MAX_ITERATIONS, MAX_LABELS
from klsf_core.runs.stop import StopRule
from klsf_core.studies.presets import PRESETS, preset_spec
from klsf_core.studies.spec import InstanceSet, Spec, first_seed
from klsf_core.studies.study import Study
from pages.parts.experiments.sweep import choose_sweep
from pages.parts.state.session import Session
from pages.parts.widgets.line_up import choose_contestants
from pages.parts.widgets.terms import caption, meaning
from pages.parts.widgets.text import plain
from pages.parts.widgets.upload_reader import read_upload

_OWN = "own"
_FAMILIES = pd.DataFrame(
    {"n": [100, 200], "ℓ": [100, 200], "d": [0.2, 0.2], "k": [8, 9], "graphs": [6, 6]}
)


@dataclass
class _Draft:
    """What the visitor has entered for a study, kept while they are on another page."""

    families: pd.DataFrame = field(default_factory=_FAMILIES.copy)  # what the editor started from
    edited: pd.DataFrame = field(default_factory=_FAMILIES.copy)
    graphs: dict[str, list[Instance]] = field(default_factory=dict)  # by uploaded file's id


def choose_design() -> str:
    """Show the list of studies. Return the name of the chosen one."""
    titles = {name: preset.title for name, preset in PRESETS.items()} | {_OWN: "A grid of your own"}
    return st.radio(
        "Study",
        list(titles),
        format_func=titles.__getitem__,
        key="design",
        persist_state="session",
        label_visibility="collapsed",
    )


def question_of(design: str) -> str:
    """Return the question that a study of this design answers."""
    if design == _OWN:
        return "Which of your contestants leaves the fewest components?"
    return PRESETS[design].question


def design_study(session: Session, design: str) -> Study | None:
    """Show the options of the chosen design, and return the study that they describe.

    Return None if the form has already said what is wrong.
    """
    if design == _OWN:
        return _own_study(session)
    full = st.toggle(
        "The paper's full budget",
        key="full",
        persist_state="session",
        help="The paper uses ten graphs per set, 60 s or 600 s per run, and 3 hours for the exact "
        "method. When this is off, the study is short enough for a class.",
    )
    lower_k = st.toggle(
        "Lower k by one",
        True,
        key="lower-k",
        persist_state="session",
        help="With the k printed in the paper, most of these sets are very easy.",
    )
    with st.expander("Use the public files"):
        files = _uploaded_files(
            session, "Each file replaces the generated set with the same n and ℓ."
        )
    return Study(preset_spec(design, full, lower_k, files), files)


def _own_study(session: Session) -> Study | None:
    is_sweep = st.toggle(
        "Tune one parameter",
        key="sweep",
        persist_state="session",
        help="Try several values of one parameter. Half of the graphs pick the best value, and "
        "the other half test it against the default. This needs many graphs: 40 is a good start.",
    )
    contestants = choose_sweep() if is_sweep else choose_contestants(session)
    draft = session.kept(_Draft)
    if "families" not in st.session_state:
        draft.families = draft.edited
    caption("Random graphs: n vertices, ℓ labels, density d.")
    families = st.data_editor(draft.families, num_rows="dynamic", hide_index=True, key="families")
    draft.edited = families
    left, right = st.columns(2)
    seconds = left.number_input(
        "Seconds per run", 0.01, 86400.0, 0.2, 0.1, "%g", key="run-seconds", persist_state="session"
    )
    seeds = right.number_input(
        "Seeds", 1, 100, 1, key="study-seeds", help=meaning("seed"), persist_state="session"
    )
    with st.expander("Files, and other limits"):
        files = _uploaded_files(session, "Each file adds one set of graphs.")
        file_k = st.number_input(
            "k for files that have no k", 1, MAX_LABELS, 5, key="file-k", persist_state="session"
        )
        iterations, evaluations = (
            st.number_input(
                title,
                1,
                MAX_ITERATIONS,
                None,
                placeholder="no limit",
                key=f"run-{term}s",
                help=meaning(term),
                persist_state="session",
            )
            for term, title in (
                ("iteration", "Iterations per run"),
                ("evaluation", "Evaluations per run"),
            )
        )
    if not contestants:
        return None
    families = families.dropna(how="all")
    if families.isna().any(axis=None):
        raise InputError("Each row of the grid needs n, ℓ, d, k and a number of graphs.")
    sets = [
        InstanceSet(
            int(k), None, int(n), int(labels), float(density), int(count), first_seed(place)
        )
        for place, (n, labels, density, k, count) in enumerate(families.itertuples(index=False))
    ]
    sets += [InstanceSet(graphs[0].k or file_k, name) for name, graphs in files.items()]
    stop = StopRule(round(seconds, 6), iterations, max_evaluations=evaluations)
    return Study(
        Spec(tuple(sets), contestants, stop, "Your own grid", tuple(range(1, seeds + 1))), files
    )


def _uploaded_files(session: Session, title: str) -> dict[str, list[Instance]]:
    uploads = st.file_uploader(title, accept_multiple_files=True)
    draft = session.kept(_Draft)
    known = draft.graphs
    parsed = draft.graphs = {
        each.file_id: known[each.file_id] for each in uploads if each.file_id in known
    }
    for upload in uploads:
        if upload.file_id not in parsed:
            try:
                parsed[upload.file_id] = read_upload(
                    parse_instances, upload.getvalue(), name=upload.name
                )
            except (ColumnsNeeded, LabelNeeded) as error:
                advice = "Open it on the Instance page, and save it as JSON."
                raise InputError(f"{upload.name}: {error} {advice}") from None
            except InputError as error:
                raise InputError(f"{upload.name}: {error}") from None
        for doubt in doubts_about(parsed[upload.file_id][0]):
            st.warning(plain(f"{upload.name}: {doubt}"), icon=":material/help:")
    files = {upload.name: parsed[upload.file_id] for upload in uploads}
    if len(files) < len(uploads):
        raise InputError("Two of the files have the same name. Rename one.")
    return files
