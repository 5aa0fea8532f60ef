"""Writes a study's results as CSV, LaTeX or plain text."""

import json
from dataclasses import fields

import pandas as pd

from klsf_core.comparison.latex import Column, columns_of, latex_table
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.studies.by_instance import MEAN_COLUMN, TEXT_COLUMNS, TITLES, InstanceRow
from klsf_core.studies.density import density_of
from klsf_core.studies.results_file import Results
from klsf_core.studies.summary import SIZES, Cell, SummaryTable
from klsf_core.studies.task import Record

# Each CSV file has this column last, because scripts may read the others by their position.
_DENSITY = "density"


def runs_csv(results: Results) -> bytes:
    """Return a CSV file with one row for each run."""
    columns = [each.name for each in fields(Record) if each.name != "improvements"]
    runs = (
        [*(getattr(record, column) for column in columns), density_of(results, record)]
        for record in results.records
    )
    rows = (
        [json.dumps(cell) if isinstance(cell, dict | list) else cell for cell in run]
        for run in runs
    )
    return write_rows([[*columns, _DENSITY], *rows])


def instances_csv(rows: list[InstanceRow]) -> bytes:
    """Return the table by instance as CSV. Its numbers are not rounded."""
    columns = [each for each in InstanceRow._fields if each != "d"]
    return write_rows([columns, *([getattr(row, each) for each in columns] for row in rows)])


def instances_latex(rows: list[InstanceRow]) -> str:
    """Return the table by instance as LaTeX that needs no package. The lowest means are bold."""
    columns = columns_of(TITLES, [row.texts() for row in rows], text=range(TEXT_COLUMNS))
    lowest = {place for place, row in enumerate(rows) if row.has_lowest_mean}
    columns[MEAN_COLUMN] = columns[MEAN_COLUMN]._replace(bold=lowest)
    return latex_table(columns, repeated=TEXT_COLUMNS)


def table_csv(table: SummaryTable) -> bytes:
    titles = [f"{name}: {part}" for name in table.contestants for part in ("Comp", "ms to best")]
    rows = (
        [n, labels, k, *(value for cell in cells for value in cell[:2]), d]
        for (n, labels, d, k), cells in table.rows
    )
    return write_rows([["n", "labels", "k", *titles, _DENSITY], *rows])


def table_latex(table: SummaryTable) -> str:
    """Return the table as LaTeX that needs no package. The best Comp of each row is bold."""
    columns = columns_of(list(SIZES.values()), [shape for shape, _ in table.rows])
    for place, name in enumerate(table.contestants):
        own = [cells[place] for _, cells in table.rows]
        best = {row for row, cell in enumerate(own) if cell.is_best}
        columns += [
            Column("Comp", [cell.comp for cell in own], bold=best, group=name),
            Column("ms", [cell.milliseconds for cell in own], group=name),
        ]
    return latex_table(columns, repeated=len(SIZES), has_total=True)


def _cell_text(cell: Cell) -> str:
    if cell.is_best:
        return f"*{cell.comp} ({cell.milliseconds})"
    return f"{cell.comp} ({cell.milliseconds})"


def table_text(table: SummaryTable) -> str:
    rows = [[*shape, *(_cell_text(cell) for cell in cells)] for shape, cells in table.rows]
    frame = pd.DataFrame(rows, columns=[*SIZES.values(), *table.contestants])
    return (
        "Each cell gives the mean Comp and, in brackets, the mean ms to find the best set.\n"
        "* marks the lowest Comp in a row. The graphs have n vertices, ℓ labels and density d, "
        f"and k labels may be chosen.\n{frame.to_string(index=False)}"
    )
