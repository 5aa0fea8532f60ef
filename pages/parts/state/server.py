"""What all visitors share: the worker pool, and results worth keeping."""

import gc
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache
from importlib import import_module
from typing import Any

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.jobs.job import Call
from klsf_core.jobs.pool import Pool

_PATIENCE_SECONDS = 60
_FIRST_PAINT_SECONDS = 0.8  # heavy imports would hold up the home page
_FRAME_SECONDS, _CROWDED_FRAME_SECONDS = 0.18, 1.0


class Server:
    def __init__(self) -> None:
        self.pool, self._started = Pool(), time.monotonic()
        self.ready = threading.Event()
        self.plugin_failures: list[str] = []
        self.watchers: set[int] = set()
        threading.Thread(target=self._prepare, daemon=True).start()

    def _prepare(self) -> None:
        """A worker compiles, far from the pages' interpreter; we then load what it cached."""
        try:
            self.pool.ready.wait(_FIRST_PAINT_SECONDS)
            import_module("pages.parts.widgets.graph")
            self.pool.start_all()
            import_module("klsf_core.runs.warmup").compile_kernels()
            self.plugin_failures = import_module(
                "klsf_core.algorithms.plugins"
            ).load_inherited_plugins()
        finally:
            self.ready.set()
        import_module("pages.parts.experiments.report")
        gc.freeze()  # or every full collection walks all those libraries, and a page waits

    def age(self) -> float:
        return time.monotonic() - self._started

    def frame_seconds(self) -> float:
        """Live views slow down as more people watch, so that pages keep answering."""
        return min(_FRAME_SECONDS * max(len(self.watchers) / 2, 1), _CROWDED_FRAME_SECONDS)


@st.cache_resource(show_spinner=False)
def server() -> Server:
    return Server()


def wait_for_solver() -> None:
    notice = st.empty()
    while not server().ready.wait(0.2):
        notice.info(
            "Preparing the solver. The very first start compiles it, which takes about half a "
            f"minute; later starts load it from a cache. {server().age():.0f} s so far.",
            icon=":material/hourglass_top:",
        )
    notice.empty()


def in_worker(function: Callable[..., Iterator[Any]], *arguments: Any) -> Any:
    """The last thing that a generator yields, worked out in the pool."""
    handle = server().pool.submit(Call(function, arguments))
    if not handle.wait(_PATIENCE_SECONDS):
        handle.stop()
        raise InputError(f"The solver gave no answer within {_PATIENCE_SECONDS} s.")
    if handle.error:
        raise InputError(handle.error)
    return handle.report


@lru_cache(maxsize=64)
def remembered(function: Callable[..., Iterator[Any]], *arguments: Hashable) -> Any:
    return in_worker(function, *arguments)
