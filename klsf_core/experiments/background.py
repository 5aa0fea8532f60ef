"""A study that runs on the pool while a page watches it."""

import threading
import time

from klsf_core.errors import InputError
from klsf_core.experiments.executors import run_on_pool
from klsf_core.experiments.study import Study
from klsf_core.jobs.pool import Pool


class BackgroundStudy:
    def __init__(self, study: Study, pool: Pool) -> None:
        self.study = study
        self.error: str | None = None
        self._stopping = threading.Event()
        self._started, self._done_before = time.monotonic(), self.done
        self._thread = threading.Thread(target=self._run, args=(pool,), daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    @property
    def done(self) -> int:
        return len(self.study.results.records)

    def seconds_left(self) -> float | None:
        if self.done == self._done_before:
            return None
        each = (time.monotonic() - self._started) / (self.done - self._done_before)
        return each * (self.study.run_count - self.done)

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(timeout=0.5)

    def _run(self, pool: Pool) -> None:
        try:
            for record in run_on_pool(pool, self.study.pending(), self._stopping):
                self.study.results.add(record)
        except InputError as error:
            self.error = str(error)
