"""A study that runs on the pool while a page watches it."""

import threading
import time
from contextlib import ExitStack, closing

from klsf_core.errors import InputError
from klsf_core.jobs.pool import Pool
from klsf_core.store import folders
from klsf_core.store.study_store import save_study
from klsf_core.studies.executors import run_on_pool
from klsf_core.studies.study import Study

_RUNS_BETWEEN_CLEANUPS = 200


class BackgroundStudy:
    """A study that runs in a thread, and is saved under `name` as it goes."""

    def __init__(self, study: Study, name: str | None = None) -> None:
        self.study, self.name = study, name or folders.new_name()
        self.error: str | None = None
        self._stopping = threading.Event()
        self._thread: threading.Thread | None = None

    def start(self, pool: Pool) -> None:
        """Start the runs that have not been made yet, and those that failed."""
        if self.running:
            return
        self.error, self._stopping = None, threading.Event()
        self._started, self._done_before = time.monotonic(), self.done
        self._thread = threading.Thread(target=self._run, args=(pool,), daemon=True)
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
        return each * (self.study.run_count - self.done)

    def stop(self) -> None:
        self._stopping.set()
        if self._thread:
            self._thread.join(timeout=0.5)

    def _run(self, pool: Pool) -> None:
        results = self.study.results
        try:
            with ExitStack() as stack:
                self._save_as_it_runs(stack)
                tasks = self.study.pending(with_failed=True)
                for record in stack.enter_context(
                    closing(run_on_pool(pool, tasks, self._stopping))
                ):
                    results.add(record)
                    if results.path and self.done % _RUNS_BETWEEN_CLEANUPS == 0:
                        folders.make_room()
        except InputError as error:
            # Do not show the server's paths, or a flag of the command line, to a visitor.
            message = str(error).replace(str(folders.results_path(self.name)), "its saved file")
            self.error = message.replace("give another --output", "start a new study")

    def _save_as_it_runs(self, stack: ExitStack) -> None:
        try:
            save_study(self.name, self.study)
        except OSError as error:
            self.error = f"This study can't be saved ({error.strerror}), so export it to keep it."
            return
        stack.enter_context(self.study.results.kept_in(folders.results_path(self.name)))
        folders.make_room()
