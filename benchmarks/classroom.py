"""A hundred scripted students open a run at once, beside a teacher who works in Chromium."""

import asyncio
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median
from threading import Event

from playwright.sync_api import Locator, Page

from benchmarks.browser import (
    ENDLESS,
    button,
    chromium,
    new_page,
    play_button,
    running_app,
    stop_button,
)
from benchmarks.common import Options, Row
from benchmarks.playing import frame_gaps
from benchmarks.student import BrowserHabits, Student
from benchmarks.timing import MEDIUM, change_k, says, seconds_until

_STUDENTS = 100
_WATCH_SECONDS = 12
_RUSH_SECONDS = 12  # by then the students have their first frames
_MEDIAN_SECONDS, _WORST_SECONDS = 4, 6  # for the first frame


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


def _spread(what: str, times: Sequence[float], limit: float | None = None) -> Row:
    measured = f"median {median(times):.2f} s, worst {max(times):.2f} s"
    return Row(
        what, f"≤ {limit} s" if limit else "", measured, max(times) <= limit if limit else None
    )


def _first_frames(what: str, students: Sequence[Student]) -> Row:
    """A student's first frame needs both the start of the run and the scripts that draw it."""
    times = [max(s.news[0], s.scripts_at) for s in students if s.news and s.scripts_at]
    measured = f"{len(times)} served; median {median(times):.2f} s, worst {max(times):.2f} s"
    is_quick = median(times) <= _MEDIAN_SECONDS and max(times) <= _WORST_SECONDS
    target = f"all; median ≤ {_MEDIAN_SECONDS} s, worst ≤ {_WORST_SECONDS} s"
    return Row(what, target, measured, len(times) == len(students) and is_quick)


def _press(page: Page, control: Locator, answer: str) -> float:
    return seconds_until(page, control.click, says(answer))


def _rows(checkout: Path | None) -> Iterator[Row]:
    with chromium() as browser, running_app(folder=checkout) as app:
        teacher = new_page(browser)
        habits, press = BrowserHabits(teacher), partial(_press, teacher)
        # In older versions these two are Streamlit's buttons.
        pause = play_button(teacher).or_(button(teacher, "pause"))
        stop = stop_button(teacher).or_(button(teacher, "stop"))
        teacher.goto(f"{app.url}/Run?{MEDIUM}&graph_seed=999&{ENDLESS}")
        teacher.wait_for_selector(".klsf-graph[data-components]", timeout=120_000)
        time.sleep(5)  # the server finishes starting, and the search for the optimum ends
        alone = frame_gaps(teacher, 3)
        press(pause, "is paused")  # a teacher's browser is not on the server's cores

        same = [Student(app.url, "Run", "run=1", habits) for _ in range(_STUDENTS)]
        with _room(same):
            time.sleep(_RUSH_SECONDS)
        time.sleep(5)

        seeds = range(1, _STUDENTS + 1)
        links = [f"{MEDIUM}&graph_seed={seed}&{ENDLESS}" for seed in seeds]
        students = [Student(app.url, "Run", link, habits) for link in links]
        with _room(students):
            time.sleep(_RUSH_SECONDS)
            presses = [press(pause, "is running")]
            time.sleep(5)
            crowded = frame_gaps(teacher, _WATCH_SECONDS)
            presses += [press(pause, "is paused"), press(pause, "is running")]
            stopping = press(stop, "stopped")
            changes_of_k = [change_k(teacher, k) for k in (3, 4, 5, 6, 7, 9, 10, 11, 8)]
    for seed, student in zip(seeds, students, strict=True):
        assert all(f"seed {seed}<" in text or "busy" in text for text in student.texts)
    yield _first_frames(f"{_STUDENTS} students open the default run: their first frame", same)
    yield _first_frames("each opens an endless run on a graph of their own", students)
    pieces = [later - at for each in students for at, later in pairwise(each.news)]
    yield _spread("the time between their later news from the server", pieces)
    yield _spread("the gap between the teacher's frames, alone", alone)
    row = _spread("the same gap among the students", crowded)
    yield row._replace(target="as alone", met=median(crowded) <= 1.25 * median(alone))
    yield _spread("the teacher's Pause and Play", presses, 2)
    yield _spread("the teacher's Stop", [stopping], 2)
    yield _spread("the teacher changes k", changes_of_k, 2)


def classroom(options: Options) -> Iterator[Row]:
    for version, checkout in options.versions:
        for row in _rows(checkout):
            yield row.of_version(version)
