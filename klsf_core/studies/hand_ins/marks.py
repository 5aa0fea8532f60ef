"""Sees which functions a plug-in's file marks, without running the file."""

import ast
import re
import warnings
from typing import NamedTuple

ALGORITHM = "algorithm"
_KINDS = (ALGORITHM, "shake", "descent", "acceptance", "change")
_MARK = re.compile(rf"^\s*@[\w.]*\b({'|'.join(_KINDS)})\b".encode(), re.MULTILINE)


class Mark(NamedTuple):
    """A marked function. Its kind is the name of the decorator."""

    kind: str
    function: str


def marks_in(source: bytes) -> list[Mark]:
    """Return the marked functions. In a file with a syntax error, their names are left empty."""
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return [Mark(found[1].decode(), "")] if (found := _MARK.search(source)) else []
    aliases = {each.asname: each.name for each in ast.walk(tree) if isinstance(each, ast.alias)}
    marks = []
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            for decorator in node.decorator_list:
                word = getattr(decorator, "attr", getattr(decorator, "id", ""))
                if (kind := aliases.get(word, word)) in _KINDS:
                    marks.append(Mark(kind, node.name))
    return list(dict.fromkeys(marks))


def entries_of(marks: list[Mark]) -> list[str]:
    """Return the functions that each need a row of their own. One empty name means the whole file.

    A file's parts make one algorithm together, unless two of them are of the same kind.
    """
    if algorithms := [each.function for each in marks if each.kind == ALGORITHM]:
        return algorithms if len(algorithms) > 1 else [""]
    if len({each.kind for each in marks}) < len(marks):
        return [each.function for each in marks]
    return [""]
