"""klsf experiment"""

import argparse
import sys
from contextlib import ExitStack, closing
from pathlib import Path
from threading import Event

from tqdm import tqdm

from klsf_core.algorithms.plugins import load_plugin
from klsf_core.cli.shared import add_plugin_argument, hand_down_plugins, stop_on_interrupt
from klsf_core.errors import whole_number
from klsf_core.experiments import executors, export
from klsf_core.experiments.analysis import TIE_BREAKS, Analysis
from klsf_core.experiments.results_file import Results
from klsf_core.experiments.spec import spec_from_toml
from klsf_core.experiments.study import Study
from klsf_core.formats.reading import read_bytes, read_instances
from klsf_core.formats.writing import save_bytes
from klsf_core.jobs.pool import Pool, usable_cores
from klsf_core.words import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("spec", type=Path, metavar="SPEC.toml")
    parser.add_argument("-o", "--output", type=Path, help="by default SPEC.results.jsonl")
    parser.add_argument("--csv", type=Path, metavar="FILE", help="also write every run as CSV")
    parser.add_argument("--latex", type=Path, metavar="FILE", help="also write the table as LaTeX")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--workers", type=int, default=usable_cores(), help="by default, one a core")
    where.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler")
    add_plugin_argument(parser)


def run(options: argparse.Namespace) -> int:
    whole_number("The number of workers", options.workers, 1, 1024)
    for path in options.plugin:
        load_plugin(path)
    hand_down_plugins(options.plugin)
    spec = spec_from_toml(read_bytes(options.spec))
    names = {each.file for each in spec.instances if each.file}
    study = Study(spec, {name: read_instances(options.spec.parent / name) for name in names})
    results = study.results
    results.keep_in(options.output or options.spec.with_suffix(".results.jsonl"))

    with ExitStack() as stack:
        stopping = stack.enter_context(stop_on_interrupt())
        records = stack.enter_context(closing(_records(study, options, stopping, stack)))
        for record in tqdm(
            records, total=study.run_count, initial=len(results.records), unit="run"
        ):
            results.add(record)
    _report(results, options)
    print(f"{len(results.records):,} of {counted(study.run_count, 'run')} saved in {results.path}")
    if stopping.is_set():
        print("Stopped. The same command goes on from here.")
    return 130 if stopping.is_set() else 0


def _records(
    study: Study, options: argparse.Namespace, stopping: Event, stack: ExitStack
) -> executors.Records:
    if options.scheduler:
        return executors.run_on_dask(options.scheduler, study.pending(), stopping)
    if options.workers == 1:
        return executors.run_here(study.pending(), stopping)
    pool = stack.enter_context(closing(Pool(options.workers)))
    return executors.run_on_pool(pool, study.pending(), stopping)


def _report(results: Results, options: argparse.Namespace) -> None:
    if failure := results.failure_note():
        print(f"klsf: {failure}", file=sys.stderr)
    if options.csv:
        save_bytes(options.csv, export.runs_csv(results))
    analysis = Analysis(results)
    if analysis.runs.empty:
        return
    tie_breaks = (
        f"Ties broken by {work}. {analysis.tie_break(work).sentence}" for work in TIE_BREAKS
    )
    print(export.table_text(analysis.table), analysis.verdict.sentence, *tie_breaks, sep="\n\n")
    if options.latex:
        save_bytes(options.latex, export.table_latex(analysis.table).encode())
