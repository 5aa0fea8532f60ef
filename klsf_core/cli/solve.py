"""The `klsf solve` command, which runs one algorithm on one instance."""

import argparse
import sys
from contextlib import nullcontext, redirect_stdout
from threading import Event

from klsf_core.algorithms.plugins.loading import load_plugin
from klsf_core.cli.algorithm_options import add_parameter_arguments, given_parameters
from klsf_core.cli.common_options import (
    add_json_argument,
    add_plugin_argument,
    add_seed_argument,
    add_workers_argument,
    stop_on_interrupt,
)
from klsf_core.cli.graph_argument import add_source_arguments, announced_instance
from klsf_core.cli.watchdog import PluginHung, ending_if_hung
from klsf_core.errors import AlgorithmError
from klsf_core.formats.results import result_json
from klsf_core.moves.greedy_curve import default_k
from klsf_core.runs.result import Result
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import REASONS, StopRule
from klsf_core.words import counted, duration


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s FILE [options]"
    add_source_arguments(parser)
    parser.add_argument(
        "-k",
        type=int,
        help="the most labels to choose (default: the file's k; if it has none, the number of "
        "labels is halved until greedy no longer does as well as all labels do)",
    )
    parser.add_argument(
        "--algorithm",
        default="bvns",
        metavar="NAME",
        help="one of the algorithms below, or a plug-in (default: bvns)",
    )
    add_seed_argument(parser)
    add_workers_argument(parser, "the search of --algorithm exact")
    add_json_argument(parser)
    add_plugin_argument(parser)
    stop = parser.add_argument_group(
        "when to stop",
        "The first limit that is reached ends the run.\n"
        "Ctrl-C also ends it, and prints the best set so far.",
    )
    stop.add_argument("--time-limit", type=float, metavar="T", help="stop after T seconds")
    stop.add_argument(
        "--max-iterations",
        type=int,
        metavar="I",
        help="stop after I rounds of the algorithm's main loop",
    )
    stop.add_argument(
        "--max-evaluations",
        type=int,
        metavar="E",
        help="stop after counting the components of E label sets",
    )
    stop.add_argument(
        "--patience",
        type=int,
        metavar="P",
        help="stop after P iterations in a row without an improvement",
    )
    stop.add_argument(
        "--target", type=int, metavar="V", help="stop when a set leaves V components or fewer"
    )
    add_parameter_arguments(parser)


def run(options: argparse.Namespace) -> int:
    # With --json, what a plug-in prints must not be mixed into the result.
    with redirect_stdout(sys.stderr if options.json else sys.stdout):
        for path in options.plugin:
            load_plugin(path)
        settings = _settings(options)
        instance = announced_instance(options)
        k = default_k(instance) if options.k is None else options.k
        with stop_on_interrupt() as stopping:
            search = Search(instance, k, settings, workers=options.workers)
            failure = _finish(search, stopping)
    result = search.snapshot().result(instance, k, settings)
    if not failure or search.iterations:
        print(result_json(result, instance, with_trace=False) if options.json else _report(result))
    if failure:
        raise AlgorithmError(failure)
    return 0


def _finish(search: Search, stopping: Event) -> str | None:
    """Run the search to its end. Return a message if its plug-in had to be ended by force."""
    try:
        with ending_if_hung(search, stopping) if search.algorithm.is_plugin else nullcontext():
            search.finish(stopping.is_set)
    except PluginHung as hung:
        search.stop_reason = "user" if stopping.is_set() else "time"
        return str(hung)
    return None


def _settings(options: argparse.Namespace) -> Settings:
    stop = StopRule(
        options.time_limit,
        options.max_iterations,
        options.patience,
        options.target,
        options.max_evaluations,
    )
    return Settings(options.algorithm, given_parameters(options), options.seed, stop)


def _report(result: Result) -> str:
    proof = "proved optimal" if result.optimal else f"lower bound {result.lower_bound}"
    return (
        f"Components: {result.components} ({proof})\n"
        f"Labels (k={result.k}): {', '.join(map(str, result.labels))}\n"
        f"Found after {duration(result.seconds_to_best)} of {duration(result.seconds)}, "
        f"{counted(result.iterations, 'iteration')}, "
        f"{counted(result.evaluations or 0, 'evaluation')}.\n"
        f"Stopped because {REASONS[result.stop_reason]}."
    )
