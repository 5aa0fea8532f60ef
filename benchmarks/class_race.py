"""Sixty scripted students open the same line-up's race at once."""

import asyncio
import json
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.browser import chromium, new_page, running_app
from benchmarks.common import Options, Row
from benchmarks.student import BrowserHabits, Student

_STUDENTS = 60
_TARGET_SECONDS = 15
_PATIENCE_SECONDS = 600  # a version that works each race out anew needs minutes
_RACE = "line_up=methods&run=1"
_TICK_SECONDS = 0.1


@dataclass
class _Racer(Student):
    """A student who waits for a race's result, and takes as long as a browser does to play it."""

    result_at: float | None = None
    is_refused: bool = False
    _play: dict[str, Any] | None = None  # as web/charts/race.js gets it

    def _receive(self, message: ForwardMsg) -> None:
        super()._receive(message)
        element = message.delta.new_element
        self.is_refused |= element.HasField("alert") and "busy" in element.alert.body
        if "**Finished.**" in element.markdown.body:
            self.result_at = self.result_at or self._now()
        if (chart := element.bidi_component).id.endswith("-shares"):
            play = json.loads(json.loads(chart.json)["view"]).get("play")
            if play and not self._play:
                self._tasks.create_task(self._play_to_end(message))
            self._play = play or self._play

    async def _play_to_end(self, drawn: ForwardMsg) -> None:
        """Play the steps that have arrived, once the scripts have. Then tell the server."""
        while self.scripts_at is None:
            await asyncio.sleep(_TICK_SECONDS)
        step, before = 0.0, self._now()
        while (play := self._play) and not (play["isWhole"] and step == len(play["steps"])):
            await asyncio.sleep(_TICK_SECONDS)
            now = self._now()
            step = min(step + (now - before) * play["stepsPerSecond"], len(play["steps"]))
            before = now
        assert play
        await self._tell(drawn, play["id"])


async def _attend(students: list[_Racer]) -> None:
    """Keep the students at their pages until each has the result or was refused."""
    async with asyncio.TaskGroup() as tasks:
        visits = [tasks.create_task(each.visit()) for each in students]
        with suppress(TimeoutError):
            async with asyncio.timeout(_PATIENCE_SECONDS):
                while not all(each.result_at or each.is_refused for each in students):
                    await asyncio.sleep(_TICK_SECONDS)
        for visit in visits:
            visit.cancel()


def _result_times(checkout: Path | None) -> list[float]:
    """Return when each student who was served had the result."""
    with running_app(folder=checkout) as app:
        with chromium() as browser:
            teacher = new_page(browser)
            habits = BrowserHabits(teacher)
            # A smaller race starts the workers, and leaves the students' race still to be done.
            teacher.goto(f"{app.url}/Compare?{_RACE}&budget=10000&seeds=5")
            teacher.get_by_text("Finished.").wait_for(timeout=300_000)
        habits.last_request = BackMsg()  # it has the teacher's budget and seeds
        while app.worker_load() > 0.05:
            time.sleep(1)
        students = [_Racer(app.url, "Compare", _RACE, habits) for _ in range(_STUDENTS)]
        asyncio.run(_attend(students))
    return [each.result_at for each in students if each.result_at]


def class_race(options: Options) -> Iterator[Row]:
    """Measure how many of the students get the result, and when the last has it."""
    what = "sixty students open the same line-up's race"
    for version, checkout in options.versions:
        times = _result_times(checkout)
        is_met = len(times) == _STUDENTS and max(times) <= _TARGET_SECONDS
        row = Row(what, f"all, within {_TARGET_SECONDS} s", _served(times), is_met)
        yield row.of_version(version)


def _served(times: list[float]) -> str:
    if not times:
        return "none is served"
    return (
        f"{len(times)} are served, the last after {max(times):.1f} s, median {median(times):.1f} s"
    )
