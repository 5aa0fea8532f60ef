"""The flags of `klsf solve` that set an algorithm's parameters, with help grouped by algorithm."""

import argparse
import textwrap
from typing import Any

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.declaring.parameters import OneOf, Parameter, Switch
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import InputError, quoted

_WIDTH = 76
# Read once, before any plug-in is loaded. A plug-in's parameters are given with --set.
_BUILT_IN = [each for each in ALGORITHMS.values() if not each.is_plugin]
_NAMES = list(dict.fromkeys(each.name for algorithm in _BUILT_IN for each in algorithm.parameters))


def add_parameter_arguments(parser: argparse.ArgumentParser) -> None:
    """Add one flag for each parameter, and one section of help for each algorithm."""
    # argparse lists a flag only once, but several algorithms share one. So we write the sections.
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    for name in _NAMES:
        parser.add_argument(_flag(name), help=argparse.SUPPRESS)
    explained: set[tuple[str, str]] = set()
    for algorithm in _BUILT_IN:
        parser.add_argument_group(f"--algorithm {algorithm.name}", _section(algorithm, explained))
    parser.add_argument_group("parameters of a plug-in").add_argument(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="set a parameter of any algorithm by its name (can be repeated)",
    )


def given_parameters(options: argparse.Namespace) -> dict[str, Any]:
    """Return the parameters that the command line sets, as text that is not yet checked."""
    given = {name: value for name in _NAMES if (value := getattr(options, name)) is not None}
    for setting in options.set:
        name, has_value, given[name] = setting.partition("=")
        if not has_value:
            raise InputError(f"--set takes NAME=VALUE, not {quoted(setting)}.")
    return given


def _section(algorithm: Algorithm, explained: set[tuple[str, str]]) -> str:
    """Return an algorithm's help. A parameter that is in `explained` is only listed."""
    lines = [_wrapped(f"{algorithm.title}. {algorithm.summary}", "")]
    for each in algorithm.parameters:
        usage = f"  {_flag(each.name)} {_values(each)}"
        lines.append(
            usage if each.default is None else f"{usage}  (default: {str(each.default).lower()})"
        )
        if (each.name, each.help) not in explained:
            explained.add((each.name, each.help))
            lines.append(_wrapped(each.help, "      "))
    return "\n".join(lines)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _values(parameter: Parameter) -> str:
    if isinstance(parameter, OneOf):
        return "|".join(parameter.options)
    return "true|false" if isinstance(parameter, Switch) else "VALUE"


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent)
