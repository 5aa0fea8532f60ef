"""The `klsf check` command, which judges a label set that another program found."""

import argparse
import json
from dataclasses import asdict

from klsf_core.cli.common_options import add_json_argument, stop_on_interrupt
from klsf_core.cli.graph_argument import add_source_arguments, announced_instance
from klsf_core.errors import InputError
from klsf_core.teaching.checking import Check, check_set
from klsf_core.version import VERSION
from klsf_core.words import counted

_DEFAULT_SECONDS = 5.0


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("-k", type=int, help="the most labels allowed (default: the file's own k)")
    parser.add_argument(
        "--labels",
        nargs="+",
        required=True,
        metavar="NAME",
        help="your set, as the file names them",
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=_DEFAULT_SECONDS,
        metavar="T",
        help=f"search for the best set for at most T seconds (default: {_DEFAULT_SECONDS:g})",
    )
    add_json_argument(parser)


def run(options: argparse.Namespace) -> int:
    instance = announced_instance(options)
    if (k := instance.k if options.k is None else options.k) is None:
        raise InputError("This file has no k of its own. Give one with -k.")
    with stop_on_interrupt() as stopping:
        check = check_set(instance, k, options.labels, options.time_limit, stopping.is_set)
    print(json.dumps({"klsf": VERSION} | asdict(check)) if options.json else _report(check))
    return 0


def _report(check: Check) -> str:
    return f"Components: {check.components}\n{_about_swaps(check)}\n{_about_the_gap(check)}"


def _about_swaps(check: Check) -> str:
    if not (swap := check.swap):
        return "It is a local optimum: no single swap improves it."
    left = counted(swap.components, "component")
    if swap.drop is None:
        return f"It has room for another label. Adding {swap.add} leaves {left}."
    return f"It is not a local optimum. Swapping {swap.drop} for {swap.add} leaves {left}."


def _about_the_gap(check: Check) -> str:
    if check.optimal:
        return "Gap: 0. The set is proved optimal."
    if check.best_is_proved:
        return f"Gap: {check.gap}. The optimum is {check.best}, which is proved."
    if check.gap:
        return f"Gap: {check.gap}. The best found is {check.best}, which is not proved optimal."
    return "Gap: 0. No better set was found, but the set is not proved optimal."
