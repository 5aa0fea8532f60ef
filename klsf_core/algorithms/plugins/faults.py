"""Says what went wrong in a user's code, and in which line."""

import traceback
from pathlib import Path

from klsf_core.algorithms.plugins.source import PluginCode


def describe_fault(
    error: BaseException, filename: str, code: PluginCode | None, line: int | None = None
) -> str:
    """Return the error's message, with the last line of the user's own files that led to it."""
    places = [(each.filename, each.lineno) for each in traceback.extract_tb(error.__traceback__)]
    own_files = {filename, *map(str, code.sources if code else ())}
    message = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError) and error.filename in own_files:
        message = f"{type(error).__name__}: {error.msg}"
        places.append((error.filename, error.lineno))
    file, line = [(filename, line), *(each for each in places if each[0] in own_files)][-1]
    if line is None:
        return message
    if file == filename:
        return f"{message} (line {line})"
    return f"{message} (line {line} of {Path(file).name})"
