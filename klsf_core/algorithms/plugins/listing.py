"""Chooses the lines of a plug-in's file that the player shows."""

import ast
from importlib.util import decode_source
from textwrap import dedent
from types import CodeType

from klsf_core.algorithms.declaring.algorithm import Pseudocode


def listing(loop: CodeType, source: bytes | str) -> Pseudocode:
    """Return the plug-in's function, and then the functions and classes of its file that it uses.

    The key of each line is its number in the file.
    """
    try:
        text = source if isinstance(source, str) else decode_source(source)
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        text, tree = "", ast.parse("")
    shown: list[ast.FunctionDef | ast.ClassDef] = [
        node
        for node in ast.walk(tree)
        if isinstance(node, ast.FunctionDef)
        and min([node.lineno, *(each.lineno for each in node.decorator_list)])
        == loop.co_firstlineno
    ]
    helpers = {
        node.name: node
        for node in tree.body
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node not in shown
    }
    lines, listed = text.split("\n"), list[tuple[str, str]]()
    for node in shown:  # the list grows as helpers are found
        names = [each.id for each in ast.walk(node) if isinstance(each, ast.Name)]
        shown += [helpers.pop(name) for name in dict.fromkeys(names) if name in helpers]
        block = dedent("\n".join(lines[node.lineno - 1 : node.end_lineno])).expandtabs(4)
        numbered = enumerate(block.split("\n"), node.lineno)
        listed += [(str(number), line.rstrip()) for number, line in numbered if line.strip()]
    return tuple(listed) or (("?", loop.co_name),)
