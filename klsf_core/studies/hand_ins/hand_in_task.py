"""One run of a student's hand-in, as the student's own worker process makes it."""

import json
import math
import os
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from klsf_core.algorithms.plugins.loading import Plugin
from klsf_core.algorithms.plugins.marking_parts import user_parts
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.jobs.job import Controls
from klsf_core.jobs.plugin_watch import PluginWatch
from klsf_core.runs.settings import Settings
from klsf_core.studies.task import Record, Task
from klsf_core.words import listed

# A time limit counts CPU time, so it never ends a program that sleeps. The wall clock does, at this
# many times the limit. The factor leaves room for a busy machine.
_SLOWEST = 10


@dataclass(frozen=True)
class HandInRun:
    """A job that does a task with the algorithm that the worker has loaded from a hand-in."""

    task: Task
    function: str  # as in `HandIn`
    file: str

    @property
    def plugin(self) -> PluginWatch | None:
        """The task's watch, with the student's name and the stricter limits of a hand-in."""
        if not (watch := self.task.plugin):
            return None
        stall, limit = watch.stall_seconds, watch.time_limit
        return watch._replace(
            name=self.task.key.contestant,
            load_seconds=stall,
            run_seconds=stall + _SLOWEST * limit if limit else math.inf,
        )

    def work(self, controls: Controls) -> Iterator[Record | None]:
        task, seed = self.task, self.task.settings.seed
        name, parts = self._chosen()
        settings = Settings(name, parts, seed, task.settings.stop)
        os.chdir(os.path.dirname(self.file))  # where the student's own data files are
        # Students often use these generators and not `moves.rng`. They get the same seed.
        random.seed(seed)
        np.random.seed(seed % 2**32)
        for record in replace(task, settings=settings).search(controls):
            # The command's process lacks the student's classes, so it gets only plain values.
            yield record and replace(
                record,
                algorithm=task.settings.algorithm,
                parameters=json.loads(json.dumps(record.parameters)),
            )

    def _chosen(self) -> tuple[str, dict[str, str]]:
        """Return the name of the algorithm to run, and the student's parts that it is to use."""
        plugins = [each for each in ALGORITHMS.values() if isinstance(each, Plugin)]
        parts = user_parts()
        if self.function:
            plugins = [each for each in plugins if self.function in each.functions]
            parts = [each for each in parts if each.name == self.function]
        # An imported module may mark functions too. Those of the file itself come first.
        own = [each for each in plugins if self.file in each.filenames]
        has_own_parts = any(each.source.filename == self.file for each in parts)
        plugins = own if own or has_own_parts else plugins
        if len(plugins) > 1:
            names = listed([each.plugin_name() for each in plugins])
            raise InputError(f"It registers {names}, and klsf can't tell which one to judge.")
        if plugins:
            return plugins[0].name, {}
        if not parts:
            raise InputError(f"Loading the file does not mark its function {self.function}.")
        return "vns", {each.kind: each.name for each in parts}
