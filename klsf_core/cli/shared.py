"""What several commands need."""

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
        help="a Python file of your own algorithms; may be repeated",
    )


def hand_down_plugins(paths: list[Path]) -> None:
    if paths:
        os.environ[PLUGIN_VARIABLE] = os.pathsep.join(str(path.resolve()) for path in paths)


@contextmanager
def stop_on_interrupt() -> Iterator[Event]:
    """Ctrl-C sets the event, so that work ends tidily; a second one interrupts as usual."""
    stopping = Event()

    def ask_to_stop(*_: object) -> None:
        stopping.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    usual = signal.signal(signal.SIGINT, ask_to_stop)
    try:
        yield stopping
    finally:
        signal.signal(signal.SIGINT, usual)
