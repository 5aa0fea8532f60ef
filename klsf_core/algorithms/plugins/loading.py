"""Loads the algorithms that students write.

A plug-in is code, so it loads only from a path given by the person who starts klsf.
"""

import inspect
import os
import re
import runpy
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Concatenate

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.narration.narrator import Narrator
from klsf_core.algorithms.plugins.parameters import parameters_of
from klsf_core.algorithms.plugins.source import digest_of, sources_of
from klsf_core.algorithms.registry import ALGORITHMS, RESERVED_NAMES
from klsf_core.errors import AlgorithmError, InputError, quoted
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.paths import PLUGIN_VARIABLE
from klsf_core.words import counted

Loop = Callable[Concatenate[Moves, ...], Iterable[LabelSet]]


def algorithm(loop: Loop) -> Loop:
    """Register your own algorithm, so that it can be used like a built-in one.

    Use it as a decorator. The function's name becomes the algorithm's name, and the first line of
    its docstring becomes the summary. It replaces an earlier plug-in with the same name.
    It also replaces a built-in algorithm whose name is not reserved, such as `multistart`. So a
    plug-in keeps working when a new version of klsf uses its name.

    Parameters
    ----------
    loop
        A generator function. Its first argument is a `Moves`. In each iteration it yields one
        `LabelSet` of at most k labels, and klsf remembers the best one. The loop may be endless,
        because klsf stops it. Each further argument whose default is a number, a bool or a string
        becomes a parameter of the algorithm. An argument with a name that `solve` or links
        already use, such as `seed`, just keeps its default.

    Returns
    -------
    Callable
        The same function, unchanged.

    Raises
    ------
    InputError
        If the function is not a generator, if its name does not start with a letter, or if the
        name is reserved. The reserved names are bvns, mvca, exact, pilot, ga, grasp, vnd, rvns,
        gvns, svns, vnds, tabu and weighting.

    Examples
    --------
    >>> import klsf_core as klsf
    >>> @klsf.algorithm
    ... def random_search(moves):
    ...     while True:
    ...         yield moves.random_set()
    >>> result = klsf.solve(klsf.example(), k=5, algorithm="random_search", max_iterations=20)
    >>> result.iterations, len(result.labels)
    (20, 5)
    """
    name = loop.__name__
    if not re.fullmatch(r"[A-Za-z]\w*", name):
        raise InputError(f"An algorithm's name must start with a letter, unlike {quoted(name)}.")
    if name in RESERVED_NAMES:
        raise InputError(f"{name} is the name of a built-in algorithm.")
    if not inspect.isgeneratorfunction(loop):
        raise InputError(f"{name} must yield its label sets, not return them.")
    ALGORITHMS[name] = Algorithm(
        name=name,
        title=f"{name} (plug-in)",
        summary=(inspect.getdoc(loop) or "A plug-in.").splitlines()[0],
        run=partial(_supervised, loop),
        narrate=_narrate,
        pseudocode=_source_lines(loop),
        iteration="one set that the plug-in yields",
        state="labels in C",
        parameters=tuple(parameters_of(loop)),
        group="Plug-in",
        endless=True,
        effort=25,
        is_plugin=True,
        digest=digest_of(Path(loop.__code__.co_filename)),
    )
    return loop


def load_plugin(path: str | os.PathLike[str]) -> list[str]:
    """Run a Python file, so that the algorithms in it can be used by name.

    The file runs like any other Python program, so load only files that you trust. It may import
    other modules from its own folder.

    Parameters
    ----------
    path
        The path of a file that marks one or more functions with `@algorithm`.

    Returns
    -------
    list of str
        The names of the algorithms that the file registered.

    Raises
    ------
    InputError
        If the file cannot be read, raises an error, or registers no algorithm.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> import klsf_core as klsf
    >>> source = '''
    ... from klsf_core import algorithm
    ...
    ... @algorithm
    ... def one_guess(moves):
    ...     yield moves.random_set()
    ... '''
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "one_guess.py")
    ...     _ = path.write_text(source)
    ...     klsf.load_plugin(path)
    ['one_guess']
    >>> klsf.solve(klsf.example(), k=5, algorithm="one_guess").iterations
    1
    """
    before = dict(ALGORITHMS)
    folder = str(Path(path).resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)  # last, so that a module in this folder cannot hide a library
    try:
        runpy.run_path(os.fspath(path))
    except (Exception, SystemExit) as error:
        cause = _describe(error, os.fspath(path))
        raise InputError(f"The plug-in {Path(path).name} failed to load: {cause}") from error
    names = [name for name, each in ALGORITHMS.items() if before.get(name) is not each]
    if not names:
        raise InputError(f"The plug-in {Path(path).name} marks no function with @algorithm.")
    return names


