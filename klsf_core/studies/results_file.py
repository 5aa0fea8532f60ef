"""Saves and reads a study's results as JSON Lines: a header, then one line for each run."""

import json
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass, field, replace
from itertools import count
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from klsf_core.errors import InputError, Unfinished
from klsf_core.formats.saved_json import load_stamped, stamp
from klsf_core.problem.instance import Instance
from klsf_core.studies.mixed_runs import WHY_ANOTHER_GRAPH, generator_conflict, graph_name
from klsf_core.studies.results_lines import read_header, read_record, split_lines
from klsf_core.studies.saved_algorithm import SavedAlgorithm, is_older_plugin, recovered
from klsf_core.studies.spec import Spec, spec_to_dict
from klsf_core.studies.task import Record, RunKey
from klsf_core.words import counted, listed


@dataclass
class Results:
    """The records of a study's finished runs, with everything that made them."""

    spec: Spec
    fingerprints: dict[str, list[str]]  # of each file's graphs
    records: list[Record] = field(default_factory=list)
    plugins: dict[str, str] = field(default_factory=dict)  # the digest of each one's source
    algorithms: dict[str, SavedAlgorithm] = field(default_factory=dict)
    # By the contestant's name, for each whose parts make it differ from its algorithm.
    variants: dict[str, SavedAlgorithm] = field(default_factory=dict)
    # Of each file's graphs, to give their density. A file is missing if they are not known.
    edge_counts: dict[str, list[int]] = field(default_factory=dict)
    damaged_lines: list[int] = field(default_factory=list)  # of the file that it was read from
    path: Path | None = None
    damaged_copy: Path | None = None  # where a file with damaged lines was put aside
    # For each contestant from a folder of hand-ins, a note for its row. It may be empty.
    hand_ins: dict[str, str] = field(default_factory=dict)
    earlier_copy: Path | None = None  # where the file was put aside, before runs were dropped
    _shown_as: str = ""  # what messages call `path`
    _failed: set[RunKey] = field(default_factory=set)
    # The fingerprint that the runs so far have, by set and graph.
    _graphs: dict[tuple[int, int], str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        contestants = self.spec.contestants
        self.algorithms = {
            name: self.algorithms.get(name)
            or recovered(name, self.plugins.get(name), contestants, self.records)
            for name in dict.fromkeys(each.algorithm for each in contestants)
        }

    @property
    def described(self) -> dict[str, SavedAlgorithm]:
        """What each contestant runs, by the contestant's name."""
        return {
            each.name: self.variants.get(each.name) or self.algorithms[each.algorithm]
            for each in self.spec.contestants
        }

    @property
    def plugin_names(self) -> dict[str, str]:
        """For each contestant that runs a user's code, the name of that code in `plugins`."""
        described = self.described
        names = {
            each.name: described[each.name].part_name or each.algorithm
            for each in self.spec.contestants
        }
        return {contestant: name for contestant, name in names.items() if name in self.plugins}

    @property
    def plugins_with_results(self) -> set[str]:
        """The names of the plug-ins that have made a run that did not fail."""
        working = {each.contestant for each in self.records if not each.error}
        return {name for contestant, name in self.plugin_names.items() if contestant in working}

    @property
    def spec_without_hand_ins(self) -> Spec:
        """The spec that repeats the study. The hand-ins come from their folder, not from a spec."""
        others = (each for each in self.spec.contestants if each.name not in self.hand_ins)
        return replace(self.spec, contestants=tuple(others))

    def count_edges(self, files: Mapping[str, list[Instance]]) -> None:
        """Note how many edges each graph of these files has."""
        self.edge_counts |= {file: [each.m for each in graphs] for file, graphs in files.items()}

    def take_runs_of(self, saved: "Results") -> None:
        """Go on from the runs of an earlier start of this study."""
        self.records = list(saved.records)
        self._failed = {each.key for each in self.records if each.error}
        self._graphs = {
            (each.set, each.graph): each.fingerprint for each in self.records if each.fingerprint
        }

    def add(self, record: Record) -> None:
        """Add a finished run, and save it if there is a file. A retry replaces the failed run."""
        place, graph = (record.set, record.graph), record.fingerprint
        if graph and self._graphs.setdefault(place, graph) != graph:
            raise Unfinished(
                f"A run on {graph_name(record)} used a different graph from the earlier runs, so "
                f"it was not saved. {WHY_ANOTHER_GRAPH}"
            )
        if self.path:
            try:
                _write(self.path, "ab", _line(asdict(record)))
            except OSError as error:
                raise Unfinished(f"Can't save to {self._shown_as}: {error.strerror}.") from None
        if record.key in self._failed:
            self.records = [each for each in self.records if each.key != record.key]
        self.records.append(record)
        if record.error:
            self._failed.add(record.key)

    @property
    def planned_runs(self) -> int:
        """How many runs the study has when it is finished."""
        graphs = sum(self.graph_counts())
        return graphs * len(self.spec.contestants) * len(self.spec.seeds)

    def graph_counts(self) -> list[int]:
        """Return how many graphs each instance set has."""
        return [
            each.graph_count(len(self.fingerprints.get(each.file or "", ())))
            for each in self.spec.instances
        ]

    def damage_note(self) -> str | None:
        """Return a message about the lines that could not be read, or None if there were none."""
        if not (lines := self.damaged_lines):
            return None
        if len(lines) == 1:
            return f"Line {lines[0]} of the results is damaged, so its run counts as not done."
        return f"Lines {listed(lines)} of the results are damaged, so their runs count as not done."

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
        algorithms = {name: asdict(each) for name, each in self.algorithms.items()}
        header |= {"plugins": self.plugins, "algorithms": algorithms}
        header["variants"] = {name: asdict(each) for name, each in self.variants.items()}
        header["edges"] = self.edge_counts
        if self.hand_ins:
            header["hand_ins"] = self.hand_ins
        return b"".join(map(_line, [header, *map(asdict, self.records)]))

    @contextmanager
    def kept_in(
        self,
        path: Path,
        revise: Callable[["Results"], "Results"] | None = None,
        shown_as: str = "",
        way_out: str = "start a new study",
    ) -> Iterator[None]:
        """Load the runs that `path` holds, and save each new run there.

        The file is locked meanwhile, so no other study can write to it. `revise` may bring the
        saved results up to date. If it drops runs, the file as it was is kept too.

        Messages call the file `shown_as`, or else give its path. If it holds another study, they
        advise the reader to take the `way_out`.
        """
        real, name = path.resolve(), shown_as or str(path)
        fresh, lock = real.with_name(real.name + ".new"), lock_of(real)
        with ExitStack() as stack:
            try:
                real.parent.stat()  # the lock would make a missing folder
                stack.enter_context(lock)
                if real.exists() and real.stat().st_size:
                    whole = parse_results(real.read_bytes())
                    saved = revise(whole) if revise else whole
                    self._check_same_study(saved, name, way_out)
                    if len(saved.records) < len(whole.records):
                        self.earlier_copy = _put_aside(real, "earlier")
                    self.take_runs_of(saved)
                    if saved.damaged_lines:
                        self.damaged_lines = saved.damaged_lines
                        self.damaged_copy = _put_aside(real, "damaged")
                # Writing the whole file again also drops a half-written last line.
                stack.callback(fresh.unlink, missing_ok=True)
                _write(fresh, "wb", self.to_bytes())
                fresh.replace(real)
            except Timeout:
                raise InputError(f"Another study is writing to {name}. Let it end first.") from None
            except OSError as error:
                raise InputError(f"Can't keep results in {name}: {error.strerror}.") from None
            self.path, self._shown_as = path, name
            yield

    def _check_same_study(self, saved: "Results", name: str, way_out: str) -> None:
        if saved.hand_ins and not self.hand_ins:
            raise InputError(f"{name} holds results of hand-ins. Name their folder, or {way_out}.")
        old, new = spec_to_dict(saved.spec), spec_to_dict(self.spec)
        if changes := [key for key in old | new if key != "name" and old.get(key) != new.get(key)]:
            raise InputError(
                f"The spec has changed since {name} was started: {listed(changes)}. "
                f"Restore it, or {way_out}."
            )
        if conflict := self.conflict_with(saved):
            raise InputError(f"Can't go on with {name}. {conflict} Or {way_out}.")

    def conflict_with(self, saved: "Results") -> str | None:
        """Say why new runs of this study can't join the saved ones. Return None if they can."""
        for file, graphs in self.fingerprints.items():
            if graphs != saved.fingerprints.get(file):
                return (
                    f"The graphs of {file} are not those that the study began with. The file was "
                    "edited, or this version of klsf reads it differently. Restore the old graphs."
                )
        # Version 1 names no plug-ins, and has no counts of evaluations either.
        counted_runs = {each.contestant for each in saved.records if each.evaluations is not None}
        now, then = self.plugin_names, saved.plugin_names
        if replaced := {now[each] for each in counted_runs & (now.keys() - then.keys())}:
            return (
                f"The runs of {min(replaced)} were made by the built-in algorithm, not by your "
                "plug-in. Leave the plug-in out."
            )
        for name in self.algorithms.keys() - self.plugins.keys():
            if is_older_plugin(name, saved.records):
                return f"The runs of {name} were made by a plug-in of that name. Load it too."
        has_results = saved.plugins_with_results
        for name, digest in saved.plugins.items():
            if name in has_results and digest != self.plugins.get(name):
                return f"The plug-in {name} has changed since its runs were made. Restore it."
        return generator_conflict(saved.spec, saved.records, saved.planned_runs)


def lock_of(path: Path) -> BaseFileLock:
    """Return the lock of a results file. The system frees it if its process ends in any way."""
    return FileLock(path.with_name(path.name + ".lock"), blocking=False)


def _write(path: Path, mode: str, data: bytes) -> None:
    with open(path, mode) as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _put_aside(path: Path, reason: str) -> Path:
    """Copy a file to a new name beside it, so that its owner can still open or repair it."""
    names = (path.with_name(f"{path.name}.{reason}-{number}") for number in count(1))
    return shutil.copyfile(path, next(each for each in names if not each.exists()))


def parse_results(data: bytes) -> Results:
    """Read a results file. It runs no code, and needs no plug-in.

    A damaged run is left out, and its line is noted. A half-written last line is just ignored.
    """
    (header_line, *lines), ends_with_line_end = split_lines(data)
    header = load_stamped(header_line, "study")
    arguments = read_header(header)
    planned = Results(**arguments)
    algorithm_of = {each.name: each.algorithm for each in planned.spec.contestants}
    graph_counts, seeds = dict(enumerate(planned.graph_counts(), 1)), set(planned.spec.seeds)
    records: dict[RunKey, Record] = {}
    damaged = []
    for number, line in enumerate(lines, 2):
        if not line.strip():
            continue
        try:
            record = read_record(json.loads(line), header)
            if not (
                record.algorithm == algorithm_of[record.contestant]
                and record.graph in range(1, graph_counts[record.set] + 1)
                and record.seed in seeds
            ):
                raise ValueError("the study has no such run")
            records.pop(record.key, None)  # a retried run goes to the end, as in `Results.add`
            records[record.key] = record
        except (ValueError, TypeError, KeyError, RecursionError):
            if number <= len(lines) or ends_with_line_end:
                damaged.append(number)
    return Results(**arguments, records=list(records.values()), damaged_lines=damaged)


def _line(values: dict[str, Any]) -> bytes:
    return json.dumps(values).encode() + b"\n"
