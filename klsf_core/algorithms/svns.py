"""Skewed VNS: a set far away may be a little worse. After Hansen and Mladenović."""

from klsf_core.algorithms.vns.family import member

ALGORITHM = member(
    "svns",
    "SVNS (skewed)",
    "Also moves to a worse set, if it is far enough away. The best set is kept apart.",
    acceptance="skewed",
)
