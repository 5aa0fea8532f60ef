"""Says in words what a whole q_max curve shows, and how to read it."""

from klsf_core.comparison.paired_tests import fewest_pairs
from klsf_core.races.curve.points import CLEAR_FACTOR, Curve
from klsf_core.races.plan_changes import seeds_text
from klsf_core.words import listed

# The keys say whether the curve has a clear low end, and whether it has a clear high end.
_ENDS = {
    (True, True): "Shaking is clearly too weak up to q_max = {small:,}, and clearly too strong "
    "from q_max = {large:,}.",
    (True, False): "Shaking is clearly too weak up to q_max = {small:,}. These seeds show no q_max "
    "that is clearly too strong, up to {last:,}.",
    (
        False,
        True,
    ): "Shaking is clearly too strong from q_max = {large:,}. These seeds show no q_max "
    "that is clearly too weak.",
    (False, False): "These seeds show no q_max from 1 to {last:,} that is clearly too weak or too "
    "strong.",
}
_ALL_BETWEEN = "All three strategies land between these ends."
_ALL_ABOVE = "None of the three strategies is clearly too weak."
_ALL_BELOW = "None of the three strategies is clearly too strong."
_TOO_WEAK = "Of the three strategies, shaking is too weak with {formulas}."
_TOO_STRONG = "Of the three strategies, shaking is too strong with {formulas}."
_TOO_EASY = (
    "Here q_max makes no difference: every seed reaches Comp {target:,} before a stronger shake is "
    "needed. Try another k, or a harder graph."
)
_TOO_SHORT = (
    "The budget ends before q can grow, so every q_max gives the same runs. Choose a larger budget."
)
_TOO_RARE = (
    "The best Comp found is {target:,}, but at most {hits} of {seeds} seeds reached it with any "
    "one q_max. That is too few to say which q_max is better. Choose a larger budget."
)
_Q_STAYED_LOW = "Within this budget q never grew above {q:,}, so a larger q_max changes nothing."
_HOW_TO_READ = (
    "Each point is BVNS with one fixed q_max, run on {seeds} with a budget of {budget} each. The "
    "target is Comp {target:,}, the best that any of these runs found.",
    "Expected work is the evaluations of all seeds, divided by the number of seeds that reached "
    "the target. A seed that missed it counts its whole budget. Lower is better.",
    "The band shows how much a point could move with other seeds: it is a 95% confidence "
    "interval. So small steps up and down mean nothing.",
    "A point is clearly too weak or too strong if it needs at least {factor:g} times the work of "
    "the lowest point, and a statistical test says that the gap is not luck. Other seeds may move "
    "these ends.",
    "The right end is often flat. Most runs reach the target, or use up their budget, before q "
    "grows that far. For those runs, a larger q_max changes nothing.",
    "The two strategies that use k and |C| are marked where they land when the set has k labels, "
    "as it nearly always does.",
)


def verdict(curve: Curve) -> str:
    """Say where too little shaking ends and too much begins, or why the curve can't tell."""
    small, large = curve.ends
    if not (small or large) and (excuse := _why_no_ends(curve)):
        return excuse.format(target=curve.target, hits=_most_hits(curve), seeds=len(curve.seeds))
    ends = _ENDS[bool(small), bool(large)].format(
        small=max(small, default=0), large=min(large, default=0), last=curve.plan.q_maxes[-1]
    )
    told = [ends, *_strategies(curve)]
    # A shake that never drops the whole set has had no chance to be too strong.
    if not large and curve.highest_q < curve.plan.k and _most_hits(curve) < len(curve.seeds):
        told.append(_Q_STAYED_LOW.format(q=curve.highest_q))
    return " ".join(told)


def how_to_read(curve: Curve) -> list[str]:
    """Return the paragraphs that explain the chart."""
    words = {"seeds": seeds_text(curve.seeds), "budget": curve.plan.budget.text}
    return [each.format(**words, target=curve.target, factor=CLEAR_FACTOR) for each in _HOW_TO_READ]


def _most_hits(curve: Curve) -> int:
    return max(each.hits for each in curve.points)


def _why_no_ends(curve: Curve) -> str:
    """Return the template that says why no test could find an end, or "" if one could have."""
    first = curve.points[0]
    is_flat = all((each.standing.charges == first.standing.charges).all() for each in curve.points)
    if curve.highest_q <= 1 and not all(run.optimal for run in first.standing.runs):
        return _TOO_SHORT
    if is_flat and first.hits == len(curve.seeds):
        return _TOO_EASY
    return _TOO_RARE if _most_hits(curve) < fewest_pairs(1, curve.level) else ""


def _strategies(curve: Curve) -> list[str]:
    small, large = curve.ends
    told = []
    for template, end in ((_TOO_WEAK, small), (_TOO_STRONG, large)):
        if formulas := [each.formula for each in curve.plan.landings if each.q_max in end]:
            told.append(template.format(formulas=listed(formulas)))
    if told or not (small or large):
        return told
    return [_ALL_BETWEEN if small and large else _ALL_ABOVE if small else _ALL_BELOW]
