"""Keeps the scripts that draw our pictures in memory, ready to send.

Streamlit reads and compresses such a file again for every request, and gives browsers no way to
keep it. Plotly alone is several megabytes, so a class that opens a page would wait for seconds.
"""

import asyncio
import re
from hashlib import sha256
from typing import NamedTuple

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_SCRIPT = re.compile(r"/component/.+\.(js|css)$")
_MOST_KEPT = 200  # a file has many spellings, and they must not fill the memory
_KEPT_HEADERS = ("content-type", "content-encoding", "vary")


class _Answer(NamedTuple):
    status: int
    body: bytes
    headers: dict[str, str]


class KeptScripts:
    """Middleware that asks Streamlit only once for each file of a component."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._kept: dict[tuple[str, bool], _Answer] = {}
        self._lock = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "GET" or not _SCRIPT.search(scope["path"]):
            return await self._app(scope, receive, send)
        asked = Headers(scope=scope)
        key = scope["path"], "gzip" in asked.get("accept-encoding", "")
        if not (response := self._kept.get(key)):
            async with self._lock:  # those who ask at the same moment wait for the first
                response = self._kept.get(key) or await self._fetch(scope, receive)
                if response.status == 200 and len(self._kept) < _MOST_KEPT:
                    self._kept[key] = response
        status, body, headers = response
        if status == 200 and asked.get("if-none-match") == headers["etag"]:
            status, body = 304, b""
        return await Response(body, status, headers)(scope, receive, send)

    async def _fetch(self, scope: Scope, receive: Receive) -> _Answer:
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        await self._app(scope, receive, collect)
        start, *parts = messages
        body = b"".join(part.get("body", b"") for part in parts)
        given = Headers(raw=start["headers"])
        headers = {name: given[name] for name in _KEPT_HEADERS if name in given}
        # A browser may keep the file, but asks each time whether it is still the same.
        headers |= {"cache-control": "no-cache", "etag": f'"{sha256(body).hexdigest()[:32]}"'}
        return _Answer(start["status"], body, headers)
