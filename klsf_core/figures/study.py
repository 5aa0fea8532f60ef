"""Charts of a study. Each `runs` argument comes from `comparable_runs`."""

from collections import Counter

import pandas as pd

from klsf_core.figures import palette, style
from klsf_core.figures.style import Figure
from klsf_core.studies.summary import SummaryTable, set_shapes


def contestant_tick(contestant: str) -> str:
    """Break a name into short lines, so that fifteen variants of BVNS fit side by side."""
    return style.literal(contestant).replace("q_max = ", "q_max =<br>").replace(", ", ",<br>")


def sets_won(table: SummaryTable) -> Figure:
    """Plot on how many sets each contestant has the best mean Comp, ties included."""
    columns = list(zip(*(cells for _, cells in table.rows[:-1]), strict=True))
    places = range(len(columns))
    wins = [sum(cell.is_best for cell in column) for column in columns]
    missing = [Counter(cell.comp for cell in column if not cell.is_known) for column in columns]
    bars = style.bar("", places, wins, [palette.contestant_colour(place) for place in places])
    texts = [
        "".join([str(won), *(f" ({count} {reason})" for reason, count in own.items())])
        for won, own in zip(wins, missing, strict=True)
    ]
    names = [contestant_tick(name) for name in table.contestants]
    return style.figure(
        [bars | {"text": texts, "textposition": "outside", "hoverinfo": "skip"}],
        xaxis=style.axis("", saved_title="contestant", tickvals=list(places), ticktext=names),
        yaxis=style.axis(
            "",
            saved_title="instance sets with the lowest mean Comp",
            range=[0, 1.3 * len(columns[0])],
            visible=False,
        ),
        showlegend=False,
    )


def time_to_target(runs: pd.DataFrame, contestants: list[str]) -> Figure:
    """Plot the share of runs that have reached the target by each time.

    The target is the best Comp that any run found on the instance.
    """
    data = []
    for place, name in enumerate(contestants):
        own = runs[runs["contestant"] == name]
        times = sorted(own.loc[own["gap"] == 0, "seconds_to_best"].clip(lower=1e-6))
        shares = [count / len(own) for count in range(len(times) + 1)]
        end = max(float(runs["seconds"].max()), 1e-6)
        x, y = [times[0] if times else end, *times, end], [*shares, shares[-1]]
        data.append(style.contestant_line(place, name, x, y, shape="hv"))
    return style.figure(
        data,
        xaxis=style.seconds_axis("solver time", log=True),
        yaxis=style.axis("runs at the best Comp found", tickformat=".0%", range=[-0.04, 1.03]),
        legend={"x": 1.01},
    )


def q_max_heat_map(runs: pd.DataFrame, names: list[str]) -> Figure | None:
    """Plot the mean gap on each instance set, for the named contestants, which have a q_max.

    The gap is how far a run ended above the best Comp found. Return None if there are fewer than
    two contestants.
    """
    variants = runs[runs["contestant"].isin(names)]
    if len(names) < 2:
        return None
    gaps = variants.groupby(["set", "contestant"])["gap"].mean().unstack()[names]
    # Fifteen full names would overlap, so the axis says once what they all start with.
    start = "q_max = " if all(name.startswith("q_max = ") for name in names) else ""
    heat = {
        "type": "heatmap",
        "x": [contestant_tick(name.removeprefix(start)) for name in names],
        "z": gaps.round(2).to_numpy().tolist(),
        "zmin": 0,
        "zmax": max(float(gaps.to_numpy().max()), 0.5),
        "texttemplate": "%{z}",
        "colorscale": [[0, "rgba(128,136,150,0.12)"], [1, palette.IMPROVEMENT]],
        "colorbar": {"title": {"text": "mean Comp<br>above the best"}},
        "xgap": 2,
        "ygap": 2,
    }
    # Room is short beside many columns, so d is given only if it tells the sets apart.
    row = "n={}, ℓ={}, d={}, k={}" if variants["d"].nunique() > 1 else "n={0}, ℓ={1}, k={3}"
    rows = [row.format(*shape) for shape in set_shapes(variants)]
    return style.figure(
        [heat],
        xaxis=style.axis(
            "q_max" if start else "",
            saved_title="q_max" if start else "contestant",
            type="category",
            showgrid=False,
            tickangle=0,
        ),
        yaxis=style.axis(
            "",
            saved_title="instance set",
            tickvals=list(range(len(rows))),
            ticktext=rows,
            autorange="reversed",
            showgrid=False,
        ),
    )
