"""Writes a study's results as CSV, LaTeX or plain text."""

import json
from dataclasses import fields

import pandas as pd

from klsf_core.comparison.latex import latex_text
from klsf_core.formats.tables.delimited import write_rows
from klsf_core.studies.by_instance import MEAN_COLUMN, TITLES, InstanceRow
from klsf_core.studies.density import density_of
from klsf_core.studies.results_file import Results
from klsf_core.studies.summary import SIZES, Cell, SummaryTable
from klsf_core.studies.task import Record

_LATEX_ROWS_PER_PAGE = 40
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
    """Return the table by instance as LaTeX that needs no package.

    A tabular can't go on to the next page, so a long table is written as several.
    """
    lines = []
    for row in rows:
        cells = [latex_text(text) for text in row.texts()]
        if row.has_lowest_mean:
            cells[MEAN_COLUMN] = rf"\textbf{{{cells[MEAN_COLUMN]}}}"
        lines.append(" & ".join(cells) + r" \\")
    heading = " & ".join(latex_text(title) for title in TITLES) + r" \\"
    start = [r"\begin{tabular}{llrrrrrrrrrr}", r"\hline", heading, r"\hline"]
    end = [r"\hline", r"\end{tabular}", ""]
    return "\n".join(
        "\n".join([*start, *lines[first : first + _LATEX_ROWS_PER_PAGE], *end])
        for first in range(0, len(lines), _LATEX_ROWS_PER_PAGE)
    )


def table_csv(table: SummaryTable) -> bytes:
    titles = [f"{name}: {part}" for name in table.contestants for part in ("Comp", "ms to best")]
    rows = (
        [n, labels, k, *(value for cell in cells for value in cell[:2]), d]
        for (n, labels, d, k), cells in table.rows
    )
    return write_rows([["n", "labels", "k", *titles, _DENSITY], *rows])


def table_latex(table: SummaryTable) -> str:
    """Return the table as LaTeX that needs no package. The best Comp of each row is bold."""
    count = len(table.contestants)
    names = [rf"\multicolumn{{2}}{{c}}{{{latex_text(name)}}}" for name in table.contestants]
    heading = [["", "", "", "", *names], ["$n$", r"$\ell$", "$d$", "$k$", *["Comp", "ms"] * count]]
    body = []
    for shape, cells in table.rows:
        row = list(shape)
        for comp, milliseconds, is_best in cells:
            row += [rf"\textbf{{{comp}}}" if is_best else comp, milliseconds]
        body.append([value.replace("–", "--") for value in row])
    blocks = (
        "".join(" & ".join(row) + " \\\\\n" for row in block)
        for block in ([], heading, body[:-1], body[-1:], [])
    )
    rule = "\\hline\n"
    return f"\\begin{{tabular}}{{rrrr{'|rr' * count}}}\n{rule.join(blocks)}\\end{{tabular}}\n"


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
