"""Says in words what the plot of a trend shows, and what it can't show."""

from collections.abc import Iterator

from klsf_core.studies.summary import SIZES
from klsf_core.studies.trends import Trend
from klsf_core.words import counted, listed


def trend_caption(trend: Trend) -> str:
    """Return the caption. It starts with the sizes, because their warning matters most."""
    return " ".join([*_about_sizes(trend), *_about_points(trend), *_about_runs(trend)])


def _about_points(trend: Trend) -> Iterator[str]:
    yield "Lower is better."
    if (trend.graphs > 1).any():
        yield (
            "A point is a mean over graphs, and its bar is a 95% confidence interval: it shows how "
            "uncertain that mean is. Each graph counts once, however many seeds ran on it."
        )
    if (trend.margins < 1e-9).any(axis=None):
        yield "A point has no bar if all its graphs gave the same result."
    if (trend.graphs == 1).any():
        yield "A hollow point has only one graph, so its uncertainty is not known."


def _about_sizes(trend: Trend) -> Iterator[str]:
    if trend.size is None:
        yield "This plot has no lines, because they need several known values of n, ℓ, d or k."
        return
    symbol = SIZES[trend.size]
    if trend.changes_too:
        yield (
            f"In this study, {symbol} changes together with {listed(trend.changes_too)}. So a "
            f"rise or fall may not come from {symbol} alone."
        )
    if trend.mixed:
        yield f"Each point mixes several values of {listed(trend.mixed)}."
    if trend.left_out:
        yield f"This leaves out {counted(trend.left_out, 'instance')} whose {symbol} is not known."


def _about_runs(trend: Trend) -> Iterator[str]:
    if failed := list(trend.means.columns[trend.means.isna().any()]):
        yield f"A point is missing where a run failed. This affects {listed(failed)}."
    elif trend.is_gap and (trend.means == 0).all(axis=None):
        yield "All contestants tie here: every run reached the best Comp found."
    if trend.has_unfinished:
        yield "Where exact did not finish, its point uses the best set that it had."
