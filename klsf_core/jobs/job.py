"""What a worker can run."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol


class Idle:
    """Yielded by a job that has nothing to do just now."""


class Job(Protocol):
    def work(self, controls: dict[str, Any]) -> Iterator[Any]:
        """Work in short slices, yielding a report, None or `Idle` after each.

        `controls` changes between slices. The job should end promptly once it holds "stop".
        """


@dataclass(frozen=True)
class Call:
    """A plain generator function as a job. It is simply abandoned when stopped."""

    function: Callable[..., Iterator[Any]]
    arguments: tuple[Any, ...]

    def work(self, controls: dict[str, Any]) -> Iterator[Any]:
        for report in self.function(*self.arguments):
            yield report
            if controls.get("stop"):
                return
