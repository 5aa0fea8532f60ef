"""A spec with its instances, and the runs done so far."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.problem.instance import Instance
from klsf_core.studies.results_file import Results
from klsf_core.studies.spec import InstanceSet, Spec
from klsf_core.studies.task import Recipe, RunKey, Task
from klsf_core.studies.turns import running_order

_DEFAULT_COUNT = 10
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
        self._budgets = [
            (len(sources), each.settings(1, stop).stop)
            for sources, stop in zip(self._sources, self._stops, strict=True)
            for each in spec.contestants
        ]
        if not all(stop.has_budget for _, stop in self._budgets):
            raise InputError(
                "Every run needs a time_limit, max_iterations, max_evaluations or patience."
            )
        algorithms = (ALGORITHMS[each.algorithm] for each in spec.contestants)
        self._digests = {each.name: each.digest for each in algorithms if each.is_plugin}
        self.files = used = {each.file: files[each.file] for each in spec.instances if each.file}
        fingerprints = {file: [each.fingerprint for each in used[file]] for file in used}
        self.results = Results(spec, fingerprints, plugins=self._digests)

    def most_seconds(self) -> float | None:
        """Return the CPU time if every run uses its whole limit, or None if some have no limit."""
        if any(stop.time_limit is None for _, stop in self._budgets):
            return None
        limits = (graphs * (stop.time_limit or 0) for graphs, stop in self._budgets)
        return sum(limits) * len(self.spec.seeds)

    def pending(self, with_failed: bool = False) -> Iterator[Task]:
        """Yield the tasks that are not done yet.

        The first graph of every set comes first, so a study that is stopped early is still
        balanced.
        """
        spec, records = self.spec, self.results.records
        done = {record.key for record in records if not (with_failed and record.error)}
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
                settings = each.settings(seed, self._stops[place])
                digest = self._digests.get(each.algorithm, "")
                yield Task(key, self._sources[place][graph], k, settings, digest)


def _sources(each: InstanceSet, files: Mapping[str, list[Instance]]) -> list[Instance | Recipe]:
    if each.file is None:
        seeds = range(each.seed, each.seed + (each.count or _DEFAULT_COUNT))
        return [Recipe(*each.family, seed) for seed in seeds]
    graphs = files[each.file]
    if each.count and each.count > len(graphs):
        raise InputError(
            f"The spec asks for {each.count} graphs of {each.file}; it has {len(graphs)}."
        )
    return list(graphs[: each.count])
