"""Writes a study in IOHprofiler's format, which IOHanalyzer and iohinspector read.

Each instance is one function, because each has its own best Comp. Its dimension is its number of
labels.
"""

import json
import re
from collections import defaultdict
from pathlib import Path

from klsf_core.errors import InputError
from klsf_core.formats.archives import zipped
from klsf_core.formats.writing import save_bytes
from klsf_core.studies.results_file import Results
from klsf_core.studies.task import Record
from klsf_core.version import VERSION
from klsf_core.words import counted

_FORMAT_VERSION = "0.3.18"  # that of IOHexperimenter, by which IOHanalyzer chooses its reader
# IOHanalyzer takes a file for an index of runs if one of these is anywhere in its path. It then
# reads that file's folder, which doubles the runs below it, or fails if there are none.
_INDEX_WORDS = re.compile("info|csv|txt|json")
_ABOUT_FILE = "about-this-klsf-export.md"
_ABOUT_FILES = (_ABOUT_FILE, "about-this-klsf-export.txt")  # an older export has the second
_ABOUT = (
    "These are the runs of a klsf study, in IOHprofiler's format. Each contestant has a folder. "
    "Each instance is one function, and its dimension is its number of labels. raw_y is the lowest "
    "Comp so far. Until a run has a better set, it is n, the Comp of the empty set."
)
_OWN_FILE = re.compile(
    r"\d+_\w*/(IOHprofiler_f\d+_\w+\.json|data_f\d+/IOHprofiler_f\d+_DIM\d+\.dat)"
)
_LONGEST_NAME = 40


def ioh_notes(results: Results) -> list[str]:
    """Return a note for each kind of run that the export leaves out, or holds only in part."""
    done = [each for each in results.records if not each.error]
    exported = [each for each in done if _can_export(each)]
    notes = []
    if failed := len(results.records) - len(done):
        notes.append(f"The IOHprofiler files leave out {counted(failed, 'failed run')}.")
    if uncounted := len(done) - len(exported):
        notes.append(
            f"The IOHprofiler files leave out {counted(uncounted, 'run')}, because the format "
            "needs counts of evaluations, and an older version of klsf did not save them. Run the "
            "study again from the start to include every run."
        )
    if partial := sum(each.improvements is None for each in exported):
        notes.append(
            f"For {counted(partial, 'run')}, an older version of klsf saved only the last "
            "improvement. In the IOHprofiler files, such a run stays at n components until then, "
            "so use only its final Comp and the evaluations to reach it."
        )
    return notes


def ioh_files(results: Results) -> dict[str, bytes]:
    """Return the content of each file of the export, by its path inside the folder."""
    groups: dict[tuple[int, int, str], list[Record]] = defaultdict(list)
    for record in sorted(filter(_can_export, results.records), key=lambda each: each.key):
        groups[record.set, record.graph, record.contestant].append(record)
    instances = sorted({key[:2] for key in groups})
    numbers = {instance: number for number, instance in enumerate(instances, 1)}
    # The number keeps apart two names that differ only in case or in punctuation.
    folders = {
        each.name: f"{place}_{_safe_name(each.name)}"
        for place, each in enumerate(results.spec.contestants, 1)
    }
    files = {_ABOUT_FILE: "\n\n".join([_ABOUT, *ioh_notes(results)]).encode() + b"\n"}
    for (place, graph, contestant), records in groups.items():
        for path, text in _function_files(numbers[place, graph], records).items():
            files[f"{folders[contestant]}/{path}"] = text.encode()
    return files


def ioh_zip(results: Results) -> bytes:
    """Return the export as one ZIP file."""
    return zipped(ioh_files(results))


def earlier_export(folder: Path) -> list[Path]:
    """Return the files of an earlier export in the folder. Refuse a folder with any other file."""
    if not folder.exists():
        return []
    if not folder.is_dir():
        raise InputError(f"The IOHprofiler files need a folder, but {folder} is a file.")
    is_export, files = any((folder / name).is_file() for name in _ABOUT_FILES), []
    for path in folder.rglob("*"):
        if path.is_dir() or path.name == ".DS_Store":  # macOS adds this file to folders
            continue
        name = path.relative_to(folder).as_posix()
        if not (is_export and (name in _ABOUT_FILES or _OWN_FILE.fullmatch(name))):
            raise InputError(
                f"The IOHprofiler files need a folder of their own, but {folder} holds {name}. "
                "Name a new folder."
            )
        files.append(path)
    return files


def save_ioh(results: Results, folder: Path) -> None:
    """Write the export into a folder. It replaces an earlier export, so that the two never mix."""
    try:
        for path in earlier_export(folder):
            path.unlink()
        for name, data in ioh_files(results).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            save_bytes(folder / name, data)
    except OSError as error:
        raise InputError(f"Can't write in {folder}: {error.strerror}.") from None


def _can_export(record: Record) -> bool:
    return not record.error and None not in (record.evaluations, record.evaluations_to_best)


def _safe_name(name: str) -> str:
    safe = "_".join(re.findall("[A-Za-z0-9]+", name))[:_LONGEST_NAME]
    return _INDEX_WORDS.sub(lambda word: word[0].upper(), safe)


def _function_files(number: int, records: list[Record]) -> dict[str, str]:
    """Return the description and the data file of one contestant's runs on one instance."""
    first = records[0]
    name = _safe_name(f"set{first.set} graph{first.graph} n{first.n} k{first.k}")
    data_path = f"data_f{number}/IOHprofiler_f{number}_DIM{first.labels}.dat"
    lines, runs = [], []
    for record in records:
        rows = _improvements(record)
        found_at, comp = rows[-1]
        total = max(record.evaluations or 0, found_at)
        if total > found_at:
            rows.append((total, comp))
        # IOHanalyzer starts a new run at each header, and iohinspector at evaluation 1.
        lines += ["evaluations raw_y", *(f"{spent} {value}" for spent, value in rows)]
        runs.append(
            {"instance": 1, "evals": total, "best": {"evals": found_at, "y": comp, "x": []}}
        )
    description = {
        "version": _FORMAT_VERSION,
        "exported_by": f"klsf {VERSION}",
        "suite": "klsf",
        "function_id": number,
        "function_name": name,
        "maximization": False,
        "algorithm": {"name": first.contestant, "info": first.algorithm},
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [{"dimension": first.labels, "path": data_path, "runs": runs}],
    }
    return {
        f"IOHprofiler_f{number}_{name}.json": json.dumps(description),
        data_path: "\n".join(lines) + "\n",
    }


def _improvements(record: Record) -> list[tuple[int, int]]:
    """Return the run's improvements as (evaluations, Comp). Only the first is at evaluation 1."""
    saved = record.improvements or [[record.evaluations_to_best or 0, record.components or 0]]
    return list(({1: record.n} | {max(spent, 1): comp for spent, comp in saved}).items())
