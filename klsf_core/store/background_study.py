"""A study that runs on the pool while a page watches it."""

import threading
import time
from contextlib import ExitStack, closing

from klsf_core.errors import InputError
from klsf_core.jobs.pool import Pool
from klsf_core.store import folders
from klsf_core.store.study_store import save_study
from klsf_core.studies.executors import run_on_pool
from klsf_core.studies.resuming import SavedStudy, resumed
from klsf_core.studies.study import Study

_RUNS_BETWEEN_CLEANUPS = 200


class BackgroundStudy:
    """A study that runs in a thread, and is saved under `name` as it goes."""

    def __init__(self, study: Study | SavedStudy, name: str | None = None) -> None:
        self.study, self.name = study, name or folders.new_name()
        self.error: str | None = None
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None

    def start(self, pool: Pool) -> None:
        """Start the runs that have not been made yet, and those that failed.

        They use the code that is loaded now. Raise `InputError` if that is not possible.
        """
        if self.running:
            return
        self.study = study = resumed(self.study)
        self.error, self._stopping = None, threading.Event()
        self._started, self._done_before = time.monotonic(), self.done
        self._thread = threading.Thread(target=self._run, args=(study, pool), daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread is not None and self._thread.is_alive()

    @property
    def done(self) -> int:
        return len(self.study.results.records)

    def seconds_left(self) -> float | None:
        """Estimate the time that is left. Return None until a run has finished."""
        if self.done <= self._done_before:
            return None
        each = (time.monotonic() - self._started) / (self.done - self._done_before)
        return each * (self.study.results.planned_runs - self.done)

    def stop(self) -> None:
        self._stopping.set()
        if self._thread:
            self._thread.join(timeout=0.5)

    def _run(self, study: Study, pool: Pool) -> None:
        results = study.results
        try:
            with ExitStack() as stack:
                self._save_as_it_runs(study, stack)
                tasks = study.pending(with_failed=True)
                for record in stack.enter_context(
                    closing(run_on_pool(pool, tasks, self._stopping))
                ):
                    results.add(record)
                    if results.path and self.done % _RUNS_BETWEEN_CLEANUPS == 0:
                        folders.make_room()
        except InputError as error:
            self.error = str(error)

    def _save_as_it_runs(self, study: Study, stack: ExitStack) -> None:
        try:
            save_study(self.name, study)
        except OSError as error:
            self.error = f"This study can't be saved ({error.strerror}), so export it to keep it."
            return
        path = folders.results_path(self.name)  # a visitor must not see the server's paths
        stack.enter_context(study.results.kept_in(path, shown_as="its saved file"))
        study.results.damaged_lines = []  # the new file is whole
        folders.make_room()
