"""Serves the scripts that draw our pictures, and keeps them in memory, ready to send.

Streamlit would read and compress such a file again for every request, and give browsers no way to
keep it. Plotly alone is several megabytes, so a class that opens a page would wait for seconds.
"""

import asyncio
import gzip
import re
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from klsf_core.figures.assets import SERVED_FILES

# Streamlit puts a module's name and a full stop before the name that we give a folder.
_ADDRESS = re.compile(r"/component/(?:[^/]*\.)?(\w+)/(.+)$")
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


class _Script(NamedTuple):
    plain: bytes
    compressed: bytes
    tag: str


def _load(path: Path) -> _Script:
    plain = path.read_bytes()
    return _Script(plain, gzip.compress(plain, 5), f'W/"{sha256(plain).hexdigest()[:32]}"')


class KeptScripts:
    """Middleware that answers the requests for our scripts. It reads each file only once."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._paths = {(each.folder_name, each.name): path for path, each in SERVED_FILES.items()}
        self._scripts: dict[Path, asyncio.Task[_Script]] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        match = _ADDRESS.search(scope["path"]) if scope.get("method") == "GET" else None
        if not (path := match and self._paths.get((match[1], match[2]))):
            return await self._app(scope, receive, send)
        if path not in self._scripts:  # those who ask at the same moment wait for the same task
            self._scripts[path] = asyncio.create_task(asyncio.to_thread(_load, path))
        script, asked = await asyncio.shield(self._scripts[path]), Headers(scope=scope)
        # A browser may keep the file, but asks each time whether it is still the same.
        headers = {"cache-control": "no-cache", "etag": script.tag, "vary": "Accept-Encoding"}
        status, body = 200, script.plain
        if asked.get("if-none-match") == script.tag:
            status, body = 304, b""
        elif "gzip" in asked.get("accept-encoding", ""):
            body, headers["content-encoding"] = script.compressed, "gzip"
        await Response(body, status, headers, _MEDIA_TYPES[path.suffix])(scope, receive, send)
