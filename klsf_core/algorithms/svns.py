"""Skewed VNS, which may move to a worse set that is far away. It follows Hansen and Mladenović."""

from klsf_core.algorithms.vns.family import OF_ALL_KINDS, member

ALGORITHM = member(
    "svns",
    "SVNS (skewed)",
    "Skewed VNS. By default it also moves to a worse set, if that set is different enough. "
    "It remembers the best set that it has seen.",
    always=OF_ALL_KINDS,
    effort=1,
    acceptance="skewed",
)
