"""Saves and reads a study's results as JSON Lines: a header, then one line for each run."""

import json
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from klsf_core.errors import InputError, Unfinished, quoted
from klsf_core.formats.saved_json import load_stamped, stamp
from klsf_core.formats.text import Text
from klsf_core.studies.spec import Spec, spec_from_dict, spec_to_dict
from klsf_core.studies.task import Record, RunKey
from klsf_core.version import VERSION
from klsf_core.words import counted, listed

_NUMBER_FIELDS = ("set", "graph", "seed", "n", "labels", "k", "seconds", "seconds_to_best")


@dataclass
class Results:
    """A study's spec, with the records of its finished runs."""

    spec: Spec
    fingerprints: dict[str, list[str]]  # of each file's graphs
    records: list[Record] = field(default_factory=list)
    plugins: dict[str, str] = field(default_factory=dict)  # the digest of each one's source
    path: Path | None = None
    _failed: set[RunKey] = field(default_factory=set)

    def add(self, record: Record) -> None:
        """Add a finished run, and save it if there is a file. A retry replaces the failed run."""
        if self.path:
            try:
                _write(self.path, "ab", _line(asdict(record)))
            except OSError as error:
                raise Unfinished(f"Can't save to {self.path}: {error.strerror}.") from None
        if record.key in self._failed:
            self.records = [each for each in self.records if each.key != record.key]
        self.records.append(record)
        if record.error:
            self._failed.add(record.key)

    @property
    def planned_runs(self) -> int:
        """How many runs the study has when it is finished."""
        spec = self.spec
        graphs = sum(
            each.graph_count(len(self.fingerprints.get(each.file or "", ())))
            for each in spec.instances
        )
        return graphs * len(spec.contestants) * len(spec.seeds)

    def failure_note(self) -> str | None:
        """Return a message about the failed runs, or None if no run failed."""
        if not (failed := [record for record in self.records if record.error]):
            return None
        first = failed[0]
        return (
            f"{counted(len(failed), 'run')} failed. "
            f"The first was a run of {first.contestant}: {first.error}"
        )

    def to_bytes(self) -> bytes:
        header = stamp("study") | {"spec": spec_to_dict(self.spec), "files": self.fingerprints}
        header |= {"plugins": self.plugins, "klsf": VERSION}
        return b"".join(map(_line, [header, *map(asdict, self.records)]))

    @contextmanager
    def kept_in(self, path: Path) -> Iterator[None]:
        """Load the runs that `path` holds, and save each new run there.

        The file is locked meanwhile, so no other study can write to it.
        """
        real = path.resolve()
        fresh, lock = real.with_name(real.name + ".new"), lock_of(real)
        with ExitStack() as stack:
            try:
                real.parent.stat()  # the lock would make a missing folder
                stack.enter_context(lock)
                if real.exists() and real.stat().st_size:
                    saved = parse_results(real.read_bytes())
                    self._check_same_study(saved, path)
                    self.records = saved.records
                # Writing the whole file again also drops a half-written last line.
                stack.callback(fresh.unlink, missing_ok=True)
                _write(fresh, "wb", self.to_bytes())
                fresh.replace(real)
            except Timeout:
                raise InputError(f"Another study is writing to {path}. Let it end first.") from None
            except OSError as error:
                raise InputError(f"Can't keep results in {path}: {error.strerror}.") from None
            self.path, self._failed = path, {each.key for each in self.records if each.error}
            yield

    def _check_same_study(self, saved: "Results", path: Path) -> None:
        old, new = spec_to_dict(saved.spec), spec_to_dict(self.spec)
        changes = [key for key in old | new if key != "name" and old.get(key) != new.get(key)]
        if not changes and saved.fingerprints != self.fingerprints:
            changes = ["the content of its instance files"]
        if changes:
            raise InputError(
                f"The spec has changed since {path} was started: {listed(changes)}. "
                "Restore it, or give another --output."
            )
        has_results = {each.algorithm for each in saved.records if not each.error}
        # Version 1 names no plug-ins, and has no counts of evaluations either.
        counted_runs = {each.algorithm for each in saved.records if each.evaluations is not None}
        if replaced := counted_runs & (self.plugins.keys() - saved.plugins.keys()):
            raise InputError(
                f"The runs of {min(replaced)} in {path} were made by the built-in algorithm, not "
                "by your plug-in. Leave the plug-in out, or give another --output."
            )
        for name, digest in saved.plugins.items():
            if name in has_results and digest != self.plugins.get(name):
                raise InputError(
                    f"The plug-in {name} has changed since its runs in {path} were made. "
                    "Restore it, or give another --output."
                )


def lock_of(path: Path) -> BaseFileLock:
    """Return the lock of a results file. The system frees it if its process ends in any way."""
    return FileLock(path.with_name(path.name + ".lock"), blocking=False)


def _write(path: Path, mode: str, data: bytes) -> None:
    with open(path, mode) as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def parse_results(data: bytes) -> Results:
    """Read a results file. A half-written last line is ignored."""
    text = Text(data)
    header_line, *lines = text.read().rstrip().split("\n")
    header = load_stamped(header_line, "study")
    spec = spec_from_dict(header.get("spec"))
    records = {}
    for number, line in enumerate(lines, 2):
        if not line.strip():
            continue
        try:
            record = _record(json.loads(line), spec)
        except (ValueError, TypeError, RecursionError) as error:
            if number == len(lines) + 1 and not text.ends_with_line_end:
                break  # the study was killed while writing; that run is simply not done
            raise InputError(f"Line {number} of the results is damaged: {error}.") from None
        records[record.key] = record
    plugins, files = header.get("plugins", {}), header.get("files", {})
    if not isinstance(plugins, dict):
        raise InputError("Line 1 of the results is damaged: plugins must be a table.")
    if not isinstance(files, dict) or not all(isinstance(each, list) for each in files.values()):
        raise InputError("Line 1 of the results is damaged: files must be a table of lists.")
    return Results(spec, files, list(records.values()), plugins)


def _record(values: Any, spec: Spec) -> Record:
    record = Record(**values)
    numbers = [getattr(record, name) for name in _NUMBER_FIELDS]
    numbers += [
        each for each in (record.evaluations, record.evaluations_to_best) if each is not None
    ]
    numbers += [value for spent, comp in record.improvements or () for value in (spent, comp)]
    if not record.error:
        numbers.append(record.components)
    if not all(type(value) in (int, float) and 0 <= value < 1e18 for value in numbers):
        raise ValueError("a number is missing or out of range")
    if not isinstance(record.parameters, dict):
        raise ValueError("parameters must be a table")
    if record.contestant not in [each.name for each in spec.contestants]:
        raise ValueError(f"{quoted(record.contestant)} is not a contestant")
    return record


def _line(values: dict[str, Any]) -> bytes:
    return json.dumps(values).encode() + b"\n"
