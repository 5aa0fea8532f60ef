"""The `klsf` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from types import ModuleType
from typing import NoReturn

from klsf_core.errors import AlgorithmError, InputError

_COMMANDS = {
    "app": "open the dashboard",
    "solve": "solve one instance",
    "generate": "write a random instance",
    "experiment": "run a study from a spec, resuming where it stopped",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See {self.prog} --help.")


def _module_of(command: str) -> ModuleType:
    """Only the chosen command is imported, so that `klsf app` starts without loading the solver."""
    if command == "app":
        from klsf_core.cli import app

        return app
    if command == "solve":
        from klsf_core.cli import solve

        return solve
    if command == "generate":
        from klsf_core.cli import generate

        return generate
    from klsf_core.cli import experiment

    return experiment


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = _Parser(
        prog="klsf", description="The k-labelled spanning forest problem.", allow_abbrev=False
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        # An abbreviated flag would stop working the day that a similar one is added.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if arguments and arguments[0] == name:
            module = _module_of(name)
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    try:
        options = parser.parse_args(arguments)
        return int(options.run(options))
    except (InputError, AlgorithmError) as error:
        print(f"klsf: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
