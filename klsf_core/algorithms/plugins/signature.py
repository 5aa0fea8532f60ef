"""A plug-in's parameters, read from the defaults in its signature."""

import inspect
import typing
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, Literal

from klsf_core.algorithms.declaring.parameters import Count, Number, OneOf, Parameter, Switch, Text
from klsf_core.problem.limits import MAX_ITERATIONS

# `solve` and links already use these names, so an argument with one of them keeps its default.
_TAKEN = """instance k algorithm seed time_limit max_iterations max_evaluations target patience
should_stop example upload n labels density graph_seed pace run view step predict stage hide
line_up contestants budget seeds study"""


def parameters_of(loop: Callable[..., Any], given: int = 1) -> Iterator[Parameter]:
    """Yield a parameter for each argument whose default is a number, a bool or a string.

    klsf itself gives the first `given` arguments.
    """
    hints: dict[str, Any] = {}
    with suppress(Exception):  # type hints are optional, and may use names that are not imported
        hints = typing.get_type_hints(loop)
    for name, argument in list(inspect.signature(loop).parameters.items())[given:]:
        default, hint = argument.default, hints.get(name)
        if name in _TAKEN.split() or argument.kind is argument.POSITIONAL_ONLY:
            continue
        common = name, name, f"A parameter of the plug-in. Its default is {default}.", default
        choices = typing.get_args(hint) if typing.get_origin(hint) is Literal else ()
        if isinstance(default, bool):
            yield Switch(*common)
        elif isinstance(default, int) and hint is not float and abs(default) <= MAX_ITERATIONS:
            yield Count(*common, least=-MAX_ITERATIONS, most=MAX_ITERATIONS)
        elif isinstance(default, int | float) and abs(default) <= MAX_ITERATIONS:
            yield Number(*common)
        elif isinstance(default, str) and default in choices:
            yield OneOf(
                *common,
                options={each: f"{name} = {each}" for each in choices if isinstance(each, str)},
            )
        elif isinstance(default, str):
            yield Text(*common)
