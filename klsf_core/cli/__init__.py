"""The `klsf` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from types import ModuleType
from typing import NoReturn

from klsf_core.errors import AlgorithmError, InputError
from klsf_core.version import VERSION
from klsf_core.words import tolerate_any_console

_COMMANDS = {
    "app": "Open the dashboard in a browser.",
    "solve": "Choose at most k labels that leave as few components as possible.",
    "connect": "Find the fewest labels that connect as much as all labels do.",
    "check": "Check a label set that your own program found, in any language.",
    "template": "Print a short VNS, as a start for an algorithm of your own.",
    "generate": "Make a random labelled graph.",
    "experiment": "Run a study from a TOML file, or judge a folder of students' plug-ins.",
    "exercises": "Write a different exercise for each student, with answers and a Moodle file.",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def _module_of(command: str) -> ModuleType:
    """Import only the chosen command, so that `klsf app` starts without loading the solver."""
    module: ModuleType
    match command:
        case "app":
            from klsf_core.cli import app as module
        case "solve":
            from klsf_core.cli import solve as module
        case "connect":
            from klsf_core.cli import connect as module
        case "check":
            from klsf_core.cli import check as module
        case "template":
            from klsf_core.cli import template as module
        case "generate":
            from klsf_core.cli import generate as module
        case "experiment":
            from klsf_core.cli import experiment as module
        case "exercises":
            from klsf_core.cli import exercises as module
    return module


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Return the options of the command that the arguments name. Its function is in `run`."""
    parser = _Parser(
        prog="klsf", description="Solve the k-labelled spanning forest problem.", allow_abbrev=False
    )
    parser.add_argument("--version", action="version", version=f"klsf {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        # An abbreviated flag would stop working the day that a similar one is added.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if arguments and arguments[0] == name:
            module = _module_of(name)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
            # Words are left over if a flag stands between two paths. Only then do we use the
            # parser that allows this, because it does not understand "--".
            options, left_over = command.parse_known_args(arguments[1:])
            return command.parse_intermixed_args(arguments[1:]) if left_over else options
    return parser.parse_args(arguments)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command that the arguments name, and return its exit status."""
    tolerate_any_console()
    try:
        options = _parse(sys.argv[1:] if arguments is None else arguments)
        status = int(options.run(options))
        sys.stdout.flush()
        return status
    except (InputError, AlgorithmError) as error:
        print(f"klsf: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"klsf: {error.filename or 'Output'}: {error.strerror or error}.", file=sys.stderr)
        try:
            sys.stdout.flush()
        except OSError:
            sys.stdout = io.StringIO()  # without this, Python fails again when it exits
        return 2
    except KeyboardInterrupt:
        return 130
