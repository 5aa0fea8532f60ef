"""Saves a study that is run in the app, so that its link can open and resume it."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from klsf_core.errors import InputError
from klsf_core.formats.instance_json import read_json, write_json
from klsf_core.store import folders
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.resuming import SavedStudy
from klsf_core.studies.study import Study


def save_study(name: str, study: Study) -> None:
    """Make the study's folder, and save the uploaded graphs that it needs to resume."""
    folders.results_path(name).parent.mkdir(parents=True, exist_ok=True)
    for place, file in enumerate(sorted(study.files)):
        for number, graph in enumerate(study.files[file]):
            if not (path := _graph_path(name, place, number)).exists():
                path.write_bytes(write_json(graph))


def load_study(name: str) -> SavedStudy:
    """Return the study that was saved under `name`, with the runs that it has finished."""
    with folders.reading(
        name, "The link's study is not saved on this server. It may have been removed."
    ):
        results = parse_results(folders.results_path(name).read_bytes())
    files = {}
    for place, file in enumerate(sorted(results.fingerprints)):
        with suppress(OSError, ValueError, InputError):  # only resuming needs the graphs
            files[file] = [
                read_json(_graph_path(name, place, number).read_text("utf-8"), file)
                for number in range(len(results.fingerprints[file]))
            ]
    for file, graphs in files.items():
        if [each.fingerprint for each in graphs] == results.fingerprints[file]:
            results.count_edges({file: graphs})  # an older results file does not have these counts
    return SavedStudy(results, files)


class Listed(NamedTuple):
    """What a list of studies says about one of them."""

    name: str
    title: str
    contestants: list[str]
    done: int
    planned: int
    saved_at: float  # when its last run was saved


def list_studies(names: Iterable[str]) -> list[Listed]:
    """Describe those of the named studies that are still saved, with the newest first."""
    found = []
    for name in filter(folders.is_name, set(names)):
        with suppress(OSError, InputError):
            status = (path := folders.results_path(name)).stat()
            found.append(_listed(path, status.st_mtime, status.st_size))
    return sorted(found, key=lambda each: each.saved_at, reverse=True)


@lru_cache(maxsize=1024)
def _listed(path: Path, saved_at: float, size: int) -> Listed:
    """Read a study's file. The time and the size make the cache notice a change."""
    results = parse_results(path.read_bytes())
    spec, done = results.spec, len(results.records)
    contestants = [each.name for each in spec.contestants]
    return Listed(path.parent.name, spec.name, contestants, done, results.planned_runs, saved_at)


def _graph_path(name: str, place: int, number: int) -> Path:
    return folders.results_path(name).with_name(f"graph-{place}-{number}.json")
