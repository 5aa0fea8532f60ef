"""`solve`, the function that solves an instance with any algorithm."""

import inspect
from collections.abc import Callable
from typing import Any

from klsf_core.algorithms.registry import find_algorithm
from klsf_core.errors import InputError, quoted
from klsf_core.moves.greedy_curve import default_k
from klsf_core.problem.instance import Instance
from klsf_core.runs.result import Result
from klsf_core.runs.search import Search
from klsf_core.runs.settings import Settings
from klsf_core.runs.stop import StopRule


def solve(
    instance: Instance,
    k: int | None = None,
    algorithm: str = "bvns",
    seed: int = 1,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    target: int | None = None,
    *,
    patience: int | None = None,
    should_stop: Callable[[], bool] | None = None,
    max_evaluations: int | None = None,
    workers: int | None = None,
    **parameters: Any,
) -> Result:
    """Choose at most k labels whose edges leave as few components as possible.

    The run ends at the first limit that it reaches. Some algorithms never end by themselves.
    They get 5 seconds, unless you give `time_limit`, `max_iterations`, `max_evaluations` or
    `patience`.

    Parameters
    ----------
    instance
        The labelled graph. Get one from `example`, `generate`, `read_instances`,
        `from_dataframe` or `from_networkx`.
    k
        The most labels that may be chosen. The default is the instance's own k. If it has none,
        the number of labels is halved until greedy no longer does as well as all labels do.
    algorithm
        A name from the list under Algorithms, or the name of a plug-in that you have loaded.
    seed
        The number that decides the random choices. The same seed gives the same run, unless
        `time_limit` or `should_stop` ends it.
    time_limit
        Stop after this many seconds of CPU time (elapsed time on Windows).
    max_iterations
        Stop after this many iterations. An iteration is one round of the algorithm's main loop.
    target
        Stop when a set leaves this many components or fewer.
    patience
        Stop after this many iterations in a row without an improvement.
    should_stop
        A function with no arguments, which is called often. The run stops when it returns true.
    max_evaluations
        Stop after this many evaluations. One evaluation is counting the components of one label
        set. The run first ends its iteration, so it can go past this limit.
    workers
        How many cores share the search of "exact". The default is one. With more, `time_limit` is
        in elapsed time, and the same seed may give another set that is as good.
    **parameters
        The algorithm's own parameters. See Algorithms and Algorithm parameters.

    Returns
    -------
    Result
        The best label set that was found, with its forest and the history of the run.

    Raises
    ------
    InputError
        If an argument can't be used, or the algorithm has no parameter of a given name.
    AlgorithmError
        If a plug-in fails, or yields a set of more than k labels.

    Algorithms
    ----------
    Each name is followed by its parameters and their defaults.

    bvns(strategy="size", alpha=None, start=None, descent="pass")
        Basic variable neighbourhood search (VNS). It changes its set at random (a shake), and
        then improves it by local search. While nothing improves, it shakes harder.
    mvca()
        Greedy. It adds the label that joins the most components, k times. It ends by itself.
    exact(prune=True, warm_up=None)
        Branch and bound. It ends when it has proved its answer optimal, which can take very long.
    pilot()
        Tries each label, lets greedy complete the set, and keeps the best. It ends by itself.
    ga(population=None)
        A genetic algorithm. It makes each new set from the labels of two earlier sets.
    grasp(descent="stall", rcl=0.0)
        Starts greedy from a random label, improves the result, and repeats.
    vnd(descent="first", change="sequential", neighbourhoods=3, start=None)
        Local search that tries larger changes when small ones fail. It ends by itself.
    rvns(shake="swap", descent="none", acceptance="better", change="sequential", weight="1/5",
         neighbourhoods=2, strategy="fixed", alpha="2", start=None)
        Reduced VNS. It shakes, but does no local search.
    gvns(shake="drop", descent="vnd", acceptance="better", change="sequential", weight="1/5",
         neighbourhoods=2, strategy="size", alpha=None, start=None)
        General VNS. It uses vnd as its local search.
    svns(shake="drop", descent="pass", acceptance="skewed", change="sequential", weight="1/5",
         neighbourhoods=2, strategy="size", alpha=None, start=None)
        Skewed VNS. It also moves to a slightly worse set, if that set is very different.
    vnds(acceptance="better", change="sequential", weight="1/5", strategy="size", alpha=None,
         start=None)
        VNS with decomposition. It keeps most labels, and solves the small problem that is left.
    vns(shake="drop", descent="pass", acceptance="better", change="sequential", name=None,
        strategy="size", alpha=None, start=None)
        The loop of VNS, for choosing your own parts. By default it makes the run of bvns.
    sa(shake="swap", descent="none", acceptance="metropolis", change="fixed", temperature="0.8",
       cooling=0.9, temperature_length=None, strength=None, start=None)
        Simulated annealing. It makes one random swap, and may accept a worse set by chance.
    ils(shake="drop", descent="pass", acceptance="better", change="fixed", strength=None,
        start=None)
        Iterated local search. It is bvns with a shake that always has the same strength.
    lns(shake="drop", descent="none", acceptance="equal", change="fixed", strength=None,
        start=None)
        Large neighbourhood search. It drops many labels, and lets greedy fill their places.
    multistart(descent="pass")
        Draws a random set, improves it with the local search of bvns, and repeats.
    tabu(tenure=3, kick_after=1000)
        Tabu search. It always makes the best allowed swap, and may not undo it for a while.
    weighting()
        Gives more and more weight to vertices that stay unconnected. On the public benchmark it
        is the strongest of the heuristics that were measured.

    Algorithm parameters
    --------------------
    q is the strength of a shake: how many labels it changes. q_max is the largest q to try.
    An algorithm that has `shake` takes any parts, also your own; see `help(klsf.shake)`. It then
    takes the parameters of the parts that you chose.

    strategy
        How q_max is set: "size" is alpha times the size of the current set, "k" is alpha times
        k, and "fixed" is alpha itself.
    alpha
        A positive number, or a fraction as text, such as "5/3". None means 4/3, 0.9 or 10 for
        the three strategies, in the order above. In rvns it means 2.
    start
        The names of the labels in the first set. None means k random labels.
    descent
        The local search. "pass" tries once to swap each label for the best other one. "stall"
        repeats such passes while they improve, and "full" goes on until no swap improves.
        "first" and "best" repeat the first or the best improving swap. "vnd" also tries larger
        changes, "none" does nothing, and "paper" is the local search of the paper's GRASP.
        Not every algorithm takes every value; the error message lists those that it does take.
    shake
        "drop" removes q labels, "swap" makes q random swaps, and "none" changes nothing.
    acceptance
        Which new sets it moves to: "better" ones, also "equal" ones, or "skewed", which also
        allows a worse set that is different enough. "metropolis" accepts a set that is worse by
        d with the chance exp(-d / T), where T is the temperature.
    temperature
        For "metropolis": the first temperature. Once T has fallen below 0.2, it starts here again.
    cooling
        For "metropolis": each time that T falls, it is multiplied by this number.
    temperature_length
        For "metropolis": the number of tries before T falls. None means one for each possible swap.
    weight
        For "skewed": how many more components are allowed for each label that is in only one
        of the two sets.
    change
        What follows an improvement: "sequential" goes back to the first neighbourhood (q = 1),
        "pipe" stays in the same one, and "cyclic" goes on to the next. "fixed" never changes q.
    strength
        For "fixed": the value of q. None means 1 for random swaps, and else half of k.
    name
        Your own name for a choice of parts, which the app shows. It does not change the run.
    neighbourhoods
        The most labels that vnd removes at once, before it fills the set again.
    prune
        Whether to skip branches that can't hold a better set. False tries every set.
    warm_up
        How many tabu moves to make first, to find a good set. None lets the algorithm choose.
    rcl
        The width of GRASP's restricted candidate list, from 0 (greedy) to 1 (any useful label).
    population
        How many sets to keep. None starts with 10, and doubles the number as the run goes on.
    tenure
        A removed label stays out for a random number of moves, from 1 up to this number.
    kick_after
        After this many moves without progress, the set is changed at random.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> city = klsf.example("city")
    >>> greedy = klsf.solve(city, algorithm="mvca")
    >>> best = klsf.solve(city, algorithm="exact")
    >>> best.components, best.optimal
    (3, True)
    >>> greedy.components > best.components
    True
    >>> result = klsf.solve(city, k=4, max_iterations=20, strategy="fixed", alpha=2)
    >>> result.iterations, result.stop_reason
    (20, 'iterations')
    """
    stop = StopRule(time_limit, max_iterations, patience, target, max_evaluations)
    own_parameters = [each.name for each in find_algorithm(algorithm).parameters]
    if workers is not None and "workers" in own_parameters:
        parameters, workers = parameters | {"workers": workers}, None  # a plug-in's own
    search, k, settings = checked_search(
        instance,
        k,
        algorithm,
        seed,
        stop,
        should_stop,
        parameters,
        1 if workers is None else workers,
    )
    search.finish(should_stop)
    return search.snapshot().result(instance, k, settings)


