"""Charts that describe an instance: the edges of each label, and Comp for each k."""

import numpy as np

from klsf_core.figures import palette, style
from klsf_core.figures.label_styles import LabelStyles
from klsf_core.figures.style import Figure
from klsf_core.problem.instance import Instance
from klsf_core.scenarios.profile import Profile

_MOST_NAMED_BARS = 30


def edges_per_label(instance: Instance, styles: LabelStyles | None = None) -> Figure:
    """Plot how many edges each label has. Bars of labels that are not in `styles` are grey."""
    styles = styles or {}
    counts = np.bincount(instance.edges[:, 2], minlength=len(instance.labels))
    order = np.argsort(-counts, kind="stable").tolist()
    names = [style.literal(instance.labels[label]) for label in order]
    ranks, sizes = range(1, len(order) + 1), counts[order].tolist()
    if len(order) <= _MOST_NAMED_BARS:
        shades = [styles[each].shade if each in styles else palette.CANDIDATE for each in order]
        trace = style.bar("", ranks, sizes, shades)
        short = [style.literal(str(instance.labels[label])[:12]) for label in order]
        x_axis = style.axis(
            "", saved_title="label", tickvals=list(ranks), ticktext=short, tickangle=-90
        )
    else:
        trace = style.line("", ranks, sizes, palette.BEST, shape="hvh", width=2) | {
            "fill": "tozeroy"
        }
        x_axis = style.axis("labels, most edges first")
    trace |= {"customdata": names, "hovertemplate": "%{customdata}: %{y} edges<extra></extra>"}
    chart = style.figure(
        [trace],
        xaxis=x_axis,
        yaxis=style.count_axis("edges", 0, max(sizes, default=0) + 3, rangemode="tozero"),
        showlegend=False,
        revision=f"label sizes {instance.fingerprint}",
    )
    # A label's own colour is not in the palette, so the chart must be told its dark shade.
    dark_shades = {each.shade: each.dark_shade for each in styles.values()}
    chart["layout"]["meta"]["onDark"] = palette.ON_DARK | dark_shades
    return chart


def comp_against_k(profile: Profile, k: int) -> Figure:
    """Plot Comp for each k, and mark the chosen k."""
    greedy, searched = profile.greedy, profile.searched
    data = [style.line("greedy", range(len(greedy)), greedy, palette.GREEDY, dash="dot")]
    if searched:
        found = style.line("best found", range(len(searched)), searched, palette.BEST)
        data.append(found | {"mode": "lines+markers"})
    curve = searched or greedy
    here = curve[min(k, len(curve) - 1)]
    chosen = style.markers(f"k={k}", [k], [here], palette.BEST, size=14, symbol="diamond")
    named = {"mode": "markers+text", "text": [f"k={k}"], "textposition": "top right"}
    data.append(chosen | named | {"showlegend": False, "cliponaxis": False})
    return style.figure(
        data,
        xaxis=style.count_axis("k, the number of labels allowed", 0, max(len(greedy), k) - 3),
        yaxis=style.count_axis("Comp(C)", 0, greedy[0] + 3, rangemode="tozero"),
        showlegend=True,
        revision=f"comp against k {style.digest(greedy)}",
        **style.level("floor", profile.floor, palette.REFERENCE),
    )
