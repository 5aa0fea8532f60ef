"""Declares what the reader of one shape of table provides."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from klsf_core.formats.tables.table import Table
from klsf_core.problem.instance import Instance

Columns = Sequence[str | int] | None


class Fit(IntEnum):
    """How well a table fits a shape."""

    NO = 0
    POSSIBLE = 1  # the table could have this shape, but something speaks against it
    LIKELY = 2  # its values suit this shape
    CLEAR = 3  # its titles or its pattern leave little doubt


class Guess(NamedTuple):
    """How a reader would read a table, if the user chose nothing."""

    fit: Fit
    columns: tuple[int, ...] = ()  # one for each role of the shape, counted from 1
    header: bool = True


@dataclass(frozen=True)
class Shape:
    """One way in which a table can describe a graph."""

    title: str
    roles: tuple[str, ...]  # what the user's three columns mean; empty if there is no choice
    guess: Callable[[Table], Guess]
    read: Callable[[Table, Columns, bool | None], Instance]  # with the user's columns and header
    optional_role: int | None = None  # the index of a role that may be given as column 0, for none
