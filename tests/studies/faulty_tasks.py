"""Tasks that go wrong on a Dask worker. They are in a module so that workers can import them."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from unittest.mock import patch

from klsf_core.studies import task
from klsf_core.studies.task import Task


@dataclass(frozen=True)
class Faulty:
    """Stands in for a task, and writes one x into the file `tries` each time that it begins."""

    real: Task
    fault: str
    tries: Path
    digest = ""

    @property
    def key(self):
        return self.real.key

    @property
    def source(self):
        return self.real.source

    def __reduce__(self):
        if self.fault == "is_too_new":
            return Task, (*self.real.__reduce__()[1], "an argument that this klsf lacks")
        return Faulty, (self.real, self.fault, self.tries)

    def run(self, should_stop):
        with open(self.tries, "a") as file:
            file.write("x")
        return getattr(self, self.fault)(should_stop)

    def dies(self, should_stop):
        os._exit(1)

    def raises(self, should_stop):
        with patch.object(task, "_warm_up", side_effect=ValueError("oops")):
            return self.real.run(should_stop)

    def lacks_memory(self, should_stop):
        with patch.object(task, "_warm_up", side_effect=MemoryError):
            return self.real.run(should_stop)

    def has_another_version(self, should_stop):
        with patch.object(task, "solver_version", return_value="9.9+worker"):
            return self.real.run(should_stop)

    def generates_another_graph(self, should_stop):
        return replace(self.real, source=replace(self.source, seed=99)).run(should_stop)
