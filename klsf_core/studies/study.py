"""A spec with its instances, and the runs done so far."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import replace
from itertools import product

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.jobs.plugin_watch import STALL_SECONDS, watch_on
from klsf_core.problem.instance import Instance
from klsf_core.runs.settings import Settings
from klsf_core.studies.results_file import Results
from klsf_core.studies.saved_algorithm import SavedAlgorithm
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.task import Recipe, RunKey, Task
from klsf_core.studies.turns import running_order

MAX_RUNS = 200_000


class Study:
    """A study that is ready to run. It knows which runs are done and which are pending.

    `files` holds the graphs of each file that the spec names. A study opens no file itself.
    """

    def __init__(self, spec: Spec, files: Mapping[str, list[Instance]]) -> None:
        self.spec = spec
        self._sources = [_sources(each, files) for each in spec.instances]
        run_count = sum(map(len, self._sources)) * len(spec.contestants) * len(spec.seeds)
        if run_count > MAX_RUNS:
            raise InputError(f"The study has {run_count:,} runs, and the limit is {MAX_RUNS:,}.")
        self.run_count = run_count
        self._stops = [
            replace(spec.stop, time_limit=each.time_limit or spec.stop.time_limit)
            for each in spec.instances
        ]
        # They are checked now, because a plug-in's parameters may change while the study runs.
        self._settings = {
            (place, each.name): each.settings(1, stop)
            for place, stop in enumerate(self._stops)
            for each in spec.contestants
        }
        self._budgets = [
            (len(self._sources[place]), settings.stop)
            for (place, _), settings in self._settings.items()
        ]
        if not all(stop.has_budget for _, stop in self._budgets):
            raise InputError(
                "Every run needs a time_limit, max_iterations, max_evaluations or patience."
            )
        self._declared = {each.name: each.declared for each in spec.contestants}
        self.files = used = {each.file: files[each.file] for each in spec.instances if each.file}
        fingerprints = {file: [each.fingerprint for each in used[file]] for file in used}
        algorithms = {
            each.algorithm: SavedAlgorithm.of(ALGORITHMS[each.algorithm])
            for each in spec.contestants
        }
        variants = {
            name: own
            for name, each in self._declared.items()
            if (own := SavedAlgorithm.of(each)) != algorithms[each.name]
        }
        plugins = {
            each.plugin_name(): each.digest for each in self._declared.values() if each.is_plugin
        }
        self.results = Results(spec, fingerprints, [], plugins, algorithms, variants)
        self.results.count_edges(used)

    def most_seconds(self) -> float | None:
        """Return the CPU time if every run uses its whole limit, or None if some have no limit."""
        if any(stop.time_limit is None for _, stop in self._budgets):
            return None
        limits = (graphs * (stop.time_limit or 0) for graphs, stop in self._budgets)
        return sum(limits) * len(self.spec.seeds)

    def pending(
        self, with_failed: bool = False, stall_seconds: float = STALL_SECONDS
    ) -> Iterator[Task]:
        """Yield the tasks that are not done yet.

        The first graph of every set comes first, so a study that is stopped early is still
        balanced. A plug-in may stay silent for `stall_seconds` beyond its time limit.
        """
        spec, records = self.spec, self.results.records
        done = {record.key for record in records if not (with_failed and record.error)}
        is_strict = bool(self.results.hand_ins)
        graphs = range(max(map(len, self._sources)))
        for graph, place, (nth, seed) in product(
            graphs, range(len(spec.instances)), enumerate(spec.seeds)
        ):
            if graph >= len(self._sources[place]):
                continue
            for each in running_order(spec.contestants, graph * len(spec.seeds) + nth, place):
                key = RunKey(place + 1, graph + 1, each.name, seed)
                if key in done:
                    continue
                k = max(spec.instances[place].k - spec.lower_k, 1)
                settings = _with_seed(self._settings[place, each.name], seed)
                declared, source = self._declared[each.name], self._sources[place][graph]
                # The watch carries the code that the study began with.
                watch = watch_on(declared, settings.stop.time_limit, stall_seconds)
                yield Task(key, source, k, settings, declared.digest, watch, is_strict)


def _with_seed(settings: Settings, seed: int) -> Settings:
    """Return a copy with another seed. Unlike `replace`, this does not check the parameters."""
    seeded = copy(settings)
    object.__setattr__(seeded, "seed", seed)
    return seeded


def _sources(each: InstanceSet, files: Mapping[str, list[Instance]]) -> list[Instance | Recipe]:
    if each.file is None:
        seeds = range(each.seed, each.seed + each.graph_count(0))
        return [Recipe(*each.family, seed) for seed in seeds]
    graphs = files[each.file]
    if each.count and each.count > len(graphs):
        raise InputError(
            f"The spec asks for {each.count} graphs of {each.file}; it has {len(graphs)}."
        )
    return list(graphs[: each.count])
