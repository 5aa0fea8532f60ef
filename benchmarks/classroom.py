"""Sixty scripted students run at full speed, beside a teacher who works in Chromium."""

import asyncio
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import groupby, pairwise
from statistics import median
from threading import Event

from playwright.sync_api import Page

from benchmarks.browser import ENDLESS, button, chromium, new_page, running_app
from benchmarks.common import Options, Row
from benchmarks.student import BrowserHabits, Student
from benchmarks.timing import MEDIUM, change_k, says, seconds_until, within

_STUDENTS = 60
_WATCH_SECONDS = 12
_LONGEST_GAP_SECONDS = 4  # a picture that stands still for longer seems to have stopped
# The times at which the chart was given a longer run to draw.
_WATCH_CHART = """async (seconds) => {
    const [times, end] = [[], performance.now() + 1000 * seconds];
    const chart = () => document.querySelector(".st-key-convergence .js-plotly-plot");
    const reach = () => chart()?.data[1].x.at(-1);
    for (let last = reach(); performance.now() < end; await new Promise((go) => setTimeout(go, 10)))
        if (last !== (last = reach())) times.push(performance.now() / 1000);
    return times;
}"""


@contextmanager
def _room(students: Sequence[Student]) -> Iterator[None]:
    """All the students open their pages at once, and leave at the end of the block."""
    is_over = Event()

    async def attend() -> None:
        async with asyncio.TaskGroup() as tasks:
            visits = [tasks.create_task(student.visit()) for student in students]
            await asyncio.to_thread(is_over.wait)
            for visit in visits:
                visit.cancel()

    with ThreadPoolExecutor(1) as thread:
        attending = thread.submit(asyncio.run, attend())
        try:
            yield
        finally:
            is_over.set()
        attending.result()


def _gaps(times: Sequence[float]) -> list[float]:
    return [later - earlier for earlier, later in pairwise(times)]


def _chart_gaps(page: Page, seconds: float) -> list[float]:
    return _gaps(page.evaluate(_WATCH_CHART, seconds)) or [seconds]


def _changes(student: Student) -> list[float]:
    """The times of the frames that showed a running search, with new figures."""
    running = [frame for frame in student.frames if "is running" in frame[1]]
    return [next(same)[0] for _, same in groupby(running, key=lambda frame: frame[1])]


def _worst(what: str, times: Sequence[float], limit: float | None = None) -> Row:
    detail = f" at worst, median {median(times):.2f} s"
    if limit is None:
        return Row(what, "", f"{max(times):.2f} s{detail}", None)
    return within(what, max(times), limit, detail)


def _press(page: Page, key: str, answer: str) -> float:
    return seconds_until(page, button(page, key).click, says(answer))


def classroom(options: Options) -> Iterator[Row]:
    with chromium() as browser, running_app() as app:
        teacher = new_page(browser)
        habits, press = BrowserHabits(teacher), partial(_press, teacher)
        teacher.goto(f"{app.url}/Run?{MEDIUM}&graph_seed=99&{ENDLESS}")
        teacher.wait_for_selector(".klsf-graph[data-components]", timeout=90_000)
        time.sleep(5)  # the server finishes starting, and the search for the optimum ends
        alone = median(_chart_gaps(teacher, 3))
        students = [
            Student(app.url, "Run", f"{MEDIUM}&graph_seed={seed}&{ENDLESS}", habits)
            for seed in range(1, _STUDENTS + 1)
        ]
        with _room(students):
            began = time.monotonic()
            in_rush = [press("pause", "is paused"), press("pause", "is running")]
            crowded = _chart_gaps(teacher, _WATCH_SECONDS)
            buttons = [("pause", "is paused"), ("pause", "is running"), ("stop", "stopped")]
            presses = [press(*each) for each in buttons]
            changes_of_k = [change_k(teacher, k) for k in (3, 4, 5, 6, 7, 9, 10, 11, 8)]
            start = press("run", "is running")
            stayed = time.monotonic() - began
        time.sleep(5)
        afterwards = median(_chart_gaps(teacher, 3))
    for seed, student in enumerate(students, 1):
        assert all(f"seed {seed}<" in text for text in student.texts), student.texts
    changes = [[*_changes(student), stayed] for student in students]
    yield _worst(
        "sixty students open a run at once: the page", [s.page_at or stayed for s in students], 3
    )
    yield _worst("the scripts that draw its pictures", [s.scripts_at or stayed for s in students])
    yield _worst("their first forest", [s.forest_at or stayed for s in students])
    yield _worst("the first frame of their runs", [each[0] for each in changes])
    yield _worst("the wait for each later frame", [w for s in students for w in s.waits], 2)
    yield _worst(
        "the gap between a student's frames",
        [gap for student in students for gap in _gaps([at for at, _ in student.frames])],
    )
    yield _worst(
        "the gap between frames that show something new",
        [gap for each in changes for gap in _gaps(each)] or [stayed],
        _LONGEST_GAP_SECONDS,
    )
    yield _worst("the same gap on the teacher's chart", crowded, _LONGEST_GAP_SECONDS)
    yield _worst("the teacher's Pause and Resume while the pages open", in_rush, 2)
    yield _worst("the teacher's Pause, Resume, Stop and Run after that", [*presses, start], 2)
    yield _worst("the teacher changes k", changes_of_k, 2)
    yield Row(
        "the teacher's frames per second, before the students come and 5 s after they leave",
        "≥ 90% of before",
        f"{1 / alone:.1f} and {1 / afterwards:.1f}",
        alone >= 0.9 * afterwards,
    )