def inherited_paths() -> list[Path]:
    """Return the plug-in paths that the command line passed on in an environment variable."""
    return [Path(each) for each in os.environ.get(PLUGIN_VARIABLE, "").split(os.pathsep) if each]


def plugin_sources() -> dict[Path, bytes | None]:
    """Return the current contents of the files of the plug-ins named on the command line."""
    return {file: text for path in inherited_paths() for file, text in sources_of(path).items()}


def load_inherited_plugins() -> list[str]:
    """Load the plug-ins named on the command line, and return a message for each that fails."""
    failures = []
    for path in inherited_paths():
        try:
            load_plugin(path)
        except InputError as error:
            failures.append(str(error))
    return failures


def _supervised(loop: Loop, moves: Moves, /, **parameters: object) -> Iterator[Step]:
    """Run a plug-in's loop, and turn each set that it yields into a step.

    The components of every set are counted again, because the plug-in's own count may be wrong.
    """
    k = moves.k  # the plug-in can change that attribute
    try:
        running, charged, best = iter(loop(moves, **parameters)), 0, None
        while True:
            try:
                offered = next(running)
            except StopIteration as end:
                returned = _returned_set(moves, k, end.value)
                break
            # Moves count their own evaluations. An iteration that used none still costs one.
            is_counted = isinstance(offered, LabelSet) and moves.evaluations > charged
            current = moves.recount(offered.labels) if is_counted else moves.evaluate(offered)
            charged, best = moves.evaluations, min(best or current, current)
            if len(current.labels) > k:
                raise ValueError(f"its set of {len(current.labels)} labels is infeasible: k is {k}")
            frame = getattr(running, "gi_frame", None)
            yield _step(moves, str(frame.f_lineno) if frame else "?", current)
        if returned and (not best or returned.comp < best.comp):
            yield _step(moves, "return", returned)
        elif not best:
            raise ValueError("it ended without yielding or returning a label set")
    except (Exception, SystemExit) as error:
        cause = _describe(error, loop.__code__.co_filename)
        raise AlgorithmError(f"The plug-in {loop.__name__} failed: {cause}") from error


def _step(moves: Moves, line: str, current: LabelSet) -> Step:
    return Step(line, current, 1, *(moves.reported_q or (len(current.labels), None)))


def _returned_set(moves: Moves, k: int, value: object) -> LabelSet | None:
    """Return the label set that a plug-in returned, or None if it returned anything else."""
    labels = value.labels if isinstance(value, LabelSet) else value
    if isinstance(labels, list | tuple | set | frozenset) and 0 < len(labels) <= k:
        with suppress(InputError):
            return moves.recount(labels)
    return None


def _narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    text = f"It offers a set with {counted(current.comp, 'component')}."
    narrator.tell(f"{text} {narrator.compare_with_best()}", current, name="C")


def _describe(error: BaseException, filename: str) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == filename]
    if lines:
        return f"{type(error).__name__}: {error} (line {lines[-1]})"
    return f"{type(error).__name__}: {error}"


def _source_lines(loop: Loop) -> tuple[tuple[str, str], ...]:
    """Return the plug-in's code as its pseudocode. The player highlights the line that yields."""
    try:
        lines, first = inspect.getsourcelines(loop)
    except OSError:
        return (("?", loop.__name__),)
    numbered = enumerate(lines, first)
    return tuple((str(number), line.rstrip()) for number, line in numbered if line.strip("@ \n"))
