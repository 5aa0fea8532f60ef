"""The `klsf experiment` command, which runs a study and prints its results."""

import argparse
import sys
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from threading import Event

from tqdm import tqdm

from klsf_core.algorithms.plugins.loading import load_plugin
from klsf_core.cli.common_options import (
    add_plugin_argument,
    share_plugins_with_workers,
    stop_on_interrupt,
)
from klsf_core.cli.hand_ins import RIGHTS, Judging, results_beside, take_folder
from klsf_core.errors import InputError, Unfinished, real_number, whole_number
from klsf_core.formats.networks import LabelNeeded
from klsf_core.formats.reading import read_bytes, read_instances
from klsf_core.formats.tables.edge_layout import ColumnsNeeded
from klsf_core.formats.text import Text
from klsf_core.formats.writing import save_bytes
from klsf_core.jobs.cores import usable_cores
from klsf_core.jobs.plugin_watch import STALL_SECONDS
from klsf_core.jobs.pool import Pool
from klsf_core.problem.instance import Instance
from klsf_core.reports.study_report import study_report
from klsf_core.studies import executors, export, ioh
from klsf_core.studies.analysis import TIE_BREAKS, Analysis
from klsf_core.studies.cluster import run_on_dask
from klsf_core.studies.hand_ins.class_study import DEFAULT_SPEC, REFERENCES
from klsf_core.studies.mixed_runs import mix_notes
from klsf_core.studies.results_file import Results
from klsf_core.studies.spec import Spec, spec_from_toml
from klsf_core.studies.study import Study
from klsf_core.studies.tuning import HOW_IT_IS_SPLIT
from klsf_core.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "spec", type=Path, nargs="?", metavar="SPEC.toml", help="the file that describes the study"
    )
    parser.add_argument(
        "folder",
        type=Path,
        nargs="?",
        metavar="FOLDER",
        help="judge these hand-ins against greedy and BVNS: one plug-in file or subfolder for each "
        f"student. The spec may then be left out. {RIGHTS}",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        help="the file that each run is saved in (default: SPEC.results.jsonl, or beside FOLDER)",
    )
    parser.add_argument(
        "--csv",
        type=Path,
        metavar="FILE",
        help="also write every run as CSV; with FOLDER, write its table instead",
    )
    parser.add_argument("--latex", type=Path, metavar="FILE", help="also write the table as LaTeX")
    parser.add_argument(
        "--report", type=Path, metavar="FILE", help="also write a report, as one HTML file"
    )
    parser.add_argument(
        "--ioh", type=Path, metavar="FOLDER", help="also write every run in IOHprofiler's format"
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--workers",
        type=int,
        default=usable_cores(),
        help="how many runs to make at the same time (default: one per core)",
    )
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    parser.add_argument("--retry-failed", action="store_true", help="make the failed runs again")
    parser.add_argument(
        "--stall-limit",
        type=float,
        default=STALL_SECONDS,
        metavar="SECONDS",
        help="end a plug-in that has not yielded this long after its time limit "
        f"(default: {STALL_SECONDS:g})",
    )
    add_plugin_argument(parser)


def run(options: argparse.Namespace) -> int:
    whole_number("The number of workers", options.workers, 1, 1024)
    if real_number("The stall limit", options.stall_limit) <= 0:
        raise InputError("The stall limit must be above 0.")
    folder = take_folder(options)
    for path in options.plugin:
        load_plugin(path)
    share_plugins_with_workers(options.plugin)
    spec = _spec(options.spec, bool(folder)) if options.spec else DEFAULT_SPEC
    names = {each.file for each in spec.instances if each.file}
    files = {name: _graphs(options.spec.parent / name) for name in names}
    judging = Judging(folder, spec, files) if folder else None
    study = judging.study if judging else Study(spec, files)
    results, output = study.results, options.output or _usual_output(options.spec, folder)
    outputs = {
        "--output": output,
        "--csv": options.csv,
        "--latex": options.latex,
        "--report": options.report,
    }
    inputs = [options.spec, *options.plugin, *(options.spec.parent / name for name in names)]
    _check_outputs(outputs, [*filter(None, inputs), *(judging.files if judging else ())])
    if options.ioh:
        _check_ioh_folder(options.ioh, outputs)
    with ExitStack() as stack:
        revise = judging.changes.revise if judging else None
        stack.enter_context(results.kept_in(output, revise, way_out="give another --output"))
        if judging:
            judging.announce()
        if damage := results.damage_note():
            copy = results.damaged_copy
            print(f"klsf: {damage} The file as it was is kept in {copy}.", file=sys.stderr)
            results.damaged_lines = []  # the new file is whole
        stopping = stack.enter_context(stop_on_interrupt())
        make_runs = judging.records if judging else partial(_records, study)
        records = stack.enter_context(closing(make_runs(options, stopping, stack)))
        done = sum(not (options.retry_failed and each.error) for each in results.records)
        try:
            for record in tqdm(records, total=study.run_count, initial=done, unit="run"):
                results.add(record)
        except Unfinished as error:
            left = counted(study.run_count - len(results.records), "run")
            print(
                f"klsf: {error} Run the same command again to make the {left} left.",
                file=sys.stderr,
            )
            _sum_up(study)
            return 1
    if judging:
        judging.report(options)
        _save_ioh(results, options.ioh)
    else:
        _report(results, options)
    _sum_up(study)
    if stopping.is_set():
        print("Stopped. Run the same command again to continue.")
    return 130 if stopping.is_set() else 0


