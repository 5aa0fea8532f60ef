"""Turns a run's moments into the data that web/run/run.js plays."""

from collections.abc import Sequence
from typing import Any

from klsf_core.figures import palette
from klsf_core.figures.forest import faint_sample, recorded_graph, recorded_motion
from klsf_core.figures.label_styles import LabelStyles
from klsf_core.figures.layout import Places
from klsf_core.figures.tries import tries_view
from klsf_core.moves.spanning import spanning_forest
from klsf_core.problem.instance import Instance
from klsf_core.runs.moments import Best, Moment

COLOURS = {
    name: (shade, palette.ON_DARK.get(shade, shade))
    for name, shade in {
        "best": palette.BEST,
        "state": palette.STATE,
        "improvement": palette.IMPROVEMENT,
        "greedy": palette.GREEDY,
        "reference": palette.REFERENCE,
    }.items()
}
_MOST_ZIGZAG = 30  # iterations; with more, the lines of several runs' q would hide each other


def moment_row(moment: Moment) -> tuple[object, ...]:
    """Return a moment in the order that web/run/run-feed.js reads."""
    return (
        moment.number,
        moment.iteration,
        moment.evaluations,
        round(moment.seconds, 6),
        moment.candidate,
        moment.state,
        moment.highest_state,
        moment.state_limit,
        moment.lower_bound,
        moment.progress and round(moment.progress, 3),
        int(moment.is_landmark),
        moment.best.number,
    )


def bare_graph(instance: Instance, places: Places, fixed: bool, faint: bool) -> dict[str, Any]:
    """Return what all the forests of a run share. `faint` adds edges to draw behind them."""
    edges = faint_sample(instance.edges) if faint else instance.edges[:0]
    motion = recorded_motion(instance, fixed)
    return recorded_graph(instance, places, edges, ()) | {"faint": faint, "motion": motion}


def forest_of(instance: Instance, labels: tuple[int, ...], styles: LabelStyles) -> dict[str, Any]:
    """Return what a set's forest adds to `bare_graph`."""
    return {
        "chosen": sorted(labels),
        "edges": spanning_forest(instance, labels).tolist(),
        "names": {label: str(instance.labels[label]) for label in labels},
        "styles": {label: styles[label] for label in labels},
    }


def best_view(best: Best, forest: dict[str, Any] | None) -> dict[str, Any]:
    """Return a best set, with how the tries up to it ended. A forest may be too big to draw."""
    tries = None
    if counts := best.tries:
        recorded = sum(counts.totals) + sum(counts.first)
        is_cut = any(counts.totals) and recorded < best.iteration
        tries = tries_view(counts) | {
            "sentence": counts.sentence(),
            "cut": f"The first {recorded:,} are counted." if is_cut else "",
        }
    return {
        "number": best.number,
        "comp": best.found.comp,
        "iteration": best.iteration,
        "evaluations": best.evaluations,
        "forest": forest,
        "tries": tries,
    }


def earlier_run(
    name: str, place: int, moments: Sequence[Moment], is_same_algorithm: bool, has_q: bool
) -> dict[str, Any]:
    """Return the lines of an earlier run. `place` counts those runs from the newest."""

    def corner(moment: Moment, value: float) -> tuple[float, ...]:
        return moment.iteration, moment.evaluations, round(moment.seconds, 6), value

    last, shade = moments[-1], palette.EARLIER[place % len(palette.EARLIER)]
    each_q, highest_q, highest = [], [], 0.0
    for moment in moments:
        if has_q and moment.highest_state and (moment.is_landmark or moment is last):
            if moment.iteration <= _MOST_ZIGZAG:
                each_q.append(corner(moment, moment.highest_state))
            if moment.highest_state > highest or moment.improved or moment is last:
                highest_q.append(corner(moment, max(highest, moment.highest_state)))
            highest = 0 if moment.improved else max(highest, moment.highest_state)
    return {
        "name": f"{name}: ended at {last.best.found.comp}",  # its end may lie outside the plot
        "colour": (shade, palette.ON_DARK[shade]),
        "isSameAlgorithm": is_same_algorithm,
        "bests": [corner(m, m.best.found.comp) for m in moments if m.improved or m is last],
        "eachQ": each_q,
        "highestQ": highest_q,
    }
