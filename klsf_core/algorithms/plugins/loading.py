"""Algorithms that students write. They load only from a path that the operator gives."""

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
from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.errors import AlgorithmError, InputError, quoted
from klsf_core.moves.moves import Moves
from klsf_core.moves.step import LabelSet, Step
from klsf_core.paths import PLUGIN_VARIABLE
from klsf_core.words import counted

Loop = Callable[Concatenate[Moves, ...], Iterable[LabelSet]]


def algorithm(loop: Loop) -> Loop:
    """Register a generator that takes `Moves` and yields one `LabelSet` an iteration.

    The function's name becomes the algorithm's, and its docstring the summary. Further arguments
    with a number, a truth value or a text as their default become its parameters.
    """
    name = loop.__name__
    if not re.fullmatch(r"[A-Za-z]\w*", name):
        raise InputError(f"An algorithm's name must start with a letter, unlike {quoted(name)}.")
    if name in ALGORITHMS and not ALGORITHMS[name].is_plugin:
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
        iteration="one set yielded",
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
    """Run a Python file, and return the names of the algorithms that it registers."""
    before = dict(ALGORITHMS)
    folder = str(Path(path).resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)  # last, so that a module beside it shadows no library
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
    return [Path(each) for each in os.environ.get(PLUGIN_VARIABLE, "").split(os.pathsep) if each]


def plugin_sources() -> dict[Path, bytes | None]:
    """What the files of the inherited plug-ins now hold."""
    return {file: text for path in inherited_paths() for file, text in sources_of(path).items()}


def load_inherited_plugins() -> list[str]:
    """Load what the command line named. Returns a message for each one that fails."""
    failures = []
    for path in inherited_paths():
        try:
            load_plugin(path)
        except InputError as error:
            failures.append(str(error))
    return failures


def _supervised(loop: Loop, moves: Moves, /, **parameters: object) -> Iterator[Step]:
    """Recounts every set, since a plug-in's own figure may be wrong."""
    k = moves.k  # the plug-in can change that attribute
    try:
        running, charged, best = iter(loop(moves, **parameters)), 0, None
        while True:
            try:
                offered = next(running)
            except StopIteration as end:
                returned = _returned_set(moves, k, end.value)
                break
            # A set that came from a move is paid for, but no iteration is free.
            is_paid = isinstance(offered, LabelSet) and moves.evaluations > charged
            current = moves.recount(offered.labels) if is_paid else moves.evaluate(offered)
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
    """A plug-in is free to return something else, which is ignored."""
    labels = value.labels if isinstance(value, LabelSet) else value
    if isinstance(labels, list | tuple | set | frozenset) and 0 < len(labels) <= k:
        with suppress(InputError):
            return moves.recount(labels)
    return None


def _narrate(narrator: Narrator, step: Step) -> None:
    current = step.current
    text = f"It offers a set with {counted(current.comp, 'component')}"
    narrator.tell(f"{text}: {narrator.against_best()}.", current, name="C")


def _describe(error: BaseException, filename: str) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == filename]
    return f"{type(error).__name__}: {error}" + (f" (line {lines[-1]})" if lines else "")


def _source_lines(loop: Loop) -> tuple[tuple[str, str], ...]:
    """Its own code is its pseudocode, and the line that yields is the one lit."""
    try:
        lines, first = inspect.getsourcelines(loop)
    except OSError:
        return (("?", loop.__name__),)
    numbered = enumerate(lines, first)
    return tuple((str(number), line.rstrip()) for number, line in numbered if line.strip("@ \n"))
