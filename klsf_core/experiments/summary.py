"""A study's runs as a DataFrame, and as the paper's table."""

from dataclasses import asdict, dataclass, fields
from typing import NamedTuple

import pandas as pd

from klsf_core.algorithms.registry import names_where
from klsf_core.experiments.results_file import Results
from klsf_core.experiments.task import Record

INSTANCE = ["set", "graph"]


def comparable_runs(results: Results) -> pd.DataFrame:
    """The runs of each instance and seed that every working contestant has completed.

    Adds `gap`, the distance to the best Comp that any run found on the instance, and
    `finished`, which is false where exact ran out of budget.
    """
    rows = [asdict(record) for record in results.records if not record.error]
    runs = pd.DataFrame(rows, columns=[each.name for each in fields(Record)])
    present = runs.groupby([*INSTANCE, "seed"])["contestant"].transform("size")
    runs = runs[present == runs["contestant"].nunique()]
    return runs.assign(
        gap=runs["components"] - runs.groupby(INSTANCE)["components"].transform("min"),
        finished=~runs["algorithm"].isin(names_where(lambda each: each.proves))
        | runs["optimal"].astype(bool),
    )


class Cell(NamedTuple):
    comp: str
    milliseconds: str
    is_best: bool

    @property
    def is_known(self) -> bool:
        return self.comp[0].isdigit()


@dataclass(frozen=True)
class SummaryTable:
    """Mean Comp and mean time to best for each set and contestant, then their totals."""

    contestants: list[str]
    rows: list[tuple[tuple[str, str, str], list[Cell]]]  # (n, ℓ, k) and a cell a contestant

    @classmethod
    def of(cls, runs: pd.DataFrame, contestants: list[str]) -> "SummaryTable":
        groups = runs.groupby(["set", "contestant"])
        finished = groups["finished"].all()
        comps, times = (
            groups[column].mean().where(finished).unstack()[contestants]
            for column in ("components", "seconds_to_best")
        )
        shapes = runs.groupby("set")[["n", "labels", "k"]].first().astype(str)
        rows = [
            ((n, labels, k), _cells(comps.iloc[place], times.iloc[place], "NF"))
            for place, (n, labels, k) in enumerate(shapes.itertuples(index=False))
        ]
        totals = _cells(comps.sum(skipna=False), times.sum(skipna=False), "–")
        return cls(contestants, [*rows, (("Total", "", ""), totals)])


def _cells(comps: "pd.Series[float]", seconds: "pd.Series[float]", missing: str) -> list[Cell]:
    lowest = float(comps.min())
    return [
        Cell(missing, missing, False)
        if pd.isna(comp)
        else Cell(f"{comp:.2f}".removesuffix("0"), f"{time * 1000:.1f}", comp < lowest + 1e-9)
        for comp, time in zip(comps, seconds, strict=True)
    ]
