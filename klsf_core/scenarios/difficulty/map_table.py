"""`difficulty`, the map of difficulty as a table."""

from collections.abc import Iterable
from itertools import product
from typing import TYPE_CHECKING, Any

from klsf_core.errors import InputError, whole_number
from klsf_core.problem.limits import MAX_SEED
from klsf_core.scenarios.difficulty.cells import Size, measure

if TYPE_CHECKING:
    import pandas as pd

_MOST_GRAPHS = 1000


def difficulty(
    n: int | Iterable[int],
    labels: int | Iterable[int],
    density: float | Iterable[float],
    k: int | Iterable[int],
    *,
    graphs: int = 5,
    seed: int = 1,
) -> "pd.DataFrame":
    """Measure by how much a short search beats greedy on random graphs of several sizes.

    Each of the first four arguments is one number or a list, and every combination is measured.
    The search has a limit on evaluations, not on time, so every machine gives the same table.

    Parameters
    ----------
    n, labels, density
        As for `generate`.
    k
        The most labels that may be chosen.
    graphs
        The number of random graphs of each size.
    seed
        The seed of the first of those graphs. The others have the seeds that follow it.

    Returns
    -------
    pandas.DataFrame
        One row for each combination, with the columns `n`, `labels`, `density`, `k`, `greedy` and
        `best`. The last two are means over the graphs: of greedy's number of components, and of
        the lowest number that was found. That may be above the optimum.

    Raises
    ------
    InputError
        If a list is empty, or a number is out of range.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> table = klsf.difficulty(n=100, labels=100, density=0.2, k=[2, 8, 20])
    >>> (table["best"] < table["greedy"]).tolist()
    [False, True, False]
    """
    import pandas as pd

    count = whole_number("The number of graphs", graphs, 1, _MOST_GRAPHS)
    first = whole_number("The seed", seed, 0, MAX_SEED - count + 1)
    lists = map(_as_list, Size._fields, (n, labels, density, k))
    sizes = [Size(*each).checked() for each in product(*lists)]
    *_, cells = measure(sorted(set(sizes)), range(first, first + count))
    assert cells
    rows = [(*size, cells[size].greedy, cells[size].best) for size in sizes]
    return pd.DataFrame(rows, columns=[*Size._fields, "greedy", "best"])


def _as_list(name: str, given: object) -> list[Any]:
    values = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if not values:
        raise InputError(f"The list for {name} is empty.")
    return values
