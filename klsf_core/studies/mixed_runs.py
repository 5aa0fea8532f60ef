"""Tells which versions of klsf, and which graphs, made a study's runs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from klsf_core.studies.spec import Spec
from klsf_core.studies.task import Recipe, Record
from klsf_core.words import counted, listed

WHY_ANOTHER_GRAPH = "Two versions of klsf or numpy can make different graphs from the same seed."


def graph_name(record: Record) -> str:
    """Return the words for the instance of this run."""
    return f"graph {record.graph} of set {record.set}"


def versions_text(records: Sequence[Record]) -> str:
    """Name the versions that made these runs. If there are several, count the runs of each."""
    runs = Counter(
        f"klsf {each.klsf}" if each.klsf else "an unknown version of klsf" for each in records
    )
    if len(runs) == 1:
        return next(iter(runs))
    return listed([f"{name} ({counted(count, 'run')})" for name, count in runs.items()])


def mix_notes(records: Sequence[Record]) -> list[str]:
    """Return a warning if the runs come from several versions, and one if from several graphs."""
    notes = []
    if len({each.klsf for each in records}) > 1:
        notes.append(
            f"This study mixes runs from {versions_text(records)}. Versions may differ in their "
            "results and speed. To be sure of a comparison, start a new study."
        )
    # Only a file from an older klsf can hold such runs.
    if mixed := [own for own in _by_graph(records) if len(_fingerprints(own)) > 1]:
        notes.append(
            f"The runs on {listed([graph_name(own[0]) for own in mixed], 3)} did not all get the "
            "same graph, so they can't be compared. Start a new study."
        )
    return notes


def generator_conflict(spec: Spec, records: Sequence[Record], planned_runs: int) -> str | None:
    """Say which saved runs used a graph that is generated differently now, if any did.

    Generating every graph would be slow. So it checks each graph that can still get a run, and
    the first of each set. If no run can follow, it checks none.
    """
    if sum(not each.error for each in records) >= planned_runs:
        return None
    runs_per_graph = len(spec.contestants) * len(spec.seeds)
    for own in _by_graph(records):
        first, group = own[0], spec.instances[own[0].set - 1]
        is_done = sum(not each.error for each in own) >= runs_per_graph
        if group.file is not None or (is_done and first.graph > 1):
            continue
        if _fingerprints(own) - {Recipe(*group.family, group.seed + first.graph - 1).fingerprint}:
            return (
                f"The saved runs on {graph_name(first)} used a different graph from the one that "
                f"is generated now. {WHY_ANOTHER_GRAPH} The runs come from {versions_text(own)}. "
                "Resume the study with the versions that began it."
            )
    return None


def _by_graph(records: Iterable[Record]) -> list[list[Record]]:
    groups = defaultdict(list)
    for each in records:
        groups[each.set, each.graph].append(each)
    return list(groups.values())


def _fingerprints(records: Iterable[Record]) -> set[str]:
    return {each.fingerprint for each in records if each.fingerprint}
