"""Interrupts a plug-in that has stopped yielding, so that `klsf solve` always ends.

Everywhere else a plug-in runs in a worker, which jobs/plugin_watch.py can end. Here it runs in the
command's own process, and may be waiting for `input`. So silence alone is no fault: the run must
also be past its time limit or Ctrl-C.
"""

import _thread
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from klsf_core.runs.search import Search

GRACE_SECONDS = 1.0  # how long after the time limit or Ctrl-C a plug-in may still yield
_POLL_SECONDS = 0.05
_MOST_INTERRUPTS = 40
_SIGNAL = getattr(signal, "SIGUSR1", signal.SIGTERM)  # Windows has no SIGUSR1
_MESSAGES = {
    "time": "The plug-in {name} did not {verb} after its time limit, so it was ended.",
    "user": "The plug-in {name} did not {verb} after Ctrl-C, so it was ended.",
}


class PluginHung(BaseException):
    """Ends a plug-in. It is not an `Exception`, so `except Exception` does not catch it."""


@contextmanager
def ending_if_hung(search: Search, stopping: threading.Event) -> Iterator[None]:
    """Raise `PluginHung` in the block if its plug-in runs on past the time limit or Ctrl-C.

    The plug-in stays in this process, where its `print` and `input` work as usual.
    """
    algorithm, finished, cause = search.algorithm, threading.Event(), ""

    def message(frame: FrameType | None) -> str:
        stack = traceback.walk_stack(frame) if frame else ()
        places = [(each.f_code.co_name, line) for each, line in stack]
        own = [(name, line) for name, line in places if name in algorithm.functions][:1]
        name = algorithm.plugin_name([name for name, _ in own])
        ended = _MESSAGES[cause].format(name=name, verb=algorithm.verb)
        return f"{ended} It was at line {own[0][1]}." if own else ended

    def interrupt(_: int, frame: FrameType | None) -> None:
        if cause and not finished.is_set():
            raise PluginHung(message(frame))

    def watch() -> None:
        nonlocal cause
        cause = _wait_until_overdue(search, stopping, finished)
        for _ in range(_MOST_INTERRUPTS):
            if finished.is_set():
                return
            _signal_main_thread()
            finished.wait(_POLL_SECONDS)
        # It has caught every interruption, so only ending the process will stop it.
        print(f"klsf: {message(None)}", file=sys.stderr, flush=True)
        os._exit(2)

    usual = signal.signal(_SIGNAL, interrupt)
    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
        signal.signal(_SIGNAL, usual)


def _wait_until_overdue(
    search: Search, stopping: threading.Event, finished: threading.Event
) -> str:
    """Wait until the run is late, and return what it ignored. Return "" if it ends in time."""
    limit, seconds, heard_at = search.limits.time_limit, search.seconds, time.monotonic()
    while not finished.wait(_POLL_SECONDS):
        if stopping.is_set():
            return "" if finished.wait(GRACE_SECONDS) else "user"
        if search.seconds != seconds:
            seconds, heard_at = search.seconds, time.monotonic()
        # This uses the wall clock, because a plug-in that sleeps or waits uses no CPU time.
        if limit and time.monotonic() - heard_at > max(limit - seconds, 0) + GRACE_SECONDS:
            return "time"
    return ""


def _signal_main_thread() -> None:
    if sys.platform == "win32":
        _thread.interrupt_main(_SIGNAL)
    else:
        signal.pthread_kill(threading.main_thread().ident or 0, _SIGNAL)  # it also ends a sleep
