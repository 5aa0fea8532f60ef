"""A string on a line of its own is the lost half of a sentence. Ruff and mypy let it pass."""

import ast

from tests.test_layers import SOURCES


def stray_lines(tree):
    docstrings = {
        node.body[0]
        for node in ast.walk(tree)
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef)
        and ast.get_docstring(node)
    }
    return [
        node.lineno
        for node in ast.walk(tree)
        if isinstance(node, ast.Expr)
        and isinstance(node.value, ast.Constant | ast.JoinedStr)
        and getattr(node.value, "value", None) is not ...
        and node not in docstrings
    ]


def test_the_second_half_of_a_sentence_is_found():
    assert stray_lines(ast.parse('"""About."""\ntext = "two swaps "\nf"improve {count}."')) == [3]


def test_no_text_stands_alone():
    assert {name: lines for name, tree in SOURCES.items() if (lines := stray_lines(tree))} == {}
