"""Options and helpers that several commands share."""

import argparse
import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event

from klsf_core.paths import PLUGIN_VARIABLE


def add_plugin_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--plugin",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="load your own algorithms from this Python file (can be repeated)",
    )


def add_seed_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed",
        type=int,
        default=1,
        metavar="S",
        help="the number that decides the random choices (default: 1)",
    )


def add_json_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def add_workers_argument(parser: argparse.ArgumentParser, work: str) -> None:
    parser.add_argument(
        "--workers",
        type=int,
        default=1,
        metavar="N",
        help=f"share {work} among N cores (default: 1)",
    )


def share_plugins_with_workers(paths: list[Path]) -> None:
    """List the plug-in files in the environment, so that the app and its workers load them."""
    if paths:
        os.environ[PLUGIN_VARIABLE] = os.pathsep.join(str(path.resolve()) for path in paths)


@contextmanager
def stop_on_interrupt() -> Iterator[Event]:
    """Give an event that Ctrl-C sets, so that the work can end cleanly.

    A second Ctrl-C interrupts the program as usual.
    """
    stopping = Event()

    def ask_to_stop(*_: object) -> None:
        stopping.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    usual = signal.signal(signal.SIGINT, ask_to_stop)
    try:
        yield stopping
    finally:
        signal.signal(signal.SIGINT, usual)
