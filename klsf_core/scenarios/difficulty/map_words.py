"""Puts a map of difficulty into words."""

from collections.abc import Collection

from klsf_core.scenarios.difficulty.cells import Cell, Kind, Size, Trial
from klsf_core.scenarios.difficulty.map_plan import MapPlan
from klsf_core.words import counted, listed

KINDS: dict[Kind, str] = {
    "apart": "labels hardly overlap",
    "win": "a search beats greedy",
    "floor": "greedy reaches the floor",
    "tie": "other ties",
}
_SYMBOLS = {"n": "n", "labels": "ℓ", "density": "d", "k": "k"}  # of the fields of `Size`
_REASONS: dict[Kind, str] = {
    "apart": "Where labels hardly overlap, the largest ones are a good choice, and greedy takes "
    "them.",
    "floor": "Where greedy reaches the floor, no set can be better.",
}
_METHOD = (
    "Each number is greedy's Comp minus the best Comp found by a short search, as the mean of "
    "{graphs} with {fixed}."
)
_COARSE = "These graphs are large, so the map is coarser: it has fewer cells, and fewer graphs."


def values_text(size: Size, names: Collection[str]) -> str:
    """Return some of a size's numbers, such as "n=100 and k=8"."""
    return listed([f"{_SYMBOLS[name]}={getattr(size, name):g}" for name in names])


def method(plan: MapPlan) -> str:
    """Say what the numbers on the map are."""
    fixed = values_text(plan.sizes()[0], [name for name, _ in plan.fixed])
    text = _METHOD.format(graphs=counted(plan.graphs, "random graph"), fixed=fixed)
    return f"{text} {_COARSE}" if plan.is_coarse else text


def verdict(plan: MapPlan, cells: Collection[Cell]) -> str:
    """Say where the search wins on a whole map, and why it does not win elsewhere."""
    wins, top = sum(each.kind == "win" for each in cells), max(cells, key=lambda each: each.gap)
    opening = "The search beat greedy in no cell of this map."
    if wins:
        opening = (
            f"The search beat greedy in {wins} of {len(cells)} cells, and by most at "
            f"{values_text(top.size, plan.axes)}."
        )
    kinds = {each.kind for each in cells}
    return " ".join([opening, *(reason for kind, reason in _REASONS.items() if kind in kinds)])


def cell_text(plan: MapPlan, cell: Cell) -> str:
    """Describe one cell in full."""
    best = "optimum" if all(each.is_proved for each in cell.trials) else "best found"
    text = (
        f"{values_text(cell.size, plan.axes)}: greedy's mean Comp is {cell.greedy:.1f}, and the "
        f"mean {best} is {cell.best:.1f}."
    )
    if cell.kind == "floor":
        return f"{text} Greedy reaches the floor."
    return f"{text} Overlap between labels costs greedy {cell.overlap:.0%} of their joins."


def trial_text(trial: Trial) -> str:
    """Describe the graph that was loaded from a cell."""
    return (
        f"Loaded the graph with seed {trial.seed}. Greedy leaves "
        f"{counted(trial.greedy, 'component')}, and the "
        f"{'optimum' if trial.is_proved else 'best found'} is {trial.best:,}."
    )
