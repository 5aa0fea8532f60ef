"""The public instances, and the row that every benchmark reports."""

import csv
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from tqdm import tqdm

from klsf_core import Instance, read_instances

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


class Row(NamedTuple):
    what: str
    target: str
    measured: str
    met: bool | None  # None: there is no target, or it could not be judged

    def of_version(self, version: str) -> "Row":
        """Return the row for one of `Options.versions`. Only our own version has targets."""
        return Row(version + self.what, "", self.measured, None) if version else self


@dataclass(frozen=True)
class Options:
    data: Path
    peer: Path | None
    workers: int
    beside: Path | None = None  # a checkout of another version, for `running_app(folder=...)`

    @property
    def versions(self) -> list[tuple[str, Path | None]]:
        """The checkouts to measure, this one first. Each has the words that start its rows."""
        return [("", None), *([(f"{self.beside.name}: ", self.beside)] if self.beside else [])]


@dataclass(frozen=True)
class Case:
    path: Path
    number: int
    k: int
    reference: int
    peer_value: int | None

    @property
    def name(self) -> str:
        return f"{self.path.stem} #{self.number}"

    @property
    def instance(self) -> Instance:
        return _graphs(self.path)[self.number - 1]


@lru_cache(maxsize=2)
def _graphs(path: Path) -> list[Instance]:
    return read_instances(path)


def cases(folder: Path) -> list[Case]:
    with open(folder / "reference.csv", newline="", encoding="utf-8") as file:
        return [
            Case(
                folder / row["file"],
                int(row["instance"]),
                int(row["k"]),
                int(row.get("best_known") or row["optimum"]),
                int(row["cbfs"]) if "cbfs" in row else None,
            )
            for row in csv.DictReader(file)
        ]


def for_each(
    work: Callable[[Item], Outcome], items: Sequence[Item], options: Options, title: str
) -> list[Outcome]:
    with ProcessPoolExecutor(options.workers) as pool:
        return list(tqdm(pool.map(work, items), desc=title, total=len(items), leave=False))
