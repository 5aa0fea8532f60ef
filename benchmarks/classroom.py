"""Thirty students run at full speed while a teacher, in Chromium, changes k.

In a class each student's own machine draws the page. So the students here only speak
Streamlit's protocol, asking for live frames as a browser would.
"""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from statistics import median
from threading import Event

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

from benchmarks.browser import ENDLESS, App, chromium, new_page, running_app
from benchmarks.common import Options, Row
from benchmarks.timing import MEDIUM, change_k, within

_STUDENTS = 30


def _student(app: App, seed: int, is_running: Event, is_over: Event) -> list[float]:
    """How long each request waited. Fails if it is shown another student's graph."""
    request, interval, asked_at = BackMsg(), 0.0, time.monotonic()
    waits, waiting_since = [], [asked_at]
    state = request.rerun_script
    state.page_name, state.query_string = "Run", f"{MEDIUM}&graph_seed={seed}&{ENDLESS}"
    with connect(
        f"{app.url.replace('http', 'ws')}/_stcore/stream", max_size=None, proxy=None
    ) as socket:
        socket.send(request.SerializeToString())
        while not is_over.is_set():
            if interval and time.monotonic() - asked_at > interval:
                waiting_since.append(asked_at := time.monotonic())
                socket.send(request.SerializeToString())
            with suppress(TimeoutError):
                message = ForwardMsg.FromString(socket.recv(timeout=0.05, decode=False))
                html = message.delta.new_element.html.body
                if message.HasField("auto_rerun"):
                    interval = message.auto_rerun.interval
                    state.fragment_id, state.is_auto_rerun = message.auto_rerun.fragment_id, True
                elif message.HasField("navigation"):
                    state.page_script_hash = message.navigation.page_script_hash
                elif message.HasField("page_info_changed"):
                    state.query_string = message.page_info_changed.query_string
                elif "klsf-line" in html and "Random graph" in html:
                    assert f"seed {seed}<" in html
                elif "klsf-facts" in html:
                    waits += [time.monotonic() - since for since in waiting_since[:1]]
                    waiting_since.clear()
                    if "is running" in html:
                        is_running.set()
    return waits


def classroom(options: Options) -> Iterator[Row]:
    is_over, running = Event(), [Event() for _ in range(_STUDENTS)]
    with chromium() as browser, running_app() as app, ThreadPoolExecutor(_STUDENTS) as threads:
        try:
            teacher = new_page(browser)
            teacher.goto(f"{app.url}/Run?{MEDIUM}&graph_seed=99")
            teacher.wait_for_selector(".klsf-graph[data-components]", timeout=90_000)
            started = time.monotonic()
            students = [
                threads.submit(_student, app, seed, each, is_over)
                for seed, each in enumerate(running, 1)
            ]
            assert all(each.wait(60) for each in running)
            moving = time.monotonic() - started
            times = [change_k(teacher, k) for k in (3, 4, 5, 6, 7, 9, 10, 11) * 2]
        finally:
            is_over.set()
        waits = [student.result() for student in students]
    yield within(
        "thirty students open a run at once: the page",
        max(each[0] for each in waits),
        2,
        " at worst",
    )
    yield Row("all their runs are moving after", "", f"{moving:.1f} s", None)
    later = [wait for each in waits for wait in each[1:]]
    detail = f" at worst, median {median(later):.2f} s"
    yield within("their later frames", max(later), 2, detail)
    detail = f" at worst, median {median(times):.2f} s"
    yield within("the teacher changes k beside them", max(times), 2, detail)
