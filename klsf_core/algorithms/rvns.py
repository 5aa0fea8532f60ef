"""Reduced VNS: shaking alone. After Hansen and Mladenović."""

from klsf_core.algorithms.vns.family import member
from klsf_core.algorithms.vns.q_max import q_max_parameters

ALGORITHM = member(
    "rvns",
    "RVNS (reduced)",
    "Draws a random set q swaps away and keeps it if it is better. It has no local search.",
    q_max=q_max_parameters(fixed=2),
    effort=50,
    shake="swap",
    descent="none",
)
