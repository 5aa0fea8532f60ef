"""What all visitors share: the pool of workers, and cached results."""

import gc
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from typing import TYPE_CHECKING, TypeVar, cast

import streamlit as st

from klsf_core.errors import InputError
from klsf_core.jobs.cores import app_worker_count
from klsf_core.jobs.job import Call
from klsf_core.jobs.plugin_watch import PluginWatch
from klsf_core.jobs.pool import Pool
from pages.parts.state.audience import Audience
from pages.parts.state.shared import Shared

if TYPE_CHECKING:
    from klsf_core.jobs.plugin_reloading import PluginReloader

Answer = TypeVar("Answer")

_TIMEOUT_SECONDS = 60
_WARM_START_SECONDS = 2.5
_OBJECTS_BETWEEN_COLLECTIONS = 20_000  # with Python's own 700, each frame would start several


def _import_slow_libraries() -> None:
    """Import slow libraries early, so that the first visit to a page does not wait for them."""
    import klsf_core.figures.forest
    import klsf_core.studies.analysis  # noqa: F401


class Server:
    """The workers and plug-ins of the running app. They are prepared in the background."""

    def __init__(self) -> None:
        self.pool, self._started = Pool(app_worker_count(), eager=True), time.monotonic()
        self.ready = threading.Event()
        self.failure: str | None = None  # why the solver could not start
        self.plugins: PluginReloader  # it is set before `ready` is
        self.audience = Audience()
        threading.Thread(target=self._prepare, daemon=True).start()

    def _prepare(self) -> None:
        """Get the solver ready: a worker compiles it, and this process loads it from the cache.

        Slow imports would delay the home page, so they come last. If the worker needs time to
        compile, they are done during that wait.
        """
        try:
            if not self.pool.wait_until_ready(_WARM_START_SECONDS):
                _import_slow_libraries()
            from klsf_core.algorithms.plugins.loading import inherited_paths
            from klsf_core.jobs.plugin_reloading import PluginReloader
            from klsf_core.runs.warmup import compile_core

            self.pool.wait_until_ready()
            if paths := inherited_paths():
                self.pool.add_private_spare()
            self.pool.add_spare()  # it compiles the other kernels
            compile_core()
            self.plugins = PluginReloader(self.pool, paths)
            self.plugins.refresh()
        except Exception as error:
            self.failure = str(error)
            return
        finally:
            self.ready.set()
        _import_slow_libraries()
        gc.freeze()  # otherwise garbage collection scans those libraries, and pages wait
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)

    def age(self) -> float:
        """Return the seconds since the server started."""
        return time.monotonic() - self._started


@st.cache_resource(show_spinner=False)
def server() -> Server:
    """Return the one server that all visitors share."""
    return Server()


def in_worker(
    function: Callable[..., Iterator[Answer | None]],
    *arguments: object,
    plugin: PluginWatch | None = None,
) -> Answer:
    """Run a generator function in a worker, and return the last value that it yields."""
    handle = server().pool.submit(Call(function, arguments, plugin))
    if not handle.wait_for_work(_TIMEOUT_SECONDS):
        handle.stop()
        raise InputError(f"The solver gave no answer within {_TIMEOUT_SECONDS} s.")
    if handle.error:
        raise InputError(handle.error)
    assert handle.report is not None
    return handle.report


_answers: Shared[object] = Shared(64)


def remembered(function: Callable[..., Iterator[Answer | None]], *arguments: Hashable) -> Answer:
    """Do the same as `in_worker`, but only once for all who make an equal call."""
    work = partial(in_worker, function, *arguments)
    return cast(Answer, _answers.get((function, arguments), work))
