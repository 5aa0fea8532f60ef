"""General VNS: basic VNS with VND as its descent. After Hansen and Mladenović."""

from klsf_core.algorithms.vns.family import member

ALGORITHM = member(
    "gvns",
    "GVNS (general)",
    "Shakes like BVNS, then descends through several neighbourhoods, not one.",
    descent="vnd",
)
