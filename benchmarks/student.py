"""A scripted student, who asks the server for the same things as a browser but draws nothing.

In a class each student's own machine draws the page, so that work must not load the server's.
"""

import asyncio
import json
import re
import time
from collections.abc import Coroutine
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Page
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

_CONNECTIONS = 6  # a browser opens this many to one server


class BrowserHabits:
    """What a real page asks the server for. It is noted here, so that students can repeat it."""

    def __init__(self, page: Page) -> None:
        self.files: list[str] = []
        self.last_request = BackMsg()
        self.requests = 0  # how often it has asked for the page, or for a part of it
        page.on("request", lambda request: self.files.append(urlsplit(request.url).path))
        page.on("websocket", lambda socket: socket.on("framesent", self._note))

    def _note(self, payload: bytes | str) -> None:
        if isinstance(payload, bytes) and BackMsg.FromString(payload).HasField("rerun_script"):
            self.requests += 1
            if BackMsg.FromString(payload).rerun_script.fragment_id:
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
    news: list[float] = field(default_factory=list)  # when something new of a run arrived
    texts: set[str] = field(default_factory=set)  # the top bar's line, and any error

    async def visit(self) -> None:
        """Open the page, and go on asking for frames until cancelled."""
        self._began, self._figures = time.monotonic(), ""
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
            case "auto_rerun":  # only in older versions, which a benchmark may measure too
                self._set_timer(message.auto_rerun.fragment_id, message.auto_rerun.interval)
            case "stop_auto_rerun":
                self._stop_timers(*message.stop_auto_rerun.fragment_ids)
            case "navigation":
                state.page_script_hash = message.navigation.page_script_hash
            case "page_info_changed":
                state.query_string = message.page_info_changed.query_string
            case "delta" if 'class="klsf-facts"' in element.html.body:
                if "is running" in element.html.body and element.html.body != self._figures:
                    self._figures = element.html.body
                    self.news.append(self._now())
            case "delta" if 'class="klsf-line"' in element.html.body or element.HasField("alert"):
                self.texts.add(element.html.body or element.alert.body)
            case "delta" if (timer := element.bidi_component).id.endswith("-live-timer"):
                ringing = self._tell_later(message, json.loads(timer.json)["seconds"], self._now())
                self._ask_once(message.delta.fragment_id, ringing)
            case "delta" if (view := element.bidi_component).id.endswith("-run-view"):
                self._take_piece(message, json.loads(json.loads(view.json)["view"]))
            case "script_finished" if message.script_finished != message.FINISHED_EARLY_FOR_RERUN:
                self._end_frame()

    def _end_frame(self) -> None:
        if self.page_at is None:
            self.page_at = self._now()
            self._tasks.create_task(self._fetch_scripts())

    def _take_piece(self, message: ForwardMsg, piece: dict[str, Any]) -> None:
        """Like run-playback.js at full speed, ask for more while the run is still coming."""
        if not (run := piece["run"]):
            return
        if run["moments"]:
            self.news.append(self._now())
        if piece["isComing"]:
            sent = {
                "number": piece["answers"] + 1,
                "setup": piece["setupKey"],
                "run": run["key"],
                "recording": run["recording"],
                "received": run["last"],
                "shown": run["after"],
                "state": "playing",
                "pace": "",
            }
            asking = self._tell_later(message, piece["wait"], sent)
            self._ask_once(message.delta.fragment_id, asking)

    def _ask_once(self, fragment: str, asking: Coroutine[None, None, None]) -> None:
        self._stop_timers(fragment)
        self._timers[fragment] = 0, self._tasks.create_task(asking)

    async def _tell_later(self, drawn: ForwardMsg, delay: float, value: object) -> None:
        await asyncio.sleep(delay)
        await self._tell(drawn, value)

    async def _tell(self, drawn: ForwardMsg, value: object) -> None:
        """Send a value from the component that this message drew."""
        state, component = self._request.rerun_script, drawn.delta.new_element.bidi_component.id
        widgets = state.widget_states.widgets
        own = next((each for each in widgets if each.id == component), None)
        (own or widgets.add(id=component)).json_value = json.dumps({"told": value})
        state.fragment_id, state.is_auto_rerun = drawn.delta.fragment_id, False
        await self._socket.send(self._request.SerializeToString())

    def _set_timer(self, fragment: str, interval: float) -> None:
        """Like a browser, leave a timer alone if its interval is the same."""
        if fragment not in self._timers or self._timers[fragment][0] != interval:
            self._stop_timers(fragment)
            asking = self._ask_every(fragment, interval)
            self._timers[fragment] = interval, self._tasks.create_task(asking)

    def _stop_timers(self, *fragments: str) -> None:
        for fragment in self._timers.keys() & fragments:
            self._timers.pop(fragment)[1].cancel()

    async def _ask_every(self, fragment: str, interval: float) -> None:
        """Like a browser, ask on time even if the last frame has not come yet."""
        state = self._request.rerun_script
        while True:
            await asyncio.sleep(interval)
            state.fragment_id, state.is_auto_rerun = fragment, True
            await self._socket.send(self._request.SerializeToString())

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
