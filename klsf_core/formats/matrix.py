"""Reads and writes the label matrix format.

The first line is `n ℓ`: the numbers of vertices and labels. Then each graph follows as the upper
triangle of its matrix. A value is an edge's label, counted from 0. The value ℓ means no edge.
"""

from collections.abc import Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from klsf_core.errors import InputError
from klsf_core.formats.number_lines import NumberedLines, check_numbers
from klsf_core.problem.instance import Instance, build_instance
from klsf_core.problem.limits import MAX_GRAPHS, check_bytes, check_size


def read_matrix(header: list[int], lines: NumberedLines, name: str) -> list[Instance]:
    """Build an instance for each graph in the lines below the header."""
    n, label_count = header
    check_size(n, label_count)
    graphs: list[NDArray[np.int32]] = []
    edges_so_far = 0
    for first in lines:
        if (len(graphs) + 1) * max(n, label_count, 1000) > MAX_GRAPHS * 1000:
            raise InputError(f"Line {first[0]}: too many graphs for one file. Split it.")
        rows = [np.empty((0, 3), np.int32)]
        for row in _rows(chain([first], lines), n, label_count, len(graphs) + 1):
            edges_so_far += len(row)
            check_size(edges=edges_so_far)
            rows.append(row)
        graphs.append(np.concatenate(rows))
    if not graphs and n > 1:
        raise InputError(f"The file is cut off: its header promises {n} vertices, then it ends.")
    return [
        build_instance(
            range(n),
            range(label_count),
            edges,
            name=f"{name}, graph {place}" if len(graphs) > 1 else name,
        )
        for place, edges in enumerate(graphs or [np.empty((0, 3), np.int32)], 1)
    ]


def _rows(
    lines: NumberedLines, n: int, label_count: int, graph: int
) -> Iterator[NDArray[np.int32]]:
    """Yield the edges of one graph, row by row.

    Some files are padded: each row ends with one extra no-edge value, and there is one extra row.
    """
    padding = 0
    for u, (number, line) in enumerate(lines):
        check_numbers(number, line)
        count = line.count(" ") + 1
        values = (
            np.fromstring(line, np.int64, sep=" ") if count <= 20 * n else np.empty(count, bool)
        )
        if u == 0 and len(values) == n > 0 and values[-1] == label_count:
            padding = 1
        if len(values) != n - 1 - u + padding:
            raise InputError(
                f"Line {number} has {len(values)} values. In a label matrix with {n} vertices, "
                f"row {u + 1} of graph {graph} needs {max(n - 1 - u + padding, 0)}."
            )
        if values.max() > label_count:
            raise InputError(
                f"Line {number}: label {values.max()} is out of range. "
                f"Labels run from 0 to {label_count - 1}, and {label_count} means no edge."
            )
        if padding and values[-1] != label_count:
            raise InputError(f"Line {number} should end in the padding value {label_count}.")
        present = np.flatnonzero(values < label_count)
        row = np.empty((len(present), 3), np.int32)
        row[:, 0], row[:, 1], row[:, 2] = u, present + u + 1, values[present]
        yield row
        if u + 1 == n - 1 + padding:
            return
    raise InputError(
        f"The file is cut off after line {number}: graph {graph} has {u + 1} of its "
        f"{n - 1 + padding} rows."
    )


def check_fits_matrix(instance: Instance) -> None:
    """Raise InputError if the graph has parallel edges, or its matrix would be too large."""
    n = instance.n
    check_bytes(n * (n - 1) // 2 * (len(str(len(instance.labels))) + 1), "The matrix")
    if len(np.unique(instance.edges[:, 0] * n + instance.edges[:, 1])) < instance.m:
        raise InputError("The matrix format can't hold parallel edges, and this graph has some.")


def write_matrix(instance: Instance) -> bytes:
    n, no_edge = instance.n, len(instance.labels)
    matrix = np.full((n, n), no_edge, np.uint16)
    matrix[instance.edges[:, 0], instance.edges[:, 1]] = instance.edges[:, 2]
    rows = (" ".join(map(str, matrix[u, u + 1 :].tolist())) for u in range(n - 1))
    return "\n".join([f"{n} {no_edge}", *rows, ""]).encode()
