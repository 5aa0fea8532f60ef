"""A scripted student, who asks the server for the same things as a browser but draws nothing.

In a class each student's own machine draws the page, so that work must not load the server's.
"""

import asyncio
import re
import time
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from playwright.sync_api import Page
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

_CONNECTIONS = 6  # a browser opens this many to one server


class BrowserHabits:
    """What a real page asks the server for. It is noted here, so that students can repeat it."""

    def __init__(self, page: Page) -> None:
        self.files: list[str] = []
        self.last_request = BackMsg()
        page.on("request", lambda request: self.files.append(urlsplit(request.url).path))
        page.on("websocket", lambda socket: socket.on("framesent", self._note))

    def _note(self, payload: bytes | str) -> None:
        if isinstance(payload, bytes) and BackMsg.FromString(payload).rerun_script.is_auto_rerun:
            self.last_request = BackMsg.FromString(payload)


@dataclass
class Student:
    """One visit to a page. All times are in seconds since the visit began."""

    url: str
    page: str
    query: str
    habits: BrowserHabits
    page_at: float | None = None
    scripts_at: float | None = None  # when the scripts that draw the pictures had arrived
    forest_at: float | None = None
    frames: list[tuple[float, str]] = field(default_factory=list)  # each with its figures
    waits: list[float] = field(default_factory=list)  # from asking for a frame to its end
    texts: set[str] = field(default_factory=set)  # the top bar's line, and any error

    async def visit(self) -> None:
        """Open the page, and go on asking for frames until cancelled."""
        self._began, self._figures = time.monotonic(), ""
        self._asked_at: float | None = None
        self._timers: dict[str, tuple[float, asyncio.Task[None]]] = {}
        self._request = BackMsg()
        state = self._request.rerun_script
        state.page_name, state.query_string = self.page, self.query
        address = f"{self.url.replace('http', 'ws')}/_stcore/stream"
        async with (
            connect(address, max_size=None, proxy=None, open_timeout=None) as self._socket,
            asyncio.TaskGroup() as self._tasks,
        ):
            await self._socket.send(self._request.SerializeToString())
            state.widget_states.CopyFrom(self.habits.last_request.rerun_script.widget_states)
            while True:
                self._receive(ForwardMsg.FromString(await self._socket.recv(decode=False)))

    def _now(self) -> float:
        return time.monotonic() - self._began

    def _receive(self, message: ForwardMsg) -> None:
        state, element = self._request.rerun_script, message.delta.new_element
        match message.WhichOneof("type"):
            case "new_session" if not message.metadata.run.fragment_ids:
                self._stop_timers(*self._timers)  # the whole page is being drawn again
            case "auto_rerun":
                self._set_timer(message.auto_rerun.fragment_id, message.auto_rerun.interval)
            case "stop_auto_rerun":
                self._stop_timers(*message.stop_auto_rerun.fragment_ids)
            case "navigation":
                state.page_script_hash = message.navigation.page_script_hash
            case "page_info_changed":
                state.query_string = message.page_info_changed.query_string
            case "delta" if 'class="klsf-facts"' in element.html.body:
                self._figures = element.html.body
            case "delta" if 'class="klsf-line"' in element.html.body or element.HasField("alert"):
                self.texts.add(element.html.body or element.alert.body)
            case "delta" if element.bidi_component.id.endswith("-forest"):
                self.forest_at = self.forest_at or self._now()
            case "script_finished" if message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                self._end_frame()

    def _end_frame(self) -> None:
        if self.page_at is None:
            self.page_at = self._now()
            self._tasks.create_task(self._fetch_scripts())
        self.frames.append((self._now(), self._figures))
        if self._asked_at is not None:
            self.waits.append(self._now() - self._asked_at)
        self._asked_at = None

    def _set_timer(self, fragment: str, interval: float) -> None:
        """Like a browser, leave a timer alone if its interval is the same."""
        if fragment not in self._timers or self._timers[fragment][0] != interval:
            self._stop_timers(fragment)
            asking = self._ask_every(self._socket, fragment, interval)
            self._timers[fragment] = interval, self._tasks.create_task(asking)

    def _stop_timers(self, *fragments: str) -> None:
        for fragment in self._timers.keys() & fragments:
            self._timers.pop(fragment)[1].cancel()

    async def _ask_every(self, socket: ClientConnection, fragment: str, interval: float) -> None:
        """Like a browser, ask on time even if the last frame has not come yet."""
        state = self._request.rerun_script
        while True:
            await asyncio.sleep(interval)
            state.fragment_id, state.is_auto_rerun = fragment, True
            self._asked_at = self._asked_at or self._now()
            await socket.send(self._request.SerializeToString())

    async def _fetch_scripts(self) -> None:
        """Fetch klsf's scripts. Streamlit's own are left out: a browser keeps them for a year."""
        paths = [each for each in dict.fromkeys(self.habits.files) if "/component/" in each]
        await asyncio.gather(*(self._fetch(paths[at::_CONNECTIONS]) for at in range(_CONNECTIONS)))
        self.scripts_at = self._now()

    async def _fetch(self, paths: list[str]) -> None:
        server = urlsplit(self.url)
        reader, writer = await asyncio.open_connection(server.hostname, server.port, limit=2**22)
        try:
            for path in paths:
                request = f"GET {path} HTTP/1.1\r\nHost: {server.netloc}\r\n"
                writer.write(f"{request}Accept-Encoding: gzip\r\n\r\n".encode())
                head = await reader.readuntil(b"\r\n\r\n")
                length = re.match(rb"(?is)HTTP/1.1 200.*content-length: (\d+)", head)
                assert length, head
                await reader.readexactly(int(length[1]))
        finally:
            writer.close()
