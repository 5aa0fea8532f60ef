"""The table by instance, which sums up each contestant's seeds on each instance."""

from typing import NamedTuple

import pandas as pd

from klsf_core.studies.density import density_text
from klsf_core.studies.summary import INSTANCE

TITLES = (
    "Instance",
    "Contestant",
    "n",
    "ℓ",
    "d",
    "k",
    "Runs",
    "Best",
    "Mean",
    "SD",
    "% deviation",
    "ms to best",
)
TEXT_COLUMNS = 2
MEAN_COLUMN = TITLES.index("Mean")
MOST_SHOWN = 3000  # rows on the page and in the report; the CSV and LaTeX files have all rows
HOW_TO_READ = (
    "Best, mean and SD (standard deviation) describe Comp over the seeds. SD needs at least two "
    "seeds. % deviation says how far the mean is above the best Comp that any run found on the "
    "instance. The last column is the mean time to find the best set. Instance 2.3 is the third "
    "graph of the second set. Its density is d. The lowest mean of each instance is marked."
)
TOO_LONG = f"Only the first {MOST_SHOWN:,} rows are shown. The Export menu's CSV file has them all."


class InstanceRow(NamedTuple):
    """One contestant's runs on one instance. The results are None if any of those runs failed."""

    set: int
    graph: int
    n: int
    labels: int
    k: int
    contestant: str
    runs: int
    best: int | None = None
    mean: float | None = None
    sd: float | None = None  # the sample standard deviation; None for a single run
    percent_deviation: float | None = None
    seconds_to_best: float | None = None
    has_lowest_mean: bool = False
    finished: bool = True  # false if exact ran out of budget
    density: float | None = None  # None if it is not known
    d: str = "–"  # the density as a table shows it

    def texts(self) -> list[str]:
        """Return the row's cells, one for each of `TITLES`."""
        start = [
            f"{self.set}.{self.graph}",
            self.contestant if self.finished else f"{self.contestant} (not finished)",
            *map(str, (self.n, self.labels, self.d, self.k, self.runs)),
        ]
        if self.seconds_to_best is None:
            return [*start, "failed", "–", "–", "–", "–"]
        return [
            *start,
            str(self.best),
            f"{self.mean:.2f}",
            "–" if self.sd is None else f"{self.sd:.2f}",
            f"{self.percent_deviation:.1f}",
            f"{self.seconds_to_best * 1000:.1f}",
        ]


def instance_rows(runs: pd.DataFrame, contestants: list[str]) -> list[InstanceRow]:
    """Return a row for each instance and contestant. `runs` comes from `comparable_runs`."""
    place = runs["contestant"].map({name: place for place, name in enumerate(contestants)})
    table = (
        runs.assign(place=place)
        .groupby([*INSTANCE, "place"])
        .agg(
            n=("n", "first"),
            labels=("labels", "first"),
            k=("k", "first"),
            density=("density", "first"),
            d=("d", "first"),
            runs=("components", "size"),
            best=("components", "min"),
            mean=("components", "mean"),
            sd=("components", "std"),
            seconds=("seconds_to_best", "mean"),
            failed=("failed", "any"),
            finished=("finished", "all"),
        )
    )
    table["best_found"] = table["best"].groupby(INSTANCE).transform("min")
    table["lowest_mean"] = table["mean"].mask(table["failed"]).groupby(INSTANCE).transform("min")
    rows = []
    for each in table.reset_index().to_dict("records"):
        name, mean, found = contestants[each["place"]], each["mean"], each["best_found"]
        row = InstanceRow(
            each["set"], each["graph"], each["n"], each["labels"], each["k"], name, each["runs"]
        )
        if not pd.isna(each["density"]):
            row = row._replace(density=each["density"], d=density_text([each["d"]]))
        if not each["failed"]:
            row = row._replace(
                best=each["best"],
                mean=mean,
                sd=each["sd"] if row.runs > 1 else None,
                percent_deviation=100 * (mean - found) / max(found, 1),
                seconds_to_best=each["seconds"],
                has_lowest_mean=mean < each["lowest_mean"] + 1e-9,
                finished=each["finished"],
            )
        rows.append(row)
    return rows
