"""klsf app"""

import argparse
import gc
import threading

from klsf_core.cli.shared import add_plugin_argument, hand_down_plugins
from klsf_core.errors import InputError, whole_number
from klsf_core.paths import APP_ROOT


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="by default 8501, or the next one free")
    parser.add_argument(
        "--address",
        default="127.0.0.1",
        help="this machine's address on the classroom network; there is no login",
    )
    parser.add_argument("--no-browser", action="store_true", help="don't open a browser")
    add_plugin_argument(parser)


def run(options: argparse.Namespace) -> int:
    for path in options.plugin:
        if not path.is_file():
            raise InputError(f"There is no plug-in file {path}.")
    hand_down_plugins(options.plugin)
    command = ["run", str(APP_ROOT / "app.py"), "--server.address", options.address]
    if options.port is not None:
        command += ["--server.port", str(whole_number("The port", options.port, 1, 65535))]
    if options.no_browser:
        command += ["--server.headless", "true"]
    gc.disable()  # importing makes many objects and no garbage
    from streamlit import net_util
    from streamlit.web import cli

    gc.freeze()
    gc.enable()
    # Streamlit would ask an outside service for our address when it meets an unknown origin.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    threading.Thread(target=_import_for_home_page, daemon=True).start()
    cli.main(command, prog_name="streamlit", standalone_mode=False)
    return 0


def _import_for_home_page() -> None:
    """Beside Streamlit's own start, so that the first visitor does not wait for it."""
    import klsf_core.scenarios.examples  # noqa: F401
