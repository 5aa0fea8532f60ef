"""The order of the layers that docs/architecture.md draws, and what may know of an algorithm."""

import ast
import re

import networkx as nx

from klsf_core.algorithms.registry import ALGORITHMS
from klsf_core.algorithms.vns.parts.choice import BUILT_IN_PARTS
from tests.support import ROOT

SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        path.read_text("utf-8")
    )
    for path in [
        *ROOT.glob("*app.py"),
        *ROOT.glob("klsf_core/**/*.py"),
        *ROOT.glob("pages/**/*.py"),
    ]
}


def documented_heights():
    """The height of each place in the manual's table, whose top row is the highest."""
    section = (
        (ROOT / "docs/architecture.md").read_text("utf-8").split("\n## ")[1].split("**To add")[0]
    )
    heights = {}
    for depth, row in enumerate(re.findall(r"^\| (`.*?) \|", section, re.MULTILINE)):
        for place in re.findall(r"`([\w/]+?)(?:/|\.py)`", row):
            (module,) = [
                name
                for prefix in ("", "klsf_core.", "pages.parts.")
                if (name := prefix + place.replace("/", ".")) in SOURCES
            ]
            heights[module] = -depth
    return heights


def imports():
    """Every import between our modules, also inside functions and for types alone."""
    graph = nx.DiGraph()
    for module, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                graph.add_edges_from((module, each.name) for each in node.names)
            elif isinstance(node, ast.ImportFrom):
                for name in (f"{node.module}.{each.name}" for each in node.names):
                    graph.add_edge(module, name if name in SOURCES else node.module)
    return graph.subgraph(SOURCES)


def test_imports_only_go_down():
    heights, graph = documented_heights(), imports()

    def place(module):
        return max((each for each in heights if f"{module}.".startswith(f"{each}.")), key=len)

    assert nx.has_path(graph, "pages.Run", "klsf_core.kernels.jit")
    upward = [
        (user, used)
        for user, used in graph.edges
        if place(user) != place(used) and heights[place(user)] <= heights[place(used)]
    ]
    assert upward == []
    assert nx.is_directed_acyclic_graph(graph)


def test_no_import_hides_in_a_string():
    called = {
        ast.unparse(node).rpartition(".")[2]
        for tree in SOURCES.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.Name | ast.Attribute)
    }
    assert "find_spec" in called
    assert not called & {"import_module", "__import__"}


def test_nothing_tests_for_an_algorithms_name():
    tests = [
        f"{module}: {ast.unparse(node)}"
        for module, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Compare | ast.MatchValue)
        and any(
            isinstance(part, ast.Constant) and part.value in ALGORITHMS for part in ast.walk(node)
        )
    ]
    assert tests == []


def test_nothing_tests_for_a_parts_name():
    # Words such as "none" have other uses too, so the test must also name the kind of part.
    tests = [
        f"{module}: {ast.unparse(node)}"
        for module, tree in SOURCES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Compare)
        for kind, names in BUILT_IN_PARTS.items()
        if kind in ast.unparse(node)
        and any(isinstance(part, ast.Constant) and part.value in names for part in ast.walk(node))
    ]
    assert tests == []
