"""A part of each kind, as a student would write it."""

import klsf_core as klsf


@klsf.shake
def drop_cheapest(moves, current, q):
    """Drops the q labels that the set needs least."""
    for _ in range(min(q, len(current.labels))):
        current = moves.drop_cheapest(current)
    return moves.fill(current)


@klsf.descent
def one_swap(moves, current):
    return list(moves.best_swap(current).labels)


@klsf.acceptance
def threshold(moves, current, candidate, margin=1):
    return candidate.comp <= current.comp + margin


@klsf.change
def at_random(moves, q, q_max, succeeded):
    return moves.rng.randint(1, q_max)
