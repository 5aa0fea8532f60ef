"""A study's results as JSON Lines: a header with the spec, then one line a finished run."""

import json
import os
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from klsf_core.errors import InputError, quoted
from klsf_core.experiments.spec import Spec, spec_from_dict, spec_to_dict
from klsf_core.experiments.task import Record
from klsf_core.formats.saved_json import load_stamped, stamp
from klsf_core.formats.text import Text
from klsf_core.words import counted, listed

_NUMBER_FIELDS = ("set", "graph", "seed", "n", "labels", "k", "seconds", "seconds_to_best")


@dataclass
class Results:
    spec: Spec
    fingerprints: dict[str, list[str]]  # of each file's graphs
    records: list[Record] = field(default_factory=list)
    path: Path | None = None

    def add(self, record: Record) -> None:
        if self.path:
            with open(self.path, "ab") as file:
                file.write(_line(asdict(record)))
                file.flush()
                os.fsync(file.fileno())
        self.records.append(record)

    def failure_note(self) -> str | None:
        if not (failed := [record for record in self.records if record.error]):
            return None
        first = failed[0]
        return (
            f"{counted(len(failed), 'run')} failed. The first, of {first.contestant}: {first.error}"
        )

    def to_bytes(self) -> bytes:
        header = stamp("study") | {"spec": spec_to_dict(self.spec), "files": self.fingerprints}
        return b"".join(map(_line, [header, *map(asdict, self.records)]))

    def keep_in(self, path: Path) -> None:
        """Save each run to `path` from now on, after taking over the runs that it holds."""
        try:
            if path.exists() and path.stat().st_size:
                saved = parse_results(path.read_bytes())
                self._check_same_study(saved, path)
                self.records = saved.records
            # Written afresh, which also drops a line that a kill cut short.
            fresh = path.with_name(path.name + ".new")
            with open(fresh, "wb") as file:
                file.write(self.to_bytes())
                file.flush()
                os.fsync(file.fileno())
            fresh.replace(path)
        except OSError as error:
            raise InputError(f"Can't keep results in {path}: {error.strerror}.") from None
        self.path = path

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


def parse_results(data: bytes) -> Results:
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
    return Results(spec, header.get("files", {}), list(records.values()))


def _record(values: Any, spec: Spec) -> Record:
    record = Record(**values)
    numbers = [getattr(record, name) for name in _NUMBER_FIELDS]
    numbers += [
        each for each in (record.evaluations, record.evaluations_to_best) if each is not None
    ]
    if not record.error:
        numbers.append(record.components)
    if not all(type(value) in (int, float) and 0 <= value < 1e18 for value in numbers):
        raise ValueError("a number is missing or out of range")
    if record.contestant not in [each.name for each in spec.contestants]:
        raise ValueError(f"{quoted(record.contestant)} is not a contestant")
    return record


def _line(values: dict[str, Any]) -> bytes:
    return json.dumps(values).encode() + b"\n"
