"""Defines a job: a piece of work that a worker process can run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, Literal, Protocol, TypedDict, TypeVar

from klsf_core.jobs.plugin_watch import PluginWatch

Report = TypeVar("Report", covariant=True)
Pace = int | Literal["auto"] | None  # a number is iterations per second; None is full speed


class Controls(TypedDict, total=False):
    """What a page can change while a job runs."""

    stop: bool
    paused: bool
    pace: Pace
    received: int  # the number of the last moment that the browser has


class Idle:
    """Yielded by a job that has nothing to do just now."""


class Job(Protocol[Report]):
    """The methods that a job must have. It is pickled to be sent to its worker."""

    @property
    def plugin(self) -> PluginWatch | None:
        """The plug-in to watch, or None if the job runs only built-in code."""

    def work(self, controls: Controls) -> Iterator[Report | type[Idle] | None]:
        """Work in short slices, yielding a report, None or `Idle` after each.

        `controls` changes between slices. The job should end promptly once it holds "stop".
        """


@dataclass(frozen=True)
class Call(Generic[Report]):
    """A job that runs a generator function. When it is stopped, no more values are taken."""

    function: Callable[..., Iterator[Report | None]]
    arguments: tuple[object, ...]
    plugin: PluginWatch | None = None

    def work(self, controls: Controls) -> Iterator[Report | None]:
        for report in self.function(*self.arguments):
            yield report
            if controls.get("stop"):
                return
