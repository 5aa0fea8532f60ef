"""The shared loop with the parts of basic VNS, for students to change and to name."""

from klsf_core.algorithms.vns.family import NAME, member

ALGORITHM = member(
    "vns",
    "VNS (your own parts)",
    "The loop of VNS, with four parts that you choose. By default they are those of BVNS.",
    always=(NAME,),
)