def checked_search(
    instance: Instance,
    k: int | None,
    algorithm: str,
    seed: int,
    stop: StopRule,
    should_stop: Callable[[], bool] | None,
    parameters: dict[str, Any],
    workers: int = 1,
) -> tuple[Search, int, Settings]:
    """Check a user's arguments. Return the search, with the k and the settings that it has."""
    check_instance(instance)
    _check_callable(should_stop)
    settings = Settings(algorithm, parameters, seed, stop)
    k = default_k(instance) if k is None else k
    return Search(instance, k, settings, workers=workers), int(k), settings


def check_instance(instance: Instance) -> None:
    """Say what to do if a user gave a list, a graph or a table instead of an instance."""
    if not isinstance(instance, Instance):
        raise InputError(
            f"A search needs one Instance, not a {type(instance).__name__}. "
            "read_instances returns a list, so choose one from it. "
            "To convert a graph or a table, use from_networkx or from_dataframe."
        )


def _check_callable(should_stop: Callable[[], bool] | None) -> None:
    try:
        if should_stop:
            inspect.signature(should_stop).bind()
    except TypeError:
        raise InputError(
            f"should_stop must be a function of no arguments, not {quoted(should_stop)}."
        ) from None
    except ValueError:
        pass  # Python can't inspect the arguments of some built-in functions
