"""Where the app keeps its visitors' studies, each in a folder whose name can't be guessed."""

import os
import re
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from klsf_core.errors import InputError, Unfinished
from klsf_core.experiments.results_file import lock_of, parse_results
from klsf_core.experiments.study import Study
from klsf_core.formats.instance_json import read_json, write_json

MAX_BYTES = 500 * 2**20
_NAME = re.compile(r"[0-9a-f]{32}")


def _shelf() -> Path:
    return Path(os.environ.get("KLSF_STUDIES") or user_data_path("klsf") / "studies")


def new_name() -> str:
    return secrets.token_hex(16)


def results_path(name: str) -> Path:
    return _shelf() / name / "results.jsonl"


def put(name: str, study: Study) -> None:
    """Makes its folder, with the uploaded graphs that it needs to resume."""
    results_path(name).parent.mkdir(parents=True, exist_ok=True)
    for place, file in enumerate(sorted(study.files)):
        for number, graph in enumerate(study.files[file]):
            if not (path := _graph_path(name, place, number)).exists():
                path.write_bytes(write_json(graph))


def fetch(name: str) -> Study:
    try:
        if not _NAME.fullmatch(name):
            raise FileNotFoundError
        saved = parse_results(results_path(name).read_bytes())
        files = {
            file: [
                read_json(_graph_path(name, place, number).read_text("utf-8"), file)
                for number in range(len(saved.fingerprints[file]))
            ]
            for place, file in enumerate(sorted(saved.fingerprints))
        }
    except OSError:
        raise InputError("The link's study is not saved on this server, or no longer.") from None
    study = Study(saved.spec, files)
    study.results.records = saved.records
    return study


def make_room() -> None:
    """Removes the studies that have lain longest, but none that is running."""
    folders = {}
    for folder in _shelf().iterdir():
        with suppress(OSError):  # another thread may be removing it
            if _NAME.fullmatch(folder.name):
                files = [each.stat() for each in (folder, *folder.iterdir())]
                folders[folder] = max(f.st_mtime for f in files), sum(f.st_size for f in files)
    used = sum(size for _, size in folders.values())
    for folder in sorted(folders, key=folders.__getitem__):
        if used <= MAX_BYTES:
            return
        with suppress(OSError):
            with lock_of(results_path(folder.name)):
                pass
            shutil.rmtree(folder)
            used -= folders[folder][1]
    if used > MAX_BYTES:
        raise Unfinished(f"Running studies fill the {MAX_BYTES // 2**20} MB kept for them.")


def _graph_path(name: str, place: int, number: int) -> Path:
    return results_path(name).with_name(f"graph-{place}-{number}.json")
