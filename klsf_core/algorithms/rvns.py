"""Reduced VNS, which shakes but has no local search. It follows Hansen and Mladenović."""

from klsf_core.algorithms.vns.family import OF_ALL_KINDS, member
from klsf_core.algorithms.vns.q_max import q_max_parameters

ALGORITHM = member(
    "rvns",
    "RVNS (reduced)",
    "Reduced VNS. By default it makes q random swaps, and keeps the new set if it is better, "
    "with no local search.",
    always=OF_ALL_KINDS,
    changed=q_max_parameters(fixed=2),
    effort=50,
    shake="swap",
    descent="none",
)
