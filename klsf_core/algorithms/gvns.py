"""General VNS: basic VNS with VND as its descent. It follows Hansen and Mladenović."""

from klsf_core.algorithms.vns.family import OF_ALL_KINDS, member

ALGORITHM = member(
    "gvns",
    "GVNS (general)",
    "General VNS. By default it is BVNS with VND as its local search, which tries larger "
    "changes when no swap helps.",
    always=OF_ALL_KINDS,
    effort=1,
    descent="vnd",
)
