"""Loads the algorithms that students write.

A plug-in is code, so it loads only from a path given by the person who starts klsf.
"""

import inspect
import linecache
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any, Concatenate

from klsf_core.algorithms.declaring.algorithm import Algorithm
from klsf_core.algorithms.plugins.calls import NotingMoves
from klsf_core.algorithms.plugins.faults import describe_fault
from klsf_core.algorithms.plugins.listing import listing
from klsf_core.algorithms.plugins.marking_parts import user_parts
from klsf_core.algorithms.plugins.moves import Moves
from klsf_core.algorithms.plugins.narration import tell_yield
from klsf_core.algorithms.plugins.signature import parameters_of
from klsf_core.algorithms.plugins.source import PluginCode, digest_for, loading_code
from klsf_core.algorithms.registry import ALGORITHMS, RESERVED_NAMES
from klsf_core.errors import AlgorithmError, InputError, quoted
from klsf_core.moves.step import LabelSet, Step
from klsf_core.paths import PLUGIN_VARIABLE

Loop = Callable[Concatenate[Moves, ...], Iterable[LabelSet]]

BUILT_IN = dict(ALGORITHMS)  # as they are before any plug-in replaces one
_MODULE_NAME = "<run_path>"  # not "__main__", so that a file's own test code does not run


class Plugin(Algorithm):
    """An algorithm whose whole loop a user wrote."""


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
    name, code = loop.__name__, loading_code.get()
    is_hand_in = bool(code and code.is_hand_in)
    if not (is_hand_in or re.fullmatch(r"[A-Za-z]\w*", name)):
        raise InputError(f"An algorithm's name must start with a letter, unlike {quoted(name)}.")
    if name in RESERVED_NAMES and not is_hand_in:
        raise InputError(f"{name} is the name of a built-in algorithm.")
    if not inspect.isgeneratorfunction(loop):
        raise InputError(f"{name} must yield its label sets, not return them.")
    own = inspect.unwrap(loop).__code__
    key = f"own {name}" if name in RESERVED_NAMES else name  # klsf still needs the built-in one
    linecache.checkcache(own.co_filename)
    source = code.sources.get(Path(own.co_filename)) if code else None
    ALGORITHMS[key] = Plugin(
        name=key,
        title=f"{name} (plug-in)",
        summary=(inspect.getdoc(loop) or "A plug-in.").splitlines()[0],
        run=partial(_supervised, loop, code),
        narrate=tell_yield,
        pseudocode=listing(own, source or "".join(linecache.getlines(own.co_filename))),
        iteration="one set that the plug-in yields",
        state="labels in C",
        parameters=tuple(parameters_of(loop)),
        endless=True,
        effort=25,
        functions=(name,),
        digest=digest_for(loop.__code__.co_filename),
        filenames=(own.co_filename,),
        codes=(code,) if code else (),
    )
    return loop


