"""Set for a class: a teacher gets one exercise for each student, with the answers."""

from typing import NamedTuple

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.exercises.class_set import make_exercises, new_key, seeds_for
from klsf_core.exercises.exercise import Exercise
from klsf_core.formats.archives import zipped
from klsf_core.formats.class_list import ClassList, Student, numbered_class, read_class_list
from klsf_core.jobs.job import Call
from klsf_core.reports.exercises.files import CONTENTS, class_files
from klsf_core.words import counted
from pages.parts.state.server import server
from pages.parts.widgets.downloads import download
from pages.parts.widgets.terms import caption
from pages.parts.widgets.text import plain
from pages.parts.widgets.upload_reader import read_upload

_POLL_SECONDS = 0.2
_KEY_HELP = (
    "Each exercise comes from this key and the student's id. Whoever knows the key can make the "
    "answers, so keep it secret. Use it again to add a student: nobody else's exercise will change."
)


class _Made(NamedTuple):
    """The last exercises that were made. They are kept by their seeds, which hold no name."""

    seeds: tuple[int, ...] = ()
    exercises: tuple[Exercise, ...] = ()


def set_for_class() -> None:
    """Draw the teacher's form, and say what its files hold."""
    left, right = st.columns([4, 5], gap="large")
    with right:
        files = "\n".join(f"- `{name}`: {text}" for name, text in CONTENTS.items())
        st.markdown(f"**Each student gets a different exercise.** You get four files:\n{files}")
        caption("The server does not save the class list, and it is not in this page's link.")
    with left:
        listed = _choose_class()
        st.session_state.setdefault("class-key", new_key())
        key = st.text_input("Secret key", key="class-key", help=_KEY_HELP, autocomplete="off")
        caption(plain(listed.reading))
        seeds = tuple(seeds_for(key, [each.identity for each in listed.students]))
        place = st.empty()
        if st.session_state.get("class-exercises", _Made()).seeds != seeds:
            if not place.button(f"Make {counted(len(seeds), 'exercise')}", type="primary"):
                return
            with place:
                st.session_state["class-exercises"] = _Made(seeds, _make(seeds))
        exercises = st.session_state["class-exercises"].exercises
        with place:
            _offer(dict(zip(listed.students, exercises, strict=True)), key)


def _choose_class() -> ClassList:
    file = st.file_uploader("Class list: a CSV file or a workbook, with names, ids or both")
    if not file:
        return numbered_class(st.number_input("Or a number of sheets with no names", value=30))
    try:
        return read_upload(read_class_list, file.getvalue())
    except InputError as error:
        raise InputError(f"{file.name}: {error}") from None


def _make(seeds: tuple[int, ...]) -> tuple[Exercise, ...]:
    """Make the exercises in a worker, and show its progress."""
    handle = server().pool.submit(Call(make_exercises, (seeds,)))
    try:
        while not handle.wait(_POLL_SECONDS):
            done = len(handle.report or ())
            st.progress(done / len(seeds), f"Making exercises: {done} of {len(seeds)}.")
    finally:
        handle.stop()  # if the visitor clicked something else, or left
    if handle.error or not handle.report:
        raise InputError(f"The exercises could not be made. {handle.error}")
    return tuple(handle.report)


def _offer(exercises: dict[Student, Exercise], key: str) -> None:
    download(
        "Download the four files", "exercises.zip", lambda: zipped(class_files(exercises, key))
    )
