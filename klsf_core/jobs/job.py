"""Defines a job: a piece of work that a worker process can run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, Protocol, TypedDict, TypeVar

if TYPE_CHECKING:
    from klsf_core.algorithms.plugins.source import PluginCode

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


class PluginWatch(NamedTuple):
    """Marks a job that runs a plug-in. It gets a process to itself, which is ended if it hangs."""

    name: str
    stall_seconds: float  # how long the plug-in may go without yielding
    codes: tuple["PluginCode", ...] = ()  # the versions that the worker loads before the job starts
    verb: str = "yield"  # as in `Algorithm`

    def silence(self, seconds: float) -> str:
        """Return the start of the message about a plug-in that hangs."""
        return f"The plug-in {self.name} {self.verb}ed nothing for {round(seconds, 2):g} s"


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
