"""Iterated local search. It follows Lourenço, Martin and Stützle (2003)."""

from klsf_core.algorithms.vns.family import member

ALGORITHM = member(
    "ils",
    "Iterated local search",
    "Shakes its set and then does local search, as BVNS does. But every shake "
    "has the same strength.",
    change="fixed",
)
