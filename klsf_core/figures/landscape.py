"""Charts that show why VNS works: how good the sets are, and how local optima are escaped."""

from typing import Any

from klsf_core.figures import palette, style
from klsf_core.figures.style import Figure
from klsf_core.teaching.landscape import Landscape, distances_from
from klsf_core.teaching.survival import Survival

_LEAST_TOP_CHANCE = 0.05


def spread_chart(landscape: Landscape) -> Figure:
    """Plot how many sets, and how many local optima, have each Comp."""
    names = ("all sets of k labels", "local optima")
    if not landscape.enumerated:
        names = ("random sets of k labels", "different local optima found")
    data = [
        style.bar(name, counts.keys(), counts.values(), shade)
        for name, counts, shade in zip(
            names,
            (landscape.sets, landscape.local_optima),
            (palette.CANDIDATE, palette.IMPROVEMENT),
            strict=True,
        )
    ]
    return style.figure(
        data,
        xaxis=style.count_axis("Comp(C)", min(landscape.local_optima), max(landscape.sets)),
        yaxis=style.axis(
            "sets (log scale)", type="log", dtick=1, autorangeoptions={"minallowed": -0.3}
        ),
        barmode="overlay",
    )


def escape_chart(
    chances: list[float], q_max: int | None = None, restart: float | None = None
) -> Figure:
    """Plot, for each q, the chance that a shake and local search find a better set.

    `restart` is the same chance for a random restart. It is drawn as a line across the bars.
    """
    bars = style.bar("a shake", range(1, len(chances) + 1), chances, palette.STATE)
    data = [bars | {"texttemplate": "%{y:.0%}", "textposition": "outside", "cliponaxis": False}]
    if restart is not None:
        name, across = f"a random restart: {restart:.1%}", (0.5, len(chances) + 0.5)
        data.append(style.line(name, across, (restart, restart), palette.GREEDY, width=3))
    # The axis fits the bars, because on a hard graph even the best chance is small.
    top = 1.25 * max(*chances, restart or 0, _LEAST_TOP_CHANCE)
    return style.figure(
        data,
        xaxis=style.count_axis(style.Q_TITLE, 0, len(chances) - 8),
        yaxis=style.axis("chance of a better set", tickformat=".0%", range=[0, min(top, 1.08)]),
        showlegend=restart is not None,
        **_q_max_mark(q_max, len(chances)),
    )


def _q_max_mark(q_max: int | None, last_q: int) -> dict[str, Any]:
    if q_max is None:
        return {}
    edge, is_shown = min(q_max, last_q) + 0.5, q_max <= last_q
    line = {"type": "line", "x0": edge, "x1": edge, "yref": "paper", "y0": 0, "y1": 1}
    text = f"q_max = {q_max}" if is_shown else f"q_max = {q_max} →"
    side = "right" if edge > last_q / 2 else "left"
    line["line"] = {"color": palette.STATE, "dash": "dash", "width": 2}
    return {
        "shapes": [line] if is_shown else [],
        "annotations": [style.note(text, edge, 1, xanchor=side, yanchor="top") | {"xref": "x"}],
    }


def survival_chart(found: Survival) -> Figure:
    """Plot how many sets are still local optima when more swaps are allowed at once."""
    lowest, swaps = found.checked[0].comp, range(1, len(found.survivors) + 1)
    best = [sum(each.comp == lowest for each in left) for left in found.survivors]
    others = [len(left) - count for left, count in zip(found.survivors, best, strict=True)]
    totals = {
        "text": [len(left) for left in found.survivors],
        "textposition": "outside",
        "cliponaxis": False,
    }
    return style.figure(
        [
            style.bar(f"with the best Comp, {lowest}", swaps, best, palette.REFERENCE),
            style.bar("other local optima", swaps, others, palette.IMPROVEMENT) | totals,
        ],
        xaxis=style.axis("swaps allowed at once", dtick=1),
        yaxis=style.count_axis(
            "sets that nothing improves",
            0,
            len(found.checked),
            range=[0, 1.12 * len(found.checked)],
        ),
        barmode="stack",
    )


def distance_chart(landscape: Landscape) -> Figure:
    """Plot Comp against the distance from the best set.

    A larger mark stands for more sets. Local optima and other sets have separate scales.
    """
    kinds = (
        (
            "all sets of k labels" if landscape.enumerated else "random sets of k labels",
            landscape.by_distance,
            palette.CANDIDATE,
        ),
        (
            "local optima",
            distances_from(landscape.optima[0], landscape.optima),
            palette.IMPROVEMENT,
        ),
    )
    data = []
    for name, counts, shade in kinds:
        sizes = [4 + 26 * (count / max(counts.values())) ** 0.5 for count in counts.values()]
        marks = style.markers(
            name,
            (x for x, _ in counts),
            (y for _, y in counts),
            shade,
            size=sizes,
            line={"width": 0},
        )
        data.append(
            marks | {"text": list(counts.values()), "hovertemplate": "%{text} sets<extra></extra>"}
        )
    return style.figure(
        data,
        xaxis=style.count_axis("swaps from the best set", 0, len(landscape.optima[0].labels) - 4),
        yaxis=style.count_axis("Comp(C)", min(landscape.local_optima), max(landscape.sets)),
    )
