"""Turns a study's runs into a DataFrame, and into a table like the paper's."""

from contextlib import suppress
from dataclasses import dataclass, fields
from typing import NamedTuple

import pandas as pd

from klsf_core.studies.density import density_of, density_text, rounded
from klsf_core.studies.results_file import Results
from klsf_core.studies.task import Record

INSTANCE = ["set", "graph"]
# The columns of the runs that give the sizes of an instance, each with its symbol.
SIZES = {"n": "n", "labels": "ℓ", "d": "d", "k": "k"}
HOW_TO_READ = (
    "Each cell gives the mean Comp and, in brackets, the mean milliseconds to find it. A row "
    "has n vertices, ℓ labels and density d, and k labels may be chosen. The best Comp is marked. "
    "NF means that the exact method did not finish."
)


def comparable_runs(results: Results) -> pd.DataFrame:
    """Return the runs of each instance and seed that every working contestant has attempted.

    A failed run gets a worse Comp than any real run can have.

    Some columns are added. `failed` marks the failed runs. `source` is the same for all repeats of
    one graph. `gap` is the distance to the best Comp that any run found on the instance. `finished`
    is false where exact ran out of budget. `density` is NaN if it is not known, and `d` is the
    density as tables and plots show it. `time_limit` is that of the instance's set, or 0.
    """
    working = {record.contestant for record in results.records if not record.error}
    records = [record for record in results.records if record.contestant in working]
    runs = pd.DataFrame(map(vars, records), columns=[each.name for each in fields(Record)])
    runs["source"] = [_source(results, record) for record in records]
    densities = pd.Series([density_of(results, record) for record in records], dtype=float)
    sets = dict(enumerate(results.spec.instances, 1))
    is_measured = runs["set"].isin([place for place, each in sets.items() if each.file])
    runs["density"] = densities
    runs["d"] = densities.mask(is_measured, densities[is_measured].map(rounded))
    usual_limit = results.spec.stop.time_limit or 0
    runs["time_limit"] = runs["set"].map(
        {place: each.time_limit or usual_limit for place, each in sets.items()}
    )
    present = runs.groupby([*INSTANCE, "seed"])["contestant"].transform("size")
    runs = runs[present == len(working)]
    failed = runs["error"].notna()
    components = runs["components"].mask(failed, runs["n"] + 1).astype(int)
    best = components.mask(failed).groupby([runs[each] for each in INSTANCE]).transform("min")
    proves = runs["algorithm"].isin(
        [name for name, each in results.algorithms.items() if each.proves]
    )
    return runs.assign(
        failed=failed,
        components=components,
        gap=(components - best.fillna(runs["n"])).astype(int),
        finished=failed | ~proves | runs["optimal"].astype(bool),
    )


def _source(results: Results, record: Record) -> str:
    """Return a key that all repeats of a graph share.

    Generated graphs with the same size and seed share their edges, whatever their labels and k.
    """
    with suppress(LookupError, TypeError):
        group = results.spec.instances[record.set - 1]
        if group.file is None:
            return f"generated {group.n} {group.seed + record.graph - 1}"
        return str(results.fingerprints[group.file][record.graph - 1])
    return record.fingerprint or f"{record.set} {record.graph}"


class Cell(NamedTuple):
    """One contestant's result on one set, as text. It is "NF", "failed" or "–" if there is none."""

    comp: str
    milliseconds: str
    is_best: bool

    @property
    def is_known(self) -> bool:
        return self.comp[0].isdigit()


class Shape(NamedTuple):
    """The sizes of one set's instances, as text."""

    n: str
    labels: str
    d: str
    k: str


def set_shapes(runs: pd.DataFrame) -> list[Shape]:
    """Return the sizes of each set that has runs, in the order of the sets."""
    sets = runs.groupby("set")
    shapes = sets[["n", "labels", "k"]].first().astype(str)
    shapes["d"] = sets["d"].unique().map(density_text)
    return [Shape(*row) for row in shapes[list(SIZES)].itertuples(index=False)]


@dataclass(frozen=True)
class SummaryTable:
    """Mean Comp and mean time to best for each set and contestant, then their totals."""

    contestants: list[str]
    rows: list[tuple[Shape, list[Cell]]]  # a set's sizes, and each contestant's cell

    @classmethod
    def of(cls, runs: pd.DataFrame, contestants: list[str]) -> "SummaryTable":
        groups = runs.groupby(["set", "contestant"])
        failed = groups["failed"].any()
        finished = groups["finished"].all() & ~failed
        placeholders = failed.map({True: "failed", False: "NF"}).unstack()[contestants]
        comps, times = (
            groups[column].mean().where(finished).unstack()[contestants]
            for column in ("components", "seconds_to_best")
        )
        rows = [
            (
                shape,
                _cells(comps.iloc[place], times.iloc[place], list(placeholders.iloc[place])),
            )
            for place, shape in enumerate(set_shapes(runs))
        ]
        totals = _cells(comps.sum(skipna=False), times.sum(skipna=False), ["–"] * len(contestants))
        return cls(contestants, [*rows, (Shape("Total", "", "", ""), totals)])


def _cells(
    comps: "pd.Series[float]", seconds: "pd.Series[float]", placeholders: list[str]
) -> list[Cell]:
    lowest = float(comps.min())
    return [
        Cell(missing, missing, False)
        if pd.isna(comp)
        else Cell(f"{comp:.2f}".removesuffix("0"), f"{time * 1000:.1f}", comp < lowest + 1e-9)
        for comp, time, missing in zip(comps, seconds, placeholders, strict=True)
    ]
