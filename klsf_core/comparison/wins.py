"""Says who beats whom. Only one that beats all the others is called the winner."""

from collections.abc import Sequence

from klsf_core.words import counted, listed

Wins = set[tuple[str, str]]  # each pair names the better contestant, then the worse one

_MOST_SENTENCES = 3


def winner(names: Sequence[str], wins: Wins) -> str | None:
    """Return the contestant that beats all the others, or None."""
    for name in names:
        if all((name, other) in wins for other in names if other != name):
            return name
    return None


def who_beats_whom(names: Sequence[str], wins: Wins) -> str:
    """Describe the wins in a few sentences.

    Contestants with the most wins come first. Those that beat the same rivals share a sentence.
    """
    groups: dict[tuple[str, ...], list[str]] = {}
    for name in names:
        if beaten := tuple(other for other in names if (name, other) in wins):
            groups.setdefault(beaten, []).append(name)
    told = sorted(groups, key=len, reverse=True)[:_MOST_SENTENCES]
    sentences = [
        f"{groups[beaten][0]} beats {listed(list(beaten))}."
        if len(groups[beaten]) == 1
        else f"{listed(groups[beaten])} each beat {listed(list(beaten))}."
        for beaten in told
    ]
    if untold := len(wins) - sum(len(beaten) * len(groups[beaten]) for beaten in told):
        sentences.append(f"The tests find {counted(untold, 'more win')}.")
    return " ".join(sentences)
