"""Simulated annealing. It follows Kirkpatrick, Gelatt and Vecchi (1983)."""

from klsf_core.algorithms.vns.family import member

ALGORITHM = member(
    "sa",
    "Simulated annealing",
    "Makes one random swap at a time. It accepts a worse set by chance, and "
    "that chance falls with the temperature.",
    shake="swap",
    descent="none",
    acceptance="metropolis",
    change="fixed",
)
