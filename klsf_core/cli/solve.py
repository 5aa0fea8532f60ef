"""klsf solve"""

import argparse
import sys
from contextlib import nullcontext, redirect_stdout
from threading import Event
from typing import Any

from klsf_core.algorithms.declaring.parameters import OneOf
from klsf_core.algorithms.plugins.loading import load_plugin
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.cli.shared import add_plugin_argument, stop_on_interrupt
from klsf_core.cli.source import add_source_arguments, announced_instance
from klsf_core.cli.watchdog import PluginHung, ending_if_hung
from klsf_core.errors import AlgorithmError, InputError, quoted
from klsf_core.formats.results import result_json
from klsf_core.moves.greedy_curve import default_k
from klsf_core.runs.result import Result
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import REASONS, StopRule
from klsf_core.words import counted, duration


def _parameter_help() -> dict[str, str]:
    """Several algorithms may take a parameter of one name."""
    users: dict[str, dict[str, list[str]]] = {}
    for algorithm in ALGORITHMS.values():
        for each in algorithm.parameters:
            values = f" One of {', '.join(each.options)}." if isinstance(each, OneOf) else ""
            users.setdefault(each.name, {}).setdefault(each.help + values, []).append(
                algorithm.name
            )
    return {
        name: " ".join(f"{', '.join(names)}: {text}" for text, names in texts.items())
        for name, texts in users.items()
    }


_PARAMETERS = _parameter_help()


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("-k", type=int, help="by default the file's, or else the benchmark's rule")
    parser.add_argument("--algorithm", default="bvns", metavar="NAME", help=", ".join(ALGORITHMS))
    parser.add_argument("--seed", type=int, default=1, metavar="S")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    add_plugin_argument(parser)
    stop = parser.add_argument_group("when to stop; Ctrl-C also prints the best so far")
    stop.add_argument("--time-limit", type=float, metavar="T", help="seconds")
    stop.add_argument("--max-iterations", type=int, metavar="I")
    stop.add_argument("--max-evaluations", type=int, metavar="E", help="label sets weighed")
    stop.add_argument("--patience", type=int, metavar="P", help="iterations without improvement")
    stop.add_argument("--target", type=int, metavar="V", help="stop once Comp is at most this")
    group = parser.add_argument_group("parameters of the algorithms")
    group.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="a plug-in's"
    )
    for name, explanation in _PARAMETERS.items():
        group.add_argument(f"--{name.replace('_', '-')}", metavar="VALUE", help=explanation)


def run(options: argparse.Namespace) -> int:
    # A plug-in may print.
    with redirect_stdout(sys.stderr if options.json else sys.stdout):
        for path in options.plugin:
            load_plugin(path)
        settings = _settings(options)
        instance = announced_instance(options)
        k = default_k(instance) if options.k is None else options.k
        with stop_on_interrupt() as stopping:
            search = Search(instance, k, settings)
            failure = _finish(search, stopping)
    result = search.snapshot().result(instance, k, settings)
    if not failure or search.iterations:
        print(result_json(result, instance, with_trace=False) if options.json else _report(result))
    if failure:
        raise AlgorithmError(failure)
    return 0


def _finish(search: Search, stopping: Event) -> str | None:
    """Run the search to its end. Returns a message if its plug-in had to be ended by force."""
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
    return Settings(options.algorithm, _given_parameters(options), options.seed, stop)


def _given_parameters(options: argparse.Namespace) -> dict[str, Any]:
    given = {name: value for name in _PARAMETERS if (value := getattr(options, name)) is not None}
    for setting in options.set:
        name, has_value, given[name] = setting.partition("=")
        if not has_value:
            raise InputError(f"--set takes NAME=VALUE, not {quoted(setting)}.")
    return given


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
