"""What `klsf app` changes in Streamlit's server: its host names, scripts and welcome."""

import socket
import sys
from contextlib import suppress
from urllib.parse import urlsplit

from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import config, net_util
from streamlit.web import bootstrap
from streamlit.web.server import server_util
from streamlit.web.server.starlette import starlette_app
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

from klsf_core.cli.kept_scripts import KeptScripts
from klsf_core.errors import InputError, quoted

_LOOPBACK_NAMES = ("localhost", "*.localhost", "127.0.0.1", "::1")
_EVERY_ADDRESS = ("0.0.0.0", "::")
_MOST_REPORTED = 50  # print only this many refused names, so that nobody can fill the terminal


def host_name(text: str) -> str:
    """Return the name in a Host header or in a whole URL, without its port."""
    with suppress(ValueError):
        if name := urlsplit(text if "//" in text else f"//{text}").hostname:
            return name
    raise InputError(f"{quoted(text)} is not a host name, such as klsf.example.org.")


def print_own_addresses() -> None:
    """Print our addresses in place of Streamlit's welcome, with no outside request."""
    # Streamlit would ask an outside service for our address when it meets an unknown origin.
    net_util.get_external_ip = net_util.get_internal_ip = lambda: None  # type: ignore[assignment]
    bootstrap._print_url = lambda is_running_hello: print(_welcome(), flush=True)


def accept_only(names: list[str]) -> None:
    """Answer only to this machine's own names, to `names`, and to `server.allowedHosts`.

    Otherwise a web page could point its own name at 127.0.0.1, and so reach the app.
    """
    usual_middleware = starlette_app.create_streamlit_middleware

    def middleware() -> list[Middleware]:
        # Streamlit calls this once it has read its own settings.
        _extend_option("server.allowedHosts", [*_LOOPBACK_NAMES, *_served_addresses(), *names])
        # A proxy that rewrites Host leaves its public name only in the Origin header.
        _extend_option("server.corsAllowedOrigins", [f"http://{name}" for name in names])
        return [Middleware(_HostCheck), *usual_middleware()]

    starlette_app.create_streamlit_middleware = middleware


def keep_scripts() -> None:
    """Compress each of our scripts once, and let browsers keep it."""
    usual_middleware = starlette_app.create_streamlit_middleware

    def middleware() -> list[Middleware]:
        *checks, compression = usual_middleware()
        return [*checks, Middleware(KeptScripts), compression]

    starlette_app.create_streamlit_middleware = middleware


class _HostCheck:
    """Refuses every request to an unknown name. Streamlit itself checks only its websocket."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._reported: set[str] = set()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan" or is_host_allowed(host := Headers(scope=scope).get("host")):
            return await self._app(scope, receive, send)
        name = "NAME"
        with suppress(InputError):
            name = ascii(host_name(host or ""))[1:-1][:253]
        message = f"klsf refused the host name {name}. To accept it, add: --allow-host {name}"
        if name not in self._reported and len(self._reported) < _MOST_REPORTED:
            self._reported.add(name)
            print(message, file=sys.stderr, flush=True)
        if scope["type"] == "websocket":
            return await send({"type": "websocket.close"})
        return await PlainTextResponse(message, 403)(scope, receive, send)


def _extend_option(option: str, values: list[str]) -> None:
    config.set_option(option, [*config.get_option(option), *values])


def _served_addresses() -> list[str]:
    """Return the addresses that the app listens on. If that is all of them, 127.x is left out."""
    address = config.get_option("server.address")
    if address not in _EVERY_ADDRESS:
        return [address]
    import psutil  # imported late, because the usual start does not need it

    is_up = {name: each.isup for name, each in psutil.net_if_stats().items()}
    return [
        each.address
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if is_up.get(name) and each.family == socket.AF_INET and not each.address.startswith("127.")
    ]


def _welcome() -> str:
    def url(address: str) -> str:
        return server_util.get_url(f"[{address}]" if ":" in address else address)

    address = config.get_option("server.address")
    if address not in _EVERY_ADDRESS:
        return f"klsf is running at {url(address)}\nPress Ctrl-C to stop it."
    students = [f"Students on your network can open {url(each)}" for each in _served_addresses()]
    return "\n".join(
        [
            f"klsf is running at {url('localhost')}",
            *(students or ["This machine is on no network, so students can't reach it yet."]),
            "Press Ctrl-C to stop it.",
        ]
    )
