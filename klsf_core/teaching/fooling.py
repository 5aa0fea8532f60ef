"""Judges whether a graph fools greedy, for someone who is drawing one."""

from collections.abc import Iterator
from typing import NamedTuple

from klsf_core.moves.basic import BasicMoves
from klsf_core.problem.instance import Instance
from klsf_core.runs.solving import solve
from klsf_core.words import counted

_MOST_EVALUATIONS = 3_000_000  # of the proof; a time limit would differ between machines
_MOST_SETS = 500  # that greedy's ties may lead to in one step


class Fooling(NamedTuple):
    """What greedy and the exact method reach on one graph."""

    k: int
    greedy: int
    best: int
    is_proved: bool
    luckiest: int | None  # greedy's Comp with the best choice at each tie; None if not known

    def sentence(self) -> str:
        """Return the one line that is shown above a drawing, as Markdown."""
        figures = (
            f"At k={self.k}, greedy leaves **{counted(self.greedy, 'component')}**, and the "
            f"{'optimum' if self.is_proved else 'best found'} is **{self.best:,}**."
        )
        if self.best == self.greedy:
            return f"{figures} Can you fool greedy?"
        if self.luckiest is None:
            return f"{figures} **Greedy is fooled**, but it met many ties."
        if self.luckiest <= self.best:
            return f"{figures} Greedy only lost a tie. Can you fool it whatever it does at a tie?"
        return f"{figures} **This graph fools greedy.**"


def judge(instance: Instance, k: int) -> Iterator[Fooling]:
    """Compare greedy with the optimum, as a job."""
    greedy = solve(instance, k, "mvca").components
    exact = solve(instance, k, "exact", max_evaluations=_MOST_EVALUATIONS, workers=1)
    best = min(exact.components, greedy)
    luckiest = _luckiest_greedy(instance, k) if best < greedy else greedy
    yield Fooling(k, greedy, best, exact.optimal, luckiest)


def _luckiest_greedy(instance: Instance, k: int) -> int | None:
    """Follow every choice at every tie, and return the lowest Comp that greedy can end with."""
    moves = BasicMoves(instance, k)
    reached = {frozenset[int](): instance.n}
    for _ in range(moves.k):
        if min(reached.values()) == moves.floor:
            break
        if len(reached) > _MOST_SETS:
            return None
        after: dict[frozenset[int], int] = {}
        for labels, comp in reached.items():
            gains = moves.gains(moves.evaluate(labels))
            most = max(gains)
            after |= {labels | {at}: comp - most for at, gain in enumerate(gains) if gain == most}
        reached = after
    return min(reached.values())
