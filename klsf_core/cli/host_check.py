"""Decides which host names `klsf app` answers to, and which web pages may connect to it.

Without this check, a foreign web page could point its own name at 127.0.0.1, and so reach the app.
"""

import os
import sys
from contextlib import suppress
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from klsf_core.cli.welcome import served_addresses
from klsf_core.errors import InputError, quoted
from klsf_core.paths import HOSTS_VARIABLE

ANY_HOST = "*"
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")
_MOST_REPORTED = 50  # print only this many refused names, so that nobody can fill the terminal


def host_name(text: str) -> str:
    """Return the name in a Host header or in a whole URL, without its port."""
    with suppress(ValueError):
        parts = urlsplit(text if "//" in text else f"//{text}")
        if parts.hostname and "@" not in parts.netloc:
            return parts.hostname.rstrip(".")
    raise InputError(f"{quoted(text)} is not a host name, such as klsf.example.org.")


class HostCheck:
    """Middleware that refuses every request to an unknown name, and websockets of foreign pages."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._reported: set[str] = set()
        given = os.environ.pop(HOSTS_VARIABLE, "").split()  # this tells the pages that we are here
        configured = (each.strip(" .").lower() for each in st.get_option("server.allowedHosts"))
        self._configured = list(filter(None, configured))
        if given == [ANY_HOST]:
            self._hosts, given = self._configured or given, []
        else:
            own = [*_LOOPBACK_NAMES, "*.localhost", *served_addresses()]
            self._hosts = [*own, *given, *self._configured]
        # A proxy that rewrites Host leaves its public name only in the Origin header.
        origins = [*st.get_option("server.corsAllowedOrigins")]
        origins.append(st.get_option("browser.serverAddress"))
        self._origins = {*_LOOPBACK_NAMES, *given, *map(_name_in, origins)} - {""}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        host = headers.get("host", "")
        refusal = None if self._is_known(host) else self._reported_refusal(host)
        if scope["type"] != "websocket":
            answer = PlainTextResponse(refusal, 403) if refusal else self._app
            return await answer(scope, receive, send)
        if refusal or not self._may_connect(headers.get("origin"), host):
            return await send({"type": "websocket.close"})
        return await self._app(self._as_accepted(scope, host), receive, send)

    def _is_known(self, host: str) -> bool:
        name = _name_in(host)
        has_known_end = any(name.endswith(each[1:]) for each in self._hosts if each[:2] == "*.")
        return ANY_HOST in self._hosts or name in self._hosts or has_known_end

    def _may_connect(self, origin: str | None, host: str) -> bool:
        """Say whether the page at `origin` is one of ours. Only browsers send an origin."""
        if origin is None or not st.get_option("server.enableCORS"):
            return True
        return origin.partition("//")[2] == host or _name_in(origin) in self._origins

    def _as_accepted(self, scope: Scope, host: str) -> Scope:
        """Return a websocket's request in a form that passes Streamlit's own, second check.

        That check does not know our names. It would also ask an outside service for this machine's
        address, if it met an origin that it does not know.
        """
        others = [each for each in scope["headers"] if each[0] not in (b"host", b"origin")]
        if self._configured:
            host = f"[{self._configured[0]}]" if ":" in self._configured[0] else self._configured[0]
        return {**scope, "headers": [(b"host", host.encode()), *others]}

    def _reported_refusal(self, host: str) -> str:
        name = ascii(_name_in(host))[1:-1][:253] or "NAME"
        message = f"klsf refused the host name {name}. To accept it, add: --allow-host {name}"
        if name not in self._reported and len(self._reported) < _MOST_REPORTED:
            self._reported.add(name)
            print(message, file=sys.stderr, flush=True)
        return message


def _name_in(text: str) -> str:
    """Return the host name, or an empty text, which matches no name."""
    with suppress(InputError):
        return host_name(text)
    return ""
