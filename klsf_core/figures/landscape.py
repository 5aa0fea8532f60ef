"""The spread of Comp over label sets, and the chance of escape at each q."""

from klsf_core.figures import palette, style
from klsf_core.figures.style import Figure
from klsf_core.lesson.landscape import Landscape


def spread_chart(landscape: Landscape) -> Figure:
    names = ("all k-sets", "local optima")
    if not landscape.enumerated:
        names = ("random k-sets", "distinct local optima found")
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


def escape_chart(chances: list[float]) -> Figure:
    bars = style.bar("", range(1, len(chances) + 1), chances, palette.STATE)
    return style.figure(
        [bars | {"texttemplate": "%{y:.0%}", "textposition": "outside", "cliponaxis": False}],
        xaxis=style.count_axis(style.Q_TITLE, 0, len(chances) - 8),
        yaxis=style.axis("chance of a better set", tickformat=".0%", range=[0, 1.08]),
        showlegend=False,
    )
