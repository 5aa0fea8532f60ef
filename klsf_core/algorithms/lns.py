"""Large neighbourhood search. It follows Shaw (1998), and Pisinger and Ropke (2010)."""

from klsf_core.algorithms.vns.family import member

ALGORITHM = member(
    "lns",
    "Large neighbourhood search",
    "Drops many labels of its set, and lets greedy fill their places. It does no local search.",
    descent="none",
    acceptance="equal",
    change="fixed",
)
