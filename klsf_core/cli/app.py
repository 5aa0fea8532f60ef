"""The `klsf app` command, which serves the dashboard."""

import argparse
import gc
import os
import runpy
import signal
import sys
import threading
from pathlib import Path

from klsf_core.cli.common_options import add_plugin_argument, share_plugins_with_workers
from klsf_core.errors import InputError, whole_number
from klsf_core.jobs.cores import WORKERS_VARIABLE
from klsf_core.paths import APP_ROOT, HOSTS_VARIABLE, LESSON_VARIABLE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=int, help="the port to listen on (default: 8501, or the next free port)"
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    add_plugin_argument(parser)
    parser.add_argument(
        "--lesson",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="a lesson of your own, which the Home page then offers (can be repeated)",
    )
    serving = parser.add_argument_group("serving other people (the app has no login)")
    serving.add_argument(
        "--address",
        help="this machine's address on the classroom network, or 0.0.0.0 for all its addresses",
    )
    serving.add_argument(
        "--allow-host",
        action="append",
        default=[],
        metavar="NAME",
        help="a host name that visitors may use, such as that of a proxy (can be repeated)",
    )
    serving.add_argument("--base-path", metavar="PATH", help="serve the app under /PATH")
    serving.add_argument(
        "--workers", type=int, metavar="N", help="use at most N cores for solving (default: all)"
    )


def run(options: argparse.Namespace) -> int:
    for path in options.plugin:
        if not path.is_file():
            raise InputError(f"There is no plug-in file {path}.")
    share_plugins_with_workers(options.plugin)
    if options.lesson:
        _add_lessons(options.lesson)
    if options.workers is not None:
        workers = whole_number("The number of workers", options.workers, 1)
        os.environ[WORKERS_VARIABLE] = str(workers)
    command = _streamlit_command(options)
    gc.disable()  # imports make many objects but no garbage, so collecting would only waste time
    from klsf_core.cli.host_check import ANY_HOST, host_name

    gc.freeze()
    gc.enable()
    names = " ".join(map(host_name, options.allow_host))
    os.environ[HOSTS_VARIABLE] = names or (ANY_HOST if options.address else "localhost")
    threading.Thread(target=_import_for_home_page, daemon=True).start()
    for each in (signal.SIGINT, signal.SIGTERM):  # the server passes these on after it has stopped
        signal.signal(each, lambda *_: sys.exit(0))
    sys.argv = ["streamlit", *command]
    runpy.run_module("streamlit", run_name="__main__")  # the same as `python -m streamlit`
    return 0


def _add_lessons(paths: list[Path]) -> None:
    """Check the lessons, and pass them on to the app. Only this needs the slow imports."""
    from klsf_core.algorithms.plugins.loading import load_inherited_plugins
    from klsf_core.course.lesson_check import check_lesson, lesson_warnings
    from klsf_core.store.graph_store import load_graph

    load_inherited_plugins()  # a lesson may use them
    for path in paths:
        check_lesson(path, load_graph)
        for warning in lesson_warnings(path, load_graph):
            print(f"klsf: {path.name}: {warning}", file=sys.stderr)
    os.environ[LESSON_VARIABLE] = os.pathsep.join(str(path.resolve()) for path in paths)


def _streamlit_command(options: argparse.Namespace) -> list[str]:
    command = ["run", str(APP_ROOT / "served_app.py")]
    command += ["--server.address", options.address or "127.0.0.1"]
    command += ["--logger.hideWelcomeMessage", "true"]  # this also hides Streamlit's advertising
    if options.port is not None:
        command += ["--server.port", str(whole_number("The port", options.port, 1, 65535))]
    if options.base_path:
        command += ["--server.baseUrlPath", options.base_path.strip("/")]
    if options.no_browser:
        command += ["--server.headless", "true"]
    return command


def _import_for_home_page() -> None:
    """Import the home page's modules while Streamlit starts, so that no visitor waits for them."""
    import klsf_core.scenarios.examples  # noqa: F401
