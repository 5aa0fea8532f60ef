"""All algorithms by name. Plug-ins are added here when they load."""

from collections.abc import Mapping

from klsf_core.algorithms import (
    bvns,
    exact,
    genetic,
    grasp,
    gvns,
    ils,
    lns,
    multistart,
    mvca,
    own_vns,
    pilot,
    rvns,
    sa,
    svns,
    tabu,
    vnd,
    vnds,
    weighting,
)
from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.errors import InputError, quoted

_KINDS = {
    "The VNS family": (bvns, vnd, rvns, gvns, svns, vnds, own_vns),
    "Others that change one set": (sa, ils, lns, tabu, weighting),
    "Building new sets": (mvca, pilot, grasp, multistart, genetic),
    "Proving the optimum": (exact,),
}
ALGORITHMS: dict[str, Algorithm] = {
    each.ALGORITHM.name: each.ALGORITHM for modules in _KINDS.values() for each in modules
}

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


def declared_now(name: str, parameters: Mapping[str, object]) -> Algorithm | None:
    """Return the declaration for a run, or None if its plug-in or one of its parts is gone."""
    try:
        return find_algorithm(name).choosing(parameters)
    except InputError:
        return None


def algorithms_by_kind() -> dict[str, list[Algorithm]]:
    """Return the algorithms under the titles of a menu. The plug-ins come last."""
    now = ALGORITHMS.copy()  # another thread may be loading a plug-in
    kinds = {
        title: [now[each.ALGORITHM.name] for each in modules] for title, modules in _KINDS.items()
    }
    kinds = {title: [each for each in kind if not each.is_plugin] for title, kind in kinds.items()}
    kinds["Your plug-ins"] = [each for each in now.values() if each.is_plugin]
    return {title: kind for title, kind in kinds.items() if kind}
