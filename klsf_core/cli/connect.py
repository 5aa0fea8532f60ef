"""The `klsf connect` command, which finds the fewest labels that reach the floor."""

import argparse
import json
from dataclasses import asdict

from klsf_core.cli.common_options import (
    add_json_argument,
    add_seed_argument,
    add_workers_argument,
    stop_on_interrupt,
)
from klsf_core.cli.graph_argument import add_source_arguments, announced_instance
from klsf_core.runs.connecting import Connection, Connector
from klsf_core.runs.search import DEFAULT_SECONDS
from klsf_core.version import VERSION
from klsf_core.words import counted, duration


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="T",
        help=f"stop after T seconds (default: {DEFAULT_SECONDS:g}). "
        "Ctrl-C also stops, and prints the best labels so far",
    )
    add_seed_argument(parser)
    add_workers_argument(parser, "the proof")
    add_json_argument(parser)


def run(options: argparse.Namespace) -> int:
    connector = Connector(
        announced_instance(options), options.time_limit, options.seed, workers=options.workers
    )
    with stop_on_interrupt() as stopping:
        connector.finish(stopping.is_set)
    found = connector.connection()
    print(json.dumps({"klsf": VERSION} | asdict(found)) if options.json else _report(found))
    return 0


def _report(found: Connection) -> str:
    proof = "proved fewest" if found.optimal else f"lower bound {found.lower_bound}"
    return (
        f"Labels needed: {len(found.labels)} ({proof})\n"
        f"Labels: {', '.join(map(str, found.labels))}\n"
        f"They leave {counted(found.components, 'component')}, as all labels do. "
        f"It took {duration(found.seconds)}."
    )
