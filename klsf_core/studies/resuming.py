"""Decides whether a saved study can go on with the code that is loaded now, and prepares it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from klsf_core.algorithms.registry import declared_now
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
    names = results.plugin_names
    edited = (
        names[each.name]
        for each in results.spec.contestants
        if each.name in names
        and (loaded := declared_now(each.algorithm, each.parameters))
        and loaded.is_plugin
        and loaded.digest != results.plugins[names[each.name]]
    )
    return list(dict.fromkeys(edited))


def without_runs_of(study: Study | SavedStudy, plugins: Collection[str]) -> SavedStudy:
    """Return a copy of the study in which these plug-ins have not run yet."""
    names = study.results.plugin_names
    kept = [each for each in study.results.records if names.get(each.contestant) not in plugins]
    return SavedStudy(replace(study.results, records=kept, path=None), study.files)


def resumed(saved: Study | SavedStudy) -> Study:
    """Return the study with its runs so far, ready to go on with the code that is loaded now.

    Raise `InputError` if it lacks something, or if it would mix the results of two graphs, or of
    two versions of a plug-in.
    """
    results, spec = saved.results, saved.results.spec
    if results.hand_ins:
        raise InputError("Only the command klsf experiment runs a folder of hand-ins.")
    names = results.plugin_names
    for each in spec.contestants:
        loaded = declared_now(each.algorithm, each.parameters)
        if not loaded or (each.name in names and not loaded.is_plugin):
            described = results.described[each.name]
            files = " --plugin ".join([described.file or "FILE.py", *described.more_files])
            raise InputError(
                f"It needs the plug-in {names.get(each.name, each.algorithm)}, which is not "
                f"loaded. Start the app with --plugin {files}."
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
