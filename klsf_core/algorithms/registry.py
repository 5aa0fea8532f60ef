"""All algorithms by name. Plug-ins join the built-in ones here."""

from klsf_core.algorithms import bvns, exact, genetic, grasp, mvca, pilot, tabu
from klsf_core.algorithms.base.declaration import Algorithm
from klsf_core.errors import InputError, quoted

ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.name: module.ALGORITHM
    for module in (bvns, mvca, exact, pilot, genetic, grasp, tabu)
}


def find_algorithm(name: object) -> Algorithm:
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise InputError(f"Unknown algorithm {quoted(name)}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
