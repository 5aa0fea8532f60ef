"""One run of a study, and the record that it leaves."""

import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.jobs.job import Controls
from klsf_core.jobs.plugin_watch import PluginWatch
from klsf_core.paths import PLUGIN_VARIABLE
from klsf_core.problem.generator import generate
from klsf_core.problem.instance import Instance, Name
from klsf_core.runs.search import SLICE_SECONDS, Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule
from klsf_core.studies.strict_budget import strict_snapshot
from klsf_core.version import solver_version

_WARM_UP_K = 3


class RunKey(NamedTuple):
    """Identifies one run of a study."""

    set: int  # `set` and `graph` count from 1
    graph: int
    contestant: str
    seed: int


@dataclass(frozen=True)
class Record:
    """The saved result of one run."""

    set: int
    graph: int
    contestant: str
    seed: int
    algorithm: str
    parameters: dict[str, Any]
    n: int
    labels: int
    k: int
    instance: str = ""
    fingerprint: str = ""  # of the graph that it ran on; empty if a failure hid that
    components: int | None = None
    chosen: list[Name] = field(default_factory=list)
    optimal: bool = False
    seconds: float = 0.0
    seconds_to_best: float = 0.0
    iterations: int = 0
    stop_reason: str = ""
    error: str | None = None
    evaluations: int | None = None  # None in a run saved before they were counted
    evaluations_to_best: int | None = None
    # [evaluations, Comp] for each new best set. None in a run saved before these were kept.
    improvements: list[list[int]] | None = None
    klsf: str = ""  # the version of the process that ran it; empty if an old file does not say

    @property
    def key(self) -> RunKey:
        return RunKey(self.set, self.graph, self.contestant, self.seed)


@dataclass(frozen=True)
class Recipe:
    """The arguments that generate an instance. A worker makes it again, which is cheaper than
    sending it.
    """

    n: int
    labels: int
    density: float
    seed: int

    @property
    def fingerprint(self) -> str:
        """The fingerprint of the graph that this process generates."""
        return _fingerprint(self)


@lru_cache(maxsize=1024)
def _fingerprint(recipe: Recipe) -> str:
    return _generated(recipe).fingerprint


@lru_cache(maxsize=2)
def _generated(recipe: Recipe) -> Instance:
    return generate(**asdict(recipe))


def _warm_up(instance: Instance, k: int) -> None:
    """Make a tiny run that is not timed, so that the first run on a graph has warm caches too."""
    Search(instance, min(k, _WARM_UP_K), Settings(stop=StopRule(max_iterations=1))).advance()


@dataclass(frozen=True)
class Task:
    """One run of a study, with all that a worker needs to do it."""

    key: RunKey
    source: Instance | Recipe
    k: int
    settings: Settings
    digest: str = ""  # of the plug-in's source, if it runs one
    plugin: PluginWatch | None = None
    is_strict: bool = False  # whether only what it finds within its budget counts

    def __reduce__(self) -> tuple[type["Task"], tuple[object, ...]]:
        """Pickle it without the plug-in's code. The pool sends that separately, and a machine of a
        cluster uses its own copy.
        """
        plugin = self.plugin and self.plugin._replace(codes=())
        return Task, (
            self.key,
            self.source,
            self.k,
            self.settings,
            self.digest,
            plugin,
            self.is_strict,
        )

    @property
    def instance(self) -> Instance:
        return self.source if isinstance(self.source, Instance) else _generated(self.source)

    def work(self, controls: Controls) -> Iterator[Record | None]:
        """Do the run, and yield its record at the end unless it is stopped.

        An error in the run goes into the record. A problem with this worker is raised.
        """
        name = self.settings.algorithm
        if name not in ALGORITHMS:
            raise InputError(f"A worker lacks the algorithm {name}. Is it in {PLUGIN_VARIABLE}?")
        name = self.plugin.name if self.plugin else name
        try:
            digest = self.settings.declared.digest
        except InputError:
            raise InputError(
                f"A worker lacks the plug-in {name}. Is it in {PLUGIN_VARIABLE}?"
            ) from None
        if digest != self.digest:
            raise InputError(f"A worker has another version of the plug-in {name}.")
        yield from self.search(controls)

    def search(self, controls: Controls) -> Iterator[Record | None]:
        """Do the run as `work` does, with whatever code this process has loaded."""
        graph = {}
        try:
            instance = self.instance
            graph = {"instance": instance.name, "fingerprint": instance.fingerprint}
            _warm_up(instance, self.k)
            search = Search(instance, self.k, self.settings)
            # A slice ends by CPU time, so a plug-in that sleeps would look as if it hung.
            # It therefore gets only as many iterations as it makes quickly by the wall clock.
            most = 1 if self.plugin else sys.maxsize
            while not search.stop_reason:
                yield None
                if controls.get("stop"):
                    return
                began = time.monotonic()
                search.advance(iterations=most)
                if self.plugin and time.monotonic() - began < SLICE_SECONDS:
                    most *= 2
            run = strict_snapshot(search) if self.is_strict else search.snapshot()
        except MemoryError:
            raise
        except Exception as error:  # one failing run must not end the study
            yield self.record(**graph, error=str(error) or type(error).__name__)
            return
        yield self.record(
            **graph,
            components=run.best.comp,
            chosen=[instance.labels[label] for label in sorted(run.best.labels)],
            optimal=run.optimal,
            seconds=run.seconds,
            seconds_to_best=run.seconds_to_best,
            iterations=run.iterations,
            stop_reason=run.stop_reason,
            evaluations=run.evaluations,
            evaluations_to_best=run.evaluations_to_best,
            improvements=[
                [each.evaluations, each.found.comp]
                for each in search.milestones
                if each.found.comp >= run.best.comp
            ],
        )

    def run(self, should_stop: Callable[[], bool]) -> Record | None:
        """Do the run in this process. Return its record, or None if it was stopped."""
        for report in self.work({}):
            if report or should_stop():
                return report
        return None

    def record(self, **outcome: Any) -> Record:
        """Return a record of this run, with the version of klsf in this process."""
        source, settings = self.source, self.settings
        outcome.setdefault("klsf", solver_version())
        labels = len(source.labels) if isinstance(source, Instance) else source.labels
        return Record(
            *self.key, settings.algorithm, settings.parameters, source.n, labels, self.k, **outcome
        )
