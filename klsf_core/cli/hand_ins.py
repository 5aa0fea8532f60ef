"""What `klsf experiment` does and says when it is given a folder of students' hand-ins."""

import argparse
import sys
from collections.abc import Mapping
from contextlib import ExitStack, closing
from pathlib import Path
from threading import Event

from klsf_core.errors import InputError
from klsf_core.formats.writing import save_bytes
from klsf_core.jobs.pool import Pool
from klsf_core.problem.instance import Instance
from klsf_core.reports.study_report import study_report
from klsf_core.studies import executors
from klsf_core.studies.analysis import Analysis
from klsf_core.studies.hand_ins.backlog import HandInBacklog
from klsf_core.studies.hand_ins.class_study import study_of, with_references
from klsf_core.studies.hand_ins.class_table import class_rows, how_to_read
from klsf_core.studies.hand_ins.export import class_csv, class_latex, class_text
from klsf_core.studies.hand_ins.finding import find_hand_ins
from klsf_core.studies.hand_ins.folder_changes import FolderChanges
from klsf_core.studies.spec import Spec
from klsf_core.words import counted, listed

RIGHTS = (
    "This runs the students' code with your rights. It can read, change, delete or send any file "
    "that you can. If you don't trust it, use a virtual machine or an account with no files."
)


def take_folder(options: argparse.Namespace) -> Path | None:
    """Return the folder of hand-ins, wherever it was named, and take it out of the options."""
    named = [each for each in (options.spec, options.folder) if each]
    if archive := next((each for each in named if each.suffix == ".zip" and each.is_file()), None):
        raise InputError(f"{archive} is a ZIP file. Unzip it, and name the folder.")
    folders = [each for each in (*named, *options.plugin) if each.is_dir()]
    specs = [each for each in named if each not in folders]
    if not (named or folders):
        raise InputError("Name a spec, a folder of hand-ins, or both. See klsf experiment --help.")
    if len(specs) > 1:
        raise InputError(f"{specs[1]} is not a folder. Name one spec, and one folder of hand-ins.")
    if len(folders) > 1:
        raise InputError(f"Name one folder of hand-ins, not {listed(folders)}.")
    if folders and options.scheduler:
        raise InputError(
            "Hand-ins can't run on a cluster, because each needs a new process of its own. "
            "Use --workers and not --scheduler."
        )
    options.spec = specs[0] if specs else None
    options.plugin = [each for each in options.plugin if each not in folders]
    return folders[0] if folders else None


def results_beside(folder: Path, spec: Path | None) -> Path:
    """Return the usual results file. Each spec gets its own, so that several can be tried."""
    folder = folder if folder.name not in ("", "..") else folder.resolve()
    parts = [folder.name, *([spec.stem] if spec else []), "results.jsonl"]
    return folder.parent / ".".join(parts)


class Judging:
    """The study of one folder of hand-ins, with what the command says about it."""

    def __init__(self, folder: Path, spec: Spec, files: Mapping[str, list[Instance]]) -> None:
        spec = with_references(spec)
        found = find_hand_ins(folder, [each.name for each in spec.contestants])
        self._folder, self._found = folder, found
        self.study = study_of(spec, files, found.hand_ins)
        self.changes = FolderChanges(self.study.results)
        self.files = [path for each in found.hand_ins if each.code for path in each.code.sources]

    def announce(self) -> None:
        """Say what was found and what has changed, before any student's code runs."""
        found, changes = self._found, self.changes
        _say(f"Judging {counted(len(found.hand_ins), 'hand-in')} in {self._folder}. {RIGHTS}")
        for template, names in (
            ("Left out, because they are not Python files: {}.", found.ignored),
            ("Used only as modules that a hand-in imports: {}.", found.helpers),
            ("New since the last time: {}.", changes.added),
            ("Changed since the last time, and so judged again: {}.", changes.changed),
            ("No longer in the folder, and so left out: {}.", changes.removed),
        ):
            if names:
                _say(template.format(listed(names, 12)))
        if copy := self.study.results.earlier_copy:
            _say(f"The earlier results are kept in {copy}.")

    def records(
        self, options: argparse.Namespace, stopping: Event, stack: ExitStack
    ) -> executors.Records:
        """Make the pending runs, and yield their records."""
        hand_ins = {each.name: each for each in self._found.hand_ins}
        tasks = self.study.pending(options.retry_failed, options.stall_limit)
        backlog = HandInBacklog(tasks, hand_ins)
        yield from backlog.without_code()
        pool = stack.enter_context(closing(Pool(options.workers)))
        yield from executors.run_backlog(pool, backlog, stopping)

    def report(self, options: argparse.Namespace) -> None:
        """Print the table, and write the files that were asked for."""
        results = self.study.results
        rows = class_rows(results)
        print(class_text(rows), *how_to_read(results), sep="\n\n")
        if failing := sum(bool(row.failed) for row in rows):
            print(
                f"\nRuns failed in {counted(failing, 'row')}. A file that you change is judged "
                "again by the same command. To try unchanged files again, add --retry-failed."
            )
        if options.csv:
            save_bytes(options.csv, class_csv(rows))
        if options.latex:
            save_bytes(options.latex, class_latex(rows).encode())
        if options.report:
            save_bytes(options.report, study_report(Analysis(results)))


def _say(message: str) -> None:
    print(f"klsf: {message}", file=sys.stderr)
