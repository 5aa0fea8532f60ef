"""Saves a study that is run in the app, so that its link can open and resume it."""

from pathlib import Path

from klsf_core.formats.instance_json import read_json, write_json
from klsf_core.store import folders
from klsf_core.studies.results_file import parse_results
from klsf_core.studies.study import Study


def save_study(name: str, study: Study) -> None:
    """Make the study's folder, and save the uploaded graphs that it needs to resume."""
    folders.results_path(name).parent.mkdir(parents=True, exist_ok=True)
    for place, file in enumerate(sorted(study.files)):
        for number, graph in enumerate(study.files[file]):
            if not (path := _graph_path(name, place, number)).exists():
                path.write_bytes(write_json(graph))


def load_study(name: str) -> Study:
    """Return the study that was saved under `name`, with the runs that it has finished."""
    with folders.reading(
        name, "The link's study is not saved on this server. It may have been removed."
    ):
        saved = parse_results(folders.results_path(name).read_bytes())
        files = {
            file: [
                read_json(_graph_path(name, place, number).read_text("utf-8"), file)
                for number in range(len(saved.fingerprints[file]))
            ]
            for place, file in enumerate(sorted(saved.fingerprints))
        }
    study = Study(saved.spec, files)
    study.results.records = saved.records
    return study


def _graph_path(name: str, place: int, number: int) -> Path:
    return folders.results_path(name).with_name(f"graph-{place}-{number}.json")
