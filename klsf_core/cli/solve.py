"""klsf solve"""

import argparse
import sys
from contextlib import redirect_stdout
from typing import Any

from klsf_core.algorithms.base.parameters import OneOf
from klsf_core.algorithms.plugins import load_plugin
from klsf_core.algorithms.registry import ALGORITHMS, find_algorithm
from klsf_core.cli.shared import add_plugin_argument, stop_on_interrupt
from klsf_core.cli.source import add_source_arguments, announced_instance
from klsf_core.errors import InputError, quoted
from klsf_core.formats.results import result_json
from klsf_core.problem.instance import Instance
from klsf_core.runs.result import Result
from klsf_core.runs.solving import solve
from klsf_core.runs.stop import REASONS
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
        instance, result = _solved(options)
    print(result_json(result, instance, with_trace=False) if options.json else _report(result))
    return 0


def _solved(options: argparse.Namespace) -> tuple[Instance, Result]:
    for path in options.plugin:
        load_plugin(path)
    find_algorithm(options.algorithm).checked(given := _given_parameters(options))
    instance = announced_instance(options)
    with stop_on_interrupt() as stopping:
        result = solve(
            instance,
            options.k,
            options.algorithm,
            options.seed,
            options.time_limit,
            options.max_iterations,
            options.target,
            patience=options.patience,
            max_evaluations=options.max_evaluations,
            should_stop=stopping.is_set,
            **given,
        )
    return instance, result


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
