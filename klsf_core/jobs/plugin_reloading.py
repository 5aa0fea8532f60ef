"""Keeps the app's list of algorithms up to date while the files of its plug-ins are edited.

The server only reads those files. A private worker runs them, and sends back what they declare. So
a file that hangs or crashes cannot harm the server.
"""

import threading
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from klsf_core.algorithms.plugins.loading import BUILT_IN
from klsf_core.algorithms.plugins.marking_parts import offering
from klsf_core.algorithms.plugins.source import PluginCode
from klsf_core.algorithms.plugins.versions import Declarations, declarations
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.jobs.handle import Handle
from klsf_core.jobs.job import Call
from klsf_core.jobs.plugin_watch import PluginWatch
from klsf_core.jobs.pool import Pool

PATIENCE_SECONDS = 5.0  # pages wait this long for a file to load, and then go on without it
_POLL_SECONDS = 0.05


@dataclass
class _File:
    path: Path
    code: PluginCode | None = None  # the newest version that was sent to a worker
    loading: Handle[Declarations] | None = None
    declared: Declarations | None = None  # by the last version that loaded
    failure: str | None = None


class PluginReloader:
    """Loads the plug-in files at `paths`, and loads each again when it has changed."""

    def __init__(self, pool: Pool, paths: Iterable[Path]) -> None:
        self._pool, self._files = pool, [_File(path) for path in paths]
        self._lock = threading.Lock()

    def refresh(self) -> list[str]:
        """Load the files that have changed. Return a message for each that is not up to date."""
        with self._lock:
            # One file at a time, so that they can all use the same worker.
            for file in self._files:
                self._start_if_changed(file)
                self._wait_for(file)
            return [message for file in self._files if (message := _message(file))]

    def _start_if_changed(self, file: _File) -> None:
        if (code := PluginCode.read(file.path)) == file.code:
            return
        if file.loading and file.loading.is_loading:
            file.loading.host.kill()
        watch = PluginWatch(file.path.name, (code,))
        file.loading = self._pool.submit_alone(Call(declarations, (), watch))
        if file.loading:
            file.code = code
        else:
            file.failure = f"The server is too busy to load {file.path.name}. Try again soon."

    def _wait_for(self, file: _File) -> None:
        if not (handle := file.loading):
            return
        while handle.running:
            if handle.silent_seconds > PATIENCE_SECONDS:
                return
            handle.wait(_POLL_SECONDS)
        file.loading, file.failure = None, handle.error
        if handle.report:
            file.declared = handle.report
            self._register()

    def _register(self) -> None:
        # Other threads are reading the list, so it is never emptied on the way.
        loaded = [file.declared for file in self._files if file.declared]
        wanted = offering(BUILT_IN, (each for file in loaded for each in file.parts))
        wanted |= {each.name: each for file in loaded for each in file.plugins}
        ALGORITHMS.update(wanted)
        for name in ALGORITHMS.keys() - wanted.keys():
            del ALGORITHMS[name]


def _message(file: _File) -> str | None:
    problem = file.failure
    if file.loading:
        problem = (
            f"The plug-in {file.path.name} is still loading. "
            "Check it for an endless loop outside its functions."
        )
    if problem and file.declared:
        return f"For now, the app uses the last version that loaded. {problem}"
    return problem
