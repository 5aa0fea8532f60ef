"""Reads an upload. A big one is read in a process of its own, so that no other visitor waits."""

import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import psutil
import streamlit as st

from klsf_core.errors import InputError
from klsf_core.formats.archives import is_small
from klsf_core.jobs.job import Call
from klsf_core.scenarios.reading_job import Reading, reading
from pages.parts.state.server import server

Answer = TypeVar("Answer")

_MOST_BYTES_HERE = 300_000  # after unpacking
_POLL_SECONDS = 0.2


def read_upload(read: Callable[..., Answer], data: bytes, **options: Any) -> Answer:
    """Return what `read` makes of the data. A big file gets a progress bar."""
    work = partial(read, data=data, **options)
    if is_small(data, _MOST_BYTES_HERE):
        return work()
    bar, started = st.empty(), time.monotonic()
    while not (handle := server().pool.submit_alone(Call(reading, (work,)))):
        bar.progress(0.0, "Waiting while other people's files are read…")
        time.sleep(_POLL_SECONDS)
    try:
        share = 0.0
        while not handle.wait(_POLL_SECONDS):
            if _takes_too_much_memory(handle.host.pid):
                raise InputError("Reading this file needs more memory than the server has free.")
            share = (handle.report and handle.report.share) or share
            bar.progress(min(share, 1.0), f"Reading… {time.monotonic() - started:.0f} s so far.")
    finally:
        if handle.running:  # the visitor clicked something else, or left, or memory ran short
            handle.host.kill()
    bar.empty()
    report: Reading[Answer] | None = handle.report
    if report and report.refusal:
        raise report.refusal
    if not report or report.answer is None:
        raise InputError(f"The file could not be read. {handle.error}")
    return report.answer


def _takes_too_much_memory(pid: int) -> bool:
    """Say whether a process holds more memory than the computer has left."""
    with suppress(psutil.Error):
        return psutil.Process(pid).memory_info().rss > psutil.virtual_memory().available
    return False
