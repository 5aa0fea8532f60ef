"""All algorithms by name. Plug-ins are added here when they load."""

from klsf_core.algorithms import (
    bvns,
    exact,
    genetic,
    grasp,
    gvns,
    multistart,
    mvca,
    pilot,
    rvns,
    svns,
    tabu,
    vnd,
    vnds,
    weighting,
)
from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.errors import InputError, quoted

_BUILT_IN = (
    bvns,
    mvca,
    exact,
    pilot,
    genetic,
    grasp,
    vnd,
    rvns,
    gvns,
    svns,
    vnds,
    multistart,
    tabu,
    weighting,
)
ALGORITHMS: dict[str, Algorithm] = {each.ALGORITHM.name: each.ALGORITHM for each in _BUILT_IN}

# No plug-in may have one of these names. Never add to them: somebody's plug-in may already have
# the name of a newer built-in algorithm. Such a plug-in replaces the built-in one when it loads.
RESERVED_NAMES = frozenset(
    {"bvns", "mvca", "exact", "pilot", "ga", "grasp", "tabu", "weighting"}
    | {"vnd", "rvns", "gvns", "svns", "vnds"}
)


def find_algorithm(name: object) -> Algorithm:
    """Return the algorithm with this name, or raise `InputError` if there is none."""
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise InputError(f"Unknown algorithm {quoted(name)}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
