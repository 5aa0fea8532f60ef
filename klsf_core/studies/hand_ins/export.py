"""Writes the table of a class as plain text, CSV or LaTeX."""

import unicodedata
from collections.abc import Sequence

from klsf_core.comparison.latex import columns_of, latex_table
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.studies.hand_ins.class_study import REFERENCES
from klsf_core.studies.hand_ins.class_table import TITLES, Comparison, Row


def class_text(rows: Sequence[Row]) -> str:
    """Return the table for a terminal. The notes come last in each line, since they can be long."""
    lines = [list(TITLES), *(row.texts() for row in rows)]
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    padded = (
        (cell + " " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True))
        for line in lines
    )
    return "\n".join("  ".join(cells).rstrip() for cells in padded)


def _width(text: str) -> int:
    """Return how many columns of a terminal the text fills. A Chinese character fills two."""
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in text)


def class_csv(rows: Sequence[Row]) -> bytes:
    """Return the table as CSV, with a column for each number. They are not rounded."""
    parts = Comparison._fields
    titles = [f"{each.name.lower()}_{part}" for each in REFERENCES for part in parts]
    lines = (
        [
            row.name,
            row.mean,
            *(value for each in row.against for value in each or [None] * len(parts)),
            row.failed,
            row.note,
        ]
        for row in rows
    )
    return write_rows([["name", "mean_comp", *titles, "failed_runs", "note"], *lines])


def class_latex(rows: Sequence[Row]) -> str:
    """Return the table as LaTeX that needs no package."""
    columns = columns_of(TITLES, [row.texts() for row in rows], text=[0, 2, 3, 4])
    return latex_table(columns, repeated=1)
