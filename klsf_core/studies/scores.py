"""Turns runs into scores to test: a row for each graph, and a column for each contestant."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from klsf_core.comparison.clock_noise import slowest_repeat
from klsf_core.studies.summary import INSTANCE

_TIE_WEIGHT = 1e-6  # so small that work decides only between equal means of Comp
_LEAST_WORK = 1e-6


def comp_by_instance(runs: pd.DataFrame) -> pd.DataFrame:
    """Return each contestant's mean Comp on each graph."""
    return pooled(runs, runs["components"])


def gap_by_instance(runs: pd.DataFrame) -> pd.DataFrame:
    """Return how far each contestant's mean Comp is above the best found, on each graph."""
    return pooled(runs, runs["gap"])


def comp_then_work(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    """Return scores that order by Comp, and by the ratio of work where Comp is equal.

    A graph whose work was not recorded is left out.
    """
    work = _work(runs, column)
    known = ~runs["source"].isin(runs.loc[work.isna(), "source"])
    if not known.any():
        return pd.DataFrame()
    runs, work = runs[known], work[known]
    return comp_by_instance(runs) + _TIE_WEIGHT * pooled(runs, work).map(np.log)


def tied_on_the_clock(runs: pd.DataFrame, contestants: list[str]) -> NDArray[np.bool_]:
    """Mark, for each graph, the pairs with equal Comp and times too close to tell apart."""
    comps = comp_by_instance(runs)[contestants].to_numpy()
    seconds = pooled(runs, _work(runs, "seconds_to_best"))[contestants].to_numpy()
    in_reach = seconds[:, :, None] <= slowest_repeat(seconds)[:, None, :]
    same_comp = np.isclose(comps[:, :, None], comps[:, None, :], rtol=0, atol=1e-9)
    return np.asarray(same_comp & in_reach & in_reach.swapaxes(1, 2))


def _work(runs: pd.DataFrame, column: str) -> "pd.Series[float]":
    work = runs[column].astype(float)
    return work.mask(runs["failed"], work.max()).clip(lower=_LEAST_WORK)


def pooled(runs: pd.DataFrame, values: "pd.Series[float]", *above: str) -> pd.DataFrame:
    """Return the mean of the runs' `values` for each graph (row) and contestant (column).

    It averages over seeds and then over repeats of a graph, since they are not independent. The
    columns named in `above` group the rows further.
    """
    keys = [runs[each] for each in (*above, "source", *INSTANCE, "contestant")]
    by_instance = values.groupby(keys).mean()
    return by_instance.groupby([*above, "source", "contestant"]).mean().unstack()
