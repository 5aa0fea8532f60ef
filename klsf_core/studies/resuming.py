"""Decides whether a saved study can go on with the code that is loaded now, and prepares it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError
from klsf_core.problem.instance import Instance
from klsf_core.studies.results_file import Results
from klsf_core.studies.study import Study
from klsf_core.words import listed


class SavedStudy(NamedTuple):
    """A study's results, and those of its files that are at hand. It needs no plug-in."""

    results: Results
    files: Mapping[str, list[Instance]]


def edited_plugins(results: Results) -> list[str]:
    """Return the study's plug-ins that are loaded now, but with other code."""
    return [
        name
        for name, digest in results.plugins.items()
        if (loaded := ALGORITHMS.get(name)) and loaded.is_plugin and loaded.digest != digest
    ]


def without_runs_of(study: Study | SavedStudy, algorithms: Collection[str]) -> SavedStudy:
    """Return a copy of the study in which these algorithms have not run yet."""
    kept = [each for each in study.results.records if each.algorithm not in algorithms]
    return SavedStudy(replace(study.results, records=kept, path=None), study.files)


def resumed(saved: Study | SavedStudy) -> Study:
    """Return the study with its runs so far, ready to go on with the code that is loaded now.

    Raise `InputError` if it lacks something, or if it would mix the results of two versions of a
    plug-in.
    """
    results, spec = saved.results, saved.results.spec
    for name in (each.algorithm for each in spec.contestants):
        loaded = ALGORITHMS.get(name)
        if not loaded or (name in results.plugins and not loaded.is_plugin):
            raise InputError(
                f"It needs the plug-in {name}, which is not loaded. Start the app with "
                f"--plugin {results.algorithms[name].file or 'FILE.py'}."
            )
    if lacking := sorted({each.file for each in spec.instances if each.file} - saved.files.keys()):
        raise InputError(
            f"It needs the graphs of {listed(lacking)}, which the app does not have. Export the "
            "spec and the results, put the graphs beside them, and run: klsf experiment study.toml"
        )
    study = Study(spec, saved.files)
    if conflict := study.results.conflict_with(results):
        raise InputError(conflict)
    study.results.take_runs_of(results)
    return study
