"""The paper's four result tables. data/published/README.md gives their source."""

from functools import cache

import pandas as pd

from klsf_core.paths import DATA
from klsf_core.studies.summary import SummaryTable

PAPER_DENSITY = 0.5  # of every graph in its tables
TABLES = {
    "methods": "The five methods",
    "fixed": "q_max = α",
    "k": "q_max = α·k",
    "size": "q_max = α·|C|",
}
WHY_THEY_DIFFER = (
    "These figures are printed in the paper. They are not ours, and they cannot come from the "
    "public graphs that it names. For 100 vertices, 25 labels and k = 3, it prints a mean optimum "
    "of 2.1. But two labels already connect each of the ten public graphs, as a 2009 table by "
    "these authors shows. The paper's times come from another computer and another program. So "
    "compare the order of the methods, not the numbers."
)


@cache
def _figures() -> pd.DataFrame:
    return pd.read_csv(DATA / "published" / "paper.csv")


def paper_sets(table: str) -> list[tuple[int, int, int]]:
    """Return the number of vertices, the number of labels and k for each row of a table."""
    rows = _figures().query("table == @table")[["n", "labels", "k"]].drop_duplicates()
    return [(n, labels, k) for n, labels, k in rows.to_numpy().tolist()]


@cache
def published_table(table: str) -> SummaryTable:
    rows = _figures().query("table == @table")
    rows = rows.assign(
        set=rows.groupby(["n", "labels", "k"], sort=False).ngroup(),
        seconds_to_best=rows["milliseconds"] / 1000,
        d=PAPER_DENSITY,
        failed=False,
        finished=rows["components"].notna(),
    )
    return SummaryTable.of(rows, list(rows["contestant"].unique()))
