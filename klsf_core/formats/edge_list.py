"""Reads and writes the edge list of Ritt's solver.

The first line is `n m ℓ k`: the numbers of vertices, edges and labels, and the most labels that
may be chosen. Then come m lines `u v label`. Vertices and labels are numbered from 1.
"""

from array import array

import numpy as np
from numpy.typing import NDArray

from klsf_core.errors import InputError
from klsf_core.formats.number_lines import NumberedLines, check_numbers
from klsf_core.problem.instance import Instance, build_instance
from klsf_core.problem.limits import check_size


def read_edge_list(header: list[int], lines: NumberedLines, name: str) -> Instance:
    """Build an instance from the numbers in the header and the lines below it."""
    n, m, label_count = header[:3]
    check_size(n, label_count, m)
    values, line_numbers = array("q"), array("q")
    for number, line in lines:
        check_numbers(number, line)
        words = line.split(maxsplit=3)
        if len(words) > 3:
            raise InputError(
                f"Line {number} gives an edge several labels. That is a different problem: "
                "here each edge has one label."
            )
        if len(words) < 3:
            raise InputError(f"Line {number} is cut off: an edge needs two vertices and a label.")
        if len(line_numbers) == m:
            raise InputError(f"Line {number}: the header promises {m:,} edges, but more follow.")
        values.extend(map(int, words))
        line_numbers.append(number)
    if m and not line_numbers:
        raise InputError(f"The file is cut off after its header, which promises {m:,} edges.")
    if len(line_numbers) < m:
        raise InputError(
            f"The file is cut off after line {line_numbers[-1]}: the header promises {m:,} edges, "
            f"but there are {len(line_numbers):,}."
        )
    edges = np.array(values, np.int64).reshape(-1, 3)
    vertices = _numbering(edges[:, :2], n, "vertex", line_numbers)
    labels = _numbering(edges[:, 2:], label_count, "label", line_numbers)
    notes = []
    if vertices.start == 0:
        notes.append("Vertices are numbered from 0 in this file.")
    if labels.start == 0:
        notes.append("Labels are numbered from 0 in this file.")
    edges -= (vertices.start, vertices.start, labels.start)
    k = header[3] if len(header) > 3 else 0
    return build_instance(vertices, labels, edges, name=name, k=k or None, notes=notes)


def _numbering(used: NDArray[np.int64], count: int, noun: str, lines: "array[int]") -> range:
    """Return the numbers that the file may use.

    They start at 1, unless the file uses 0 and does not use `count`.
    """
    first = 0 if (used == 0).any() and not (used == count).any() else 1
    faults = np.argwhere((used < first) | (used >= first + count))
    if len(faults):
        row, column = faults[0]
        raise InputError(
            f"Line {lines[row]}: {noun} {used[row, column]} is out of range. "
            f"The header allows numbers from {first} to {first + count - 1}."
        )
    return range(first, first + count)


def write_edge_list(instance: Instance) -> bytes:
    header = f"{instance.n} {instance.m} {len(instance.labels)} {instance.k or 0}"
    rows = (f"{u} {v} {label}" for u, v, label in (instance.edges + 1).tolist())
    return "\n".join([header, *rows, ""]).encode()
