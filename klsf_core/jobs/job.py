"""What a worker can run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, Literal, Protocol, TypedDict, TypeVar

Report = TypeVar("Report", covariant=True)
Pace = int | Literal["auto"] | None  # a number is iterations a second; None is full speed


class Controls(TypedDict, total=False):
    """What a page can change while a job runs."""

    stop: bool
    paused: bool
    pace: Pace


class Idle:
    """Yielded by a job that has nothing to do just now."""


class Job(Protocol[Report]):
    def work(self, controls: Controls) -> Iterator[Report | type[Idle] | None]:
        """Work in short slices, yielding a report, None or `Idle` after each.

        `controls` changes between slices. The job should end promptly once it holds "stop".
        """


@dataclass(frozen=True)
class Call(Generic[Report]):
    """A plain generator function as a job. It is simply abandoned when stopped."""

    function: Callable[..., Iterator[Report | None]]
    arguments: tuple[object, ...]

    def work(self, controls: Controls) -> Iterator[Report | None]:
        for report in self.function(*self.arguments):
            yield report
            if controls.get("stop"):
                return
