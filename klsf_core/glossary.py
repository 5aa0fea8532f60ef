"""The words of the field with their meanings, for the app and for docs/glossary.md."""

import re
from typing import NamedTuple


class Term(NamedTuple):
    name: str
    meaning: str
    forms: str  # a regular expression for the ways it is written; JavaScript reads it too


def _term(name: str, meaning: str, forms: str = "") -> Term:
    return Term(name, meaning, forms or f"[{name[0].upper()}{name[0]}]{name[1:]}s?")


# Where one term starts with another, the longer one comes first.
TERMS = {
    term.name: term
    for term in (
        _term(
            "label",
            "The kind of an edge, such as the company that runs a route. Every edge has one label.",
        ),
        _term(
            "component",
            "A group of vertices that the chosen edges connect. A vertex with no chosen edge is a "
            "component by itself.",
        ),
        _term(
            "Comp",
            "Comp(C) is the number of components left when only the edges with a label in the set "
            "C are kept. Lower is better.",
            r"Comp(?:\(C\))?",
        ),
        _term(
            "forest",
            "Just enough of the chosen edges to hold each component together. It has no cycles.",
        ),
        _term(
            "floor",
            "The number of components when all labels are used. No set can do better.",
        ),
        _term(
            "density",
            "The share of all pairs of vertices that an edge joins, from 0 to 1. Its symbol is d.",
        ),
        _term(
            "gain",
            "How many components fewer there are once a label is added.",
        ),
        _term(
            "greedy",
            "A method that always adds the label with the highest gain, and never takes one back.",
        ),
        _term(
            "swap",
            "Taking one label out of a set, and putting another one in.",
        ),
        _term(
            "neighbourhood",
            "All the sets that one kind of change can reach from a set. For example, all sets "
            "that are one swap away.",
        ),
        _term(
            "local search",
            "Making small changes to a set, such as swaps, to improve it. It is also called a "
            "descent.",
            "[Ll]ocal search|[Dd]escents?",
        ),
        _term(
            "local optimum",
            "A set that no single swap improves. A better set may still exist further away.",
            "[Ll]ocal optim(?:um|a)",
        ),
        _term(
            "optimum",
            "The lowest Comp that any set of at most k labels can have.",
        ),
        _term(
            "lower bound",
            "A number that Comp is proved never to go below. The optimum is this number or higher.",
        ),
        _term(
            "shake",
            "A random change to a set, made on purpose, so that local search starts from "
            "somewhere new.",
            "[Ss]hak(?:es?|ing)",
        ),
        _term(
            "q_max",
            "The largest q that the search tries. After that, q starts again at 1.",
            r"q\\?_max",
        ),
        _term(
            "q",
            "The strength of a shake: how many labels it changes.",
            "q",
        ),
        _term(
            "ρ",
            "The distance between two sets: the number of labels that are in only one of them. "
            "One swap makes ρ = 2. It is read as “rho”.",
            "ρ",
        ),
        _term(
            "VNS",
            "Variable neighbourhood search. It shakes its set and then does local search. While "
            "nothing improves, it shakes harder. BVNS is its basic form.",
            "B?VNS",
        ),
        _term(
            "temperature",
            "In simulated annealing, the number T that decides how often a worse set is accepted. "
            "A higher temperature accepts more of them.",
        ),
        _term(
            "iteration",
            "One round of an algorithm's main loop. Each algorithm does a different amount of "
            "work in one.",
        ),
        _term(
            "try",
            "The set that one iteration ends with. It is compared with the best set so far.",
            "(?<=its )tries|(?<=the )tries|(?<=[Aa] )try",
        ),
        _term(
            "evaluation",
            "Counting the components of one label set. Evaluations measure work in the same way "
            "on every computer.",
        ),
        _term(
            "budget",
            "The most work that one run may do, in evaluations or in seconds.",
        ),
        _term(
            "seed",
            "The number that decides a run's random choices. The same seed gives the same run, "
            "and another seed gives another.",
        ),
        _term(
            "instance",
            "One problem to solve: a labelled graph, with a value of k.",
        ),
        _term(
            "contestant",
            "An algorithm with its settings, as it is entered in a race or a study.",
        ),
        _term(
            "significant",
            "Too large or too regular to be explained well by luck, as judged by a statistical "
            "test.",
            "[Ss]ignificant",
        ),
    )
}

# Group number i matches term number i, counted from 1.
PATTERN = re.compile(rf"(?<!\w)(?:{'|'.join(f'({each.forms})' for each in TERMS.values())})(?!\w)")


def term_of(match: re.Match[str]) -> Term:
    """The term that a match of `PATTERN` found."""
    return list(TERMS.values())[(match.lastindex or 1) - 1]