def load_plugin(path: str | os.PathLike[str]) -> list[str]:
    """Run a Python file, so that the algorithms and the parts in it can be used by name.

    The file runs like any other Python program, so load only files that you trust. It may import
    other modules from its own folder.

    Parameters
    ----------
    path
        The path of a file that marks one or more functions with `@algorithm`, `@shake`,
        `@descent`, `@acceptance` or `@change`.

    Returns
    -------
    list of str
        The names of the algorithms that the file registered, and then those of its parts.

    Raises
    ------
    InputError
        If the file cannot be read, raises an error, or marks no function.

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
    return run_code(PluginCode.read(Path(path)))


def run_code(code: PluginCode) -> list[str]:
    """Run one version of a plug-in's file, and return the names that it registers."""
    before, parts_before, path = dict(ALGORITHMS), user_parts(), code.path
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # last, so that a module there cannot hide a library
    module = sys.modules[_MODULE_NAME] = ModuleType(_MODULE_NAME)
    module.__file__, token = str(path), loading_code.set(code)
    try:
        # If the file could not be read, reading it again raises an error that says why.
        source = path.read_bytes() if code.sources[path] is None else code.sources[path]
        exec(compile(source or b"", path, "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        cause = describe_fault(error, str(path), code)
        raise InputError(f"The plug-in {path.name} failed to load: {cause}") from error
    finally:
        loading_code.reset(token)
    plugins = (each for each in ALGORITHMS.values() if isinstance(each, Plugin))
    names = [each.name for each in plugins if before.get(each.name) is not each]
    names += [each.name for each in user_parts() if each not in parts_before]
    if not names:
        raise InputError(
            f"The plug-in {path.name} marks no function with @algorithm, @shake, @descent, "
            "@acceptance or @change."
        )
    return names


def inherited_paths() -> list[Path]:
    """Return the plug-in paths that the command line passed on in an environment variable."""
    return [Path(each) for each in os.environ.get(PLUGIN_VARIABLE, "").split(os.pathsep) if each]


def load_inherited_plugins() -> list[str]:
    """Load the plug-ins named on the command line, and return a message for each that fails."""
    failures = []
    for path in inherited_paths():
        try:
            load_plugin(path)
        except InputError as error:
            failures.append(str(error))
    return failures


def _supervised(
    loop: Loop, code: PluginCode | None, moves: Moves, /, **parameters: object
) -> Iterator[Step]:
    """Run a plug-in's loop, and turn each set that it yields into a step.

    The components of a set are counted again if the plug-in's own count could be wrong.
    """
    k = moves.k  # the plug-in can change that attribute
    running: Any = None
    try:
        running, charged, lowest = iter(loop(moves, **parameters)), 0, None
        while True:
            try:
                offered = next(running)
            except StopIteration as end:
                returned = _returned_set(moves, k, end.value)
                break
            # Moves count their own evaluations. An iteration that used none still costs one.
            current = moves._accept_yielded(offered, is_counted=moves.evaluations > charged)
            charged, is_start = moves.evaluations, lowest is None and offered is moves._first_set
            if lowest is None or current.comp < lowest:
                lowest = current.comp
            if len(current.labels) > k:
                raise ValueError(f"its set of {len(current.labels)} labels is infeasible: k is {k}")
            # Only a recording shows the line, and finding it takes time.
            line = _yielding_line(running, moves) if type(moves) is NotingMoves else "yield"
            yield _step(moves, line, current, 0 if is_start else 1)
        if returned and (lowest is None or returned.comp < lowest):
            yield _step(moves, "return", returned)
        elif lowest is None:
            raise ValueError("it ended without yielding or returning a label set")
    except (Exception, SystemExit) as error:
        # If the generator is still alive, the mistake is in the set that it has just yielded.
        frame = getattr(running, "gi_frame", None)
        cause = describe_fault(error, loop.__code__.co_filename, code, frame and frame.f_lineno)
        raise AlgorithmError(f"The plug-in {loop.__name__} failed: {cause}") from error


def _yielding_line(running: Any, moves: NotingMoves) -> str:
    """Return the line at which a generator waits, also inside `yield from`."""
    frame = getattr(running, "gi_frame", None)
    line = str(frame.f_lineno) if frame else "?"
    while running := getattr(running, "gi_yieldfrom", None):
        line = moves.shown_line(getattr(running, "gi_frame", None)) or line
    return line


def _step(moves: Moves, line: str, current: LabelSet, iterations: int = 1) -> Step:
    state, limit = moves.reported_q or (len(current.labels), None)
    # This is quicker than calling Step.
    return tuple.__new__(Step, (line, current, iterations, state, limit, None, 0, None))


def _returned_set(moves: Moves, k: int, value: object) -> LabelSet | None:
    """Return the label set that a plug-in returned, or None if it returned anything else."""
    labels = value.labels if isinstance(value, LabelSet) else value
    if isinstance(labels, list | tuple | set | frozenset) and 0 < len(labels) <= k:
        with suppress(InputError):
            return moves.recount(labels)
    return None
