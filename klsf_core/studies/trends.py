"""Works out how each contestant's result changes with a size of the instances: n, ℓ, d or k."""

import math
from dataclasses import dataclass

import pandas as pd

from klsf_core.studies.scores import pooled
from klsf_core.studies.summary import INSTANCE, SIZES
from klsf_core.studies.tuning import margin_of_error

_SHARE_SLACK = 0.1  # mixes of graphs that differ by no more than this share count as the same
_OTHERS = SIZES | {"time_limit": "the time limit"}


@dataclass(frozen=True)
class Trend:
    """Each contestant's mean result at each value of one size.

    `means` and `margins` have a row for each value, and a column for each contestant. A mean is
    NaN where one of its runs failed. A margin is half the width of the 95% confidence interval,
    and is NaN for a single graph.
    """

    size: str | None  # a key of `SIZES`; None puts all instances in one row
    is_gap: bool  # whether a result is Comp above the best found, or Comp itself
    means: pd.DataFrame
    margins: pd.DataFrame
    graphs: "pd.Series[int]"  # how many different graphs each row has
    changes_too: list[str]  # the names of what else differs from row to row
    mixed: list[str]  # the names of what differs inside the rows, but alike in each
    explained: float  # the share of the differences between graphs that the size accounts for
    left_out: int  # instances whose size is not known
    has_unfinished: bool  # whether exact ran out of budget in some run


def find_trends(runs: pd.DataFrame, contestants: list[str]) -> list[Trend]:
    """Return a trend for each size that varies, or one trend without a size if none does.

    `runs` comes from `comparable_runs`.
    """
    sizes: list[str | None] = [size for size in SIZES if runs[size].nunique() > 1]
    return [_trend(runs, contestants, size) for size in sizes or [None]]


def most_telling(trends: list[Trend]) -> Trend:
    """Return the trend to show first.

    It is the one with the fewest other changes. Among those, a trend with a bar at every point
    comes first, and then the one that explains the most.
    """

    def rank(trend: Trend) -> tuple[int, bool, float]:
        return len(trend.changes_too), bool(trend.graphs.min() < 2), -round(trend.explained, 9)

    return min(trends, key=rank)


def _trend(all_runs: pd.DataFrame, contestants: list[str], size: str | None) -> Trend:
    runs = all_runs.assign(value=all_runs[size] if size else 0).dropna(subset="value")
    # A lone contestant has nobody to be behind, so its gap would say nothing.
    is_gap = len(contestants) > 1
    by_graph = pooled(runs, runs["gap" if is_gap else "components"], "value")[contestants]
    # The score of a failed run grows with n, and would look like a trend.
    failed = runs.groupby(["value", "contestant"])["failed"].any().unstack()[contestants]
    rows = by_graph.groupby("value")
    instances = runs.drop_duplicates(INSTANCE)
    others = [each for each in _OTHERS if each != size and instances[each].nunique() > 1]
    changing = [each for each in others if _changes_with_value(instances, each)]
    return Trend(
        size=size,
        is_gap=is_gap,
        means=rows.mean().mask(failed),
        margins=rows.agg(margin_of_error).astype(float).mask(failed),
        graphs=rows.size(),
        changes_too=[_OTHERS[each] for each in changing],
        mixed=[SIZES[each] for each in others if each in SIZES and each not in changing],
        explained=_explained(by_graph.loc[:, ~failed.any()]),
        left_out=len(all_runs.drop_duplicates(INSTANCE)) - len(instances),
        has_unfinished=not runs["finished"].all(),
    )


def _changes_with_value(instances: pd.DataFrame, other: str) -> bool:
    """Return whether the rows of a trend have different mixes of another size."""
    counts = instances.groupby(["value", other]).size().unstack(fill_value=0)
    shares = counts.div(counts.sum(axis=1), axis=0)
    return bool(((shares.min() == 0) | (shares.max() - shares.min() > _SHARE_SLACK)).any())


def _explained(by_graph: pd.DataFrame) -> float:
    """Return the adjusted R² of the rows' means. Unlike R², it does not favour many rows."""
    rows = by_graph.groupby("value")
    freedom, variance = len(by_graph) - rows.ngroups, float(by_graph.var().sum())
    if not (freedom and variance):
        return -math.inf
    inside = float(((by_graph - rows.transform("mean")) ** 2).to_numpy().sum())
    return 1 - inside / freedom / variance
