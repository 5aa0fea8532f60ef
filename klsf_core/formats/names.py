"""Builds an instance from named edges, and mends the names that other programs spoil.

A program may write the number 102 as 102.0, or put two labels into one cell.
"""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from klsf_core.errors import quoted
from klsf_core.formats.input_notes import with_input_notes
from klsf_core.formats.tables.column_values import WHOLE_WITH_POINT
from klsf_core.formats.tables.missing_values import MARKS
from klsf_core.problem.instance import Instance, build_instance
from klsf_core.problem.limits import check_size
from klsf_core.words import counted, listed

_WITH_EXPONENT = re.compile(r"[0-9](\.[0-9]+)?[eE]\+(0[0-9]|1[0-4])")  # as R and Excel write it
_FRACTION = re.compile(r"-?[0-9]+\.[0-9]*[1-9][0-9]*")
_LIST = re.compile(r"""\[\s*(?:(?:'[^']+'|"[^"]+"|[0-9]+)\s*(?:,\s*|(?=\])))+\]""")
_LIST_ITEM = re.compile(r"""'([^']+)'|"([^"]+)"|([0-9]+)""")
_BETWEEN_LABELS = re.compile(r"\s*[,;|/]\s*|\s+[+&]\s+")


class NamedEdges:
    """Collects edges by the names of their ends and their label. Each edge is kept once."""

    def __init__(self) -> None:
        self.vertices: dict[str, int] = {}
        self.labels: dict[str, int] = {}
        self.edges = array("i")
        self._seen: set[tuple[int, int, int]] = set()
        self._lines: set[str] = set()

    def add_vertex(self, name: str) -> int:
        return self.vertices.setdefault(name, len(self.vertices))

    def add(self, u: str, v: str, label: str) -> None:
        a, b = self.add_vertex(u), self.add_vertex(v)
        edge = min(a, b), max(a, b), self.labels.setdefault(label, len(self.labels))
        if edge not in self._seen:
            self._seen.add(edge)
            self.edges.extend((a, b, edge[2]))
            check_size(len(self.vertices), len(self.labels), len(self._seen))

    def add_line(self, stops: Sequence[str], label: str) -> None:
        """Join each stop to the next one. A stop that is listed twice in a row counts once."""
        self._lines.add(label)
        self.add_vertex(stops[0])
        for u, v in pairwise(stops):
            if u != v:
                self.add(u, v, label)

    def instance(self, name: str, notes: Iterable[str], as_written: bool) -> Instance:
        vertices, labels, notes = list(self.vertices), list(self.labels), list(notes)
        # Such a line is often a spelling mistake in the name of another line.
        if empty := [quoted(line) for line in sorted(self._lines - self.labels.keys())]:
            notes.append(f"A line with only one stop has no edge. Left out: {listed(empty, 3)}.")
        return mended_instance(vertices, labels, self.edges, name, notes, as_written)


def mended_instance(
    vertices: list[str],
    labels: list[str],
    edges: ArrayLike,
    name: str,
    notes: Iterable[str],
    as_written: bool,
) -> Instance:
    """Make an instance as `build_instance` does, but first mend the names, unless `as_written`."""
    notes, rows = list(notes), np.asarray(edges, np.int32).reshape(-1, 3)
    if not as_written:
        vertices, rows[:, :2] = _merged_numbers(vertices, rows[:, :2], notes)
        labels, rows = _split_labels(labels, rows, notes)
        labels, rows[:, 2] = _merged_numbers(labels, rows[:, 2], notes)
    if marks := sorted(MARKS.intersection(vertices) | MARKS.intersection(labels)):
        notes.append(
            f"These were kept as names: {listed(marks)}. "
            "If they mean that a value is missing, empty those cells."
        )
    return with_input_notes(build_instance(vertices, labels, rows, name=name, notes=notes))


def _merged_numbers(
    names: list[str], uses: NDArray[np.int32], notes: list[str]
) -> tuple[list[str], NDArray[np.int32]]:
    """Write 102.0 or 1.02E+02 as 102, if other names are whole numbers and none is a fraction."""
    whole = {name: match[1] for name in names if (match := WHOLE_WITH_POINT.fullmatch(name))}
    powers = {name: float(name) for name in names if _WITH_EXPONENT.fullmatch(name)}
    whole |= {name: str(int(value)) for name, value in powers.items() if value.is_integer()}
    if not whole or not any(name.isdecimal() for name in names):
        return names, uses
    if any(map(_FRACTION.fullmatch, names)):
        if twin := next((name for name in whole if whole[name] in names), None):
            notes.append(f"Names such as {whole[twin]} and {twin} are kept separate.")
        return names, uses
    example = next(iter(whole))
    notes.append(f"Took {example} to mean {whole[example]}, and did the same for all such names.")
    merged: dict[str, int] = {}
    places = [merged.setdefault(whole.get(name, name), len(merged)) for name in names]
    return list(merged), np.array(places, np.int32)[uses]


def _split_labels(
    labels: list[str], rows: NDArray[np.int32], notes: list[str]
) -> tuple[list[str], NDArray[np.int32]]:
    """Give an edge with the label "Red, Blue" one edge for Red and one for Blue."""
    parts = _parts_of_labels(labels, notes)
    if not parts:
        return labels, rows
    places: dict[str, int] = {}
    new = [
        [places.setdefault(part, len(places)) for part in parts.get(label, [label])]
        for label in labels
    ]
    sizes = np.array([len(each) for each in new])
    copies = sizes[rows[:, 2]]
    check_size(edges=int(copies.sum()))
    split = np.repeat(rows, copies, axis=0)
    which_copy = np.arange(len(split)) - np.repeat(np.cumsum(copies) - copies, copies)
    split[:, 2] = np.concatenate(new)[(np.cumsum(sizes) - sizes)[split[:, 2]] + which_copy]
    notes.append(
        f"Found {counted(int((copies > 1).sum()), 'edge')} with several labels, such as "
        f"{quoted(next(iter(parts)))}. Made a parallel edge for each label."
    )
    return list(places), split


def _parts_of_labels(labels: list[str], notes: list[str]) -> dict[str, list[str]]:
    """Find the labels that are lists of labels, and return the parts of each.

    A list in square brackets always is one. In other text, such as "Acme, Inc.", one part must be
    a label on its own. Each other part must be one too, or must stand beside another such label.
    """
    own, parts, candidates = set(labels), {}, {}
    for label in labels:
        if _LIST.fullmatch(label):
            parts[label] = ["".join(groups) for groups in _LIST_ITEM.findall(label)]
        elif len(pieces := _BETWEEN_LABELS.split(label)) > 1 and all(pieces) and own & {*pieces}:
            candidates[label] = pieces
    uses = Counter(piece for pieces in candidates.values() for piece in set(pieces))
    for label, pieces in candidates.items():
        if all(piece in own or uses[piece] > 1 for piece in pieces):
            parts[label] = pieces
    if kept := [quoted(label) for label in candidates if label not in parts]:
        notes.append(f"Each of these was kept as one label, but may be several: {listed(kept, 3)}.")
    return parts
