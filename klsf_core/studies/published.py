"""The paper's four result tables. data/published/README.md gives their source."""

from functools import cache

import pandas as pd

from klsf_core.paths import DATA
from klsf_core.studies.summary import SummaryTable

TABLES = {
    "methods": "The five methods",
    "fixed": "q_max = α",
    "k": "q_max = α·k",
    "size": "q_max = α·|C|",
}
WHY_THEY_DIFFER = (
    "These are the paper's printed figures, not ours, and they can't be had from the public "
    "graphs that it names. For n=100, ℓ=25, k=3 it prints an optimum of 2.1, yet two labels "
    "already connect all ten public graphs, as the same authors' 2009 table says. Its times are "
    "from another machine and program. Compare the ranking, not the numbers."
)


@cache
def _figures() -> pd.DataFrame:
    return pd.read_csv(DATA / "published" / "paper.csv")


def paper_sets(table: str) -> list[tuple[int, int, int]]:
    """Its (n, ℓ, k), in order."""
    rows = _figures().query("table == @table")[["n", "labels", "k"]].drop_duplicates()
    return [(n, labels, k) for n, labels, k in rows.to_numpy().tolist()]


@cache
def published_table(table: str) -> SummaryTable:
    rows = _figures().query("table == @table")
    rows = rows.assign(
        set=rows.groupby(["n", "labels", "k"], sort=False).ngroup(),
        seconds_to_best=rows["milliseconds"] / 1000,
        failed=False,
        finished=rows["components"].notna(),
    )
    return SummaryTable.of(rows, list(rows["contestant"].unique()))