def _spec(path: Path, has_hand_ins: bool) -> Spec:
    spec = spec_from_toml(source := read_bytes(path), REFERENCES if has_hand_ins else ())
    for note in Text(source).notes:
        print(f"klsf: {path.name}: {note}", file=sys.stderr)
    return spec


def _usual_output(spec: Path, folder: Path | None) -> Path:
    return results_beside(folder, spec) if folder else spec.with_suffix(".results.jsonl")


def _graphs(path: Path) -> list[Instance]:
    try:
        graphs = read_instances(path)
    except (ColumnsNeeded, LabelNeeded) as error:
        advice = "Open it on the app's Instance page, and save it as JSON."
        raise InputError(f"{path.name}: {error} {advice}") from None
    for note in graphs[0].notes:
        print(f"klsf: {path.name}: {note}", file=sys.stderr)
    return graphs


def _sum_up(study: Study) -> None:
    results = study.results
    for note in mix_notes(results.records):
        print(f"klsf: {note}", file=sys.stderr)
    print(f"{len(results.records):,} of {counted(study.run_count, 'run')} saved in {results.path}")


def _check_outputs(outputs: dict[str, Path | None], inputs: list[Path]) -> None:
    """Refuse an output file that would overwrite an input, another output or saved results."""
    taken = dict.fromkeys(inputs, "")  # each path, with the flag that writes to it
    for flag, path in outputs.items():
        if not path:
            continue
        for other, other_flag in taken.items():
            if _is_same_file(path, other):
                raise InputError(
                    f"{flag} would overwrite {path}, which is the file for {other_flag}."
                    if other_flag
                    else f"{flag} would overwrite {path}, which is a file that the study reads."
                )
        if flag != "--output" and _holds_results(path):
            raise InputError(f"{flag} would overwrite {path}, which holds a study's results.")
        taken[path] = flag


def _check_ioh_folder(folder: Path, outputs: dict[str, Path | None]) -> None:
    """Refuse a folder that holds other files, or that will hold one of the other outputs."""
    ioh.earlier_export(folder)
    for flag, path in outputs.items():
        if path and any(_is_same_file(folder, each) for each in (path, *path.resolve().parents)):
            raise InputError(
                f"--ioh needs a folder of its own, but {flag} writes to {path}. Name a new folder."
            )


def _is_same_file(a: Path, b: Path) -> bool:
    """Return whether two paths name one file.

    For a file that does not exist yet, upper and lower case count as equal, as on Windows and
    macOS.
    """
    if a.exists() and b.exists():
        return a.samefile(b)
    return str(a.resolve()).casefold() == str(b.resolve()).casefold()


def _holds_results(path: Path) -> bool:
    if not path.is_file():
        return False
    with open(path, "rb") as file:
        return b'"klsf-study"' in file.read(100)


def _records(
    study: Study, options: argparse.Namespace, stopping: Event, stack: ExitStack
) -> executors.Records:
    tasks = study.pending(options.retry_failed, options.stall_limit)
    if options.scheduler:
        return run_on_dask(options.scheduler, tasks, stopping)
    if options.workers == 1 and not options.plugin:
        return executors.run_here(tasks, stopping)
    pool = stack.enter_context(closing(Pool(options.workers)))
    return executors.run_on_pool(pool, tasks, stopping)


def _save_ioh(results: Results, folder: Path | None) -> None:
    if folder:
        ioh.save_ioh(results, folder)
        for note in ioh.ioh_notes(results):
            print(f"klsf: {note}", file=sys.stderr)


def _report(results: Results, options: argparse.Namespace) -> None:
    if failure := results.failure_note():
        print(f"klsf: {failure} Add --retry-failed to run them again.", file=sys.stderr)
    if options.csv:
        save_bytes(options.csv, export.runs_csv(results))
    _save_ioh(results, options.ioh)
    analysis = Analysis(results)
    if analysis.runs.empty:
        if options.report:
            print(
                "klsf: No report was written, because no instance has a result from every "
                "contestant yet.",
                file=sys.stderr,
            )
        return
    tie_breaks = (
        f"Ties broken by {work}. {analysis.tie_break(work).sentence}" for work in TIE_BREAKS
    )
    print(export.table_text(analysis.table), analysis.verdict.sentence, *tie_breaks, sep="\n\n")
    for tuning in analysis.tunings:
        print(f"\nSweep of {tuning.sweep.title}. {tuning.sentence}")
    if analysis.tunings:
        print(HOW_IT_IS_SPLIT)
    if options.report:
        save_bytes(options.report, study_report(analysis))
    if options.latex:
        save_bytes(options.latex, export.table_latex(analysis.table).encode())
